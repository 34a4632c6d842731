package io.winnow.http.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.winnow.http.reply.JsonReplies;
import io.winnow.http.reply.ReplyFormat;
import io.winnow.input.schema.InferredSchema;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a summary in each {@link ReplyFormat}. */
public final class SummaryWriter {
    private SummaryWriter() {}

    /** JSON is the whole summary, and the other formats only its picks. The schema names the columns of a table. */
    public static void write(
            OutputStream out, ReplyFormat format, Record summary, List<ItemView> picks, InferredSchema schema)
            throws IOException {
        switch (format) {
            case JSON -> JsonReplies.write(out, summary);
            case CSV -> new SummaryCsv(picks, schema).write(out);
            case PLAIN -> writeLines(picks, out);
        }
    }

    private static void writeLines(List<ItemView> picks, OutputStream out) throws IOException {
        for (ItemView pick : picks) {
            out.write((content(pick).replace("\r", "\\r").replace("\n", "\\n") + '\n').getBytes(UTF_8));
        }
    }

    /** An item's content as it would stand in a file of one item a line. */
    public static String content(ItemView item) {
        if (item.vector() != null) {
            return Arrays.stream(item.vector().toArray())
                    .mapToObj(JsonReplies::number)
                    .collect(Collectors.joining(","));
        }
        return item.tokens() != null ? String.join(" ", item.tokens()) : requireNonNull(item.text());
    }
}
