package io.winnow.http.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.http.body.ChargedBuffer;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.reply.ProblemDetails;
import io.winnow.view.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * One server-sent event, ready to be written.
 *
 * @param version of the summary or digest that it holds, or null if it holds none
 */
@SuppressWarnings("ArrayRecordComponent") // Shared by all subscribers, and never changed or compared.
record Event(byte[] bytes, @Nullable String version) {
    static final Event HEARTBEAT = new Event(": heartbeat\n\n".getBytes(UTF_8), null);

    static Event of(Topic topic, Topic.Update update, RequestBudget.Lease lease) {
        ChargedBuffer buffer = new ChargedBuffer(lease);
        buffer.writeBytes(("event: " + topic.eventName() + "\ndata: ").getBytes(UTF_8));
        try {
            update.data().writeTo(buffer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        buffer.write('\n');
        return new Event(buffer.toByteArray(), update.version());
    }

    static Event of(ProblemDetails problem) {
        return new Event(("event: problem\ndata: " + Json.text(problem) + "\n\n").getBytes(UTF_8), null);
    }
}
