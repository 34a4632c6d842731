package io.winnow.view.summary;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.input.schema.InferredSchema;
import io.winnow.view.ItemView;
import io.winnow.view.Json;
import io.winnow.view.ReplyFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes a summary in each {@link ReplyFormat}. */
public final class SummaryWriter {
    private SummaryWriter() {}

    /** JSON is the whole summary, and the other formats only its picks. The schema names the columns of a table. */
    public static void write(
            OutputStream out, ReplyFormat format, Record summary, List<ItemView> picks, InferredSchema schema)
            throws IOException {
        switch (format) {
            case JSON -> Json.write(out, summary);
            case CSV -> new SummaryCsv(picks, schema).write(out);
            case PLAIN -> writeLines(picks, out);
        }
    }

    private static void writeLines(List<ItemView> picks, OutputStream out) throws IOException {
        for (ItemView pick : picks) {
            out.write((Caption.lineOf(pick) + '\n').getBytes(UTF_8));
        }
    }
}
