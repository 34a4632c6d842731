package io.winnow.input.log;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.json.JsonLines;
import io.winnow.input.record.Records;
import io.winnow.input.schema.ReadContext;

/** The records of a body of lines. */
public final class LogLines {
    private LogLines() {}

    /** Whether a body is a log, however much it may look like a table. */
    public static boolean isLog(Utf8 text, ReadContext context) {
        return false;
    }

    /** Lines of text. */
    public static Records plain(Utf8 text, ReadContext context) {
        return visitor ->
                text.forEachLine((number, line) -> visitor.visit(number, JsonLines.plain(line, context.limits())));
    }

    /** Lines of JSON, with lines of text among them. */
    public static Records mixed(Utf8 text, ReadContext context) {
        return JsonLines.records(text, context.limits(), true);
    }
}
