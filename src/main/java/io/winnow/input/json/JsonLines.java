package io.winnow.input.json;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.record.Records;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ReadContext;
import java.util.regex.Pattern;

/** Reads JSON lines, and tells them from the plain lines among which they may stand. */
public final class JsonLines {
    private static final int PROBE_BYTES = 256;
    private static final Pattern OBJECT = Pattern.compile("\\s*+\\{\\s*+[\"}]");
    /** How JSON starts, and "[INFO]", "[12.5] usb" and "[2026-03-04 10:00:00,123]" do not. */
    private static final Pattern DOCUMENT = Pattern.compile("\\s*+(?:\\{\\s*+[\"}]|\\[[\\s\\[]*+"
            + "(?:\\{\\s*+[\"}]|\"|\\]|$|(?:-?[\\d.][\\d.eE+]*+(?:(?<=[eE])-\\d++)?|null|NaN|-?Infinity)\\s*+[,\\]]))");

    private JsonLines() {}

    /** One item a line, so that a bad line can be skipped. */
    public static Records records(Utf8 text, ReadContext context) {
        return visitor -> {
            JsonRecords json = new JsonRecords(context, visitor);
            text.forEachLine((number, line) -> json.scanLine(line, number));
        };
    }

    /** Whether a line among others is meant as JSON, even if it is cut off. */
    public static boolean isJson(Utf8 line, InputLimits limits) {
        int first = line.firstVisible();
        if (first == '{') {
            boolean compact = line.length() > 1 && line.array()[line.from() + 1] == '"';
            return compact || OBJECT.matcher(line.start(PROBE_BYTES)).lookingAt();
        }
        return first == '[' && startsAsJson(line) && new JsonParsing(line, limits).isWellFormed();
    }

    public static boolean startsAsJson(Utf8 text) {
        return DOCUMENT.matcher(text.start(PROBE_BYTES)).lookingAt();
    }
}
