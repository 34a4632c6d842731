package io.winnow.http.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Summary;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.reply.JsonReplies;
import io.winnow.http.reply.ProblemDetails;
import io.winnow.http.view.SummaryView;
import io.winnow.session.Sessions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * One server-sent event, ready to be written.
 *
 * @param version of the summary that it holds, or null if it holds none
 */
@SuppressWarnings("ArrayRecordComponent") // Shared by all subscribers, and never changed or compared.
record Event(byte[] bytes, @Nullable String version) {
    static final Event HEARTBEAT = new Event(": heartbeat\n\n".getBytes(UTF_8), null);

    /** A growing buffer is up to twice its contents, and is copied once more at the end. */
    private static final long HEAP_A_BYTE = 3;

    static Event of(Sessions.QueryResult<Summary> answer, RequestBudget.Lease lease) {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] part, int offset, int length) {
                lease.charge(HEAP_A_BYTE * length);
                super.write(part, offset, length);
            }
        };
        buffer.writeBytes("event: summary\ndata: ".getBytes(UTF_8));
        try {
            JsonReplies.write(buffer, SummaryView.of(answer));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        buffer.write('\n');
        return new Event(buffer.toByteArray(), SummaryView.version(answer));
    }

    static Event of(ProblemDetails problem) {
        return new Event(("event: problem\ndata: " + JsonReplies.text(problem) + "\n\n").getBytes(UTF_8), null);
    }
}
