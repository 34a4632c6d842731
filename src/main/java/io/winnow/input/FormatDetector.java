package io.winnow.input;

import io.winnow.core.model.Content.Kind;
import io.winnow.input.bytes.BodyFormat;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.json.JsonLines;
import io.winnow.input.json.JsonParsing;
import io.winnow.input.lines.LogLines;
import io.winnow.input.record.Records;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.table.TableFinder;
import io.winnow.input.table.TableLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises a body's format from its type and its first lines. */
public final class FormatDetector {
    private static final int PROBE_BYTES = 256;
    /** JSON that was copied with a code fence or a comment is refused as JSON, and not taken for lines of text. */
    private static final Pattern WRAPPING = Pattern.compile("\\s*+(?:```|//).*+");

    /** Something in brackets that more follows, as in "[1] Done" or "[0.25][info] start". */
    private static final Pattern TAGGED = Pattern.compile("\\s*+\\[[^\\[\\]{]*+\\]\\s*+[^,\\]]");

    private FormatDetector() {}

    /** A format, and with {@link BodyFormat#TABLE} the table's layout. */
    public record Found(BodyFormat format, @Nullable TableLayout layout) {}

    public static Found recognise(Utf8 text, @Nullable BodyFormat declared, ReadContext context) {
        // Plain text is what many clients call any file, and no line of it could be a vector.
        BodyFormat trusted = declared == BodyFormat.LINES && context.kind() == Kind.VECTOR ? null : declared;
        if (trusted == BodyFormat.LINES) {
            return new Found(BodyFormat.LINES, null);
        }
        if (trusted == BodyFormat.JSON || trusted == BodyFormat.NDJSON) {
            return new Found(declaredJson(text, trusted, context.limits()), null);
        }
        BodyFormat json = trusted == null ? undeclaredJson(text, context) : null;
        if (json != null) {
            return new Found(json, null);
        }
        if (trusted == null && LogLines.isLog(text, context)) {
            return new Found(BodyFormat.LINES, null);
        }
        TableLayout layout = new TableFinder(text, context, trusted == BodyFormat.TABLE).find();
        return new Found(layout == null ? BodyFormat.LINES : BodyFormat.TABLE, layout);
    }

    /** Senders mix the two types up, so the first line decides. */
    private static BodyFormat declaredJson(Utf8 text, BodyFormat declared, InputLimits limits) {
        List<Utf8> lines = firstLines(text, 2);
        if (lines.size() < 2) {
            return isObjectLine(text, lines) ? BodyFormat.NDJSON : declared;
        }
        if (new JsonParsing(lines.get(0), limits).isWellFormed()) {
            return BodyFormat.NDJSON;
        }
        boolean indented = lines.get(0).start(PROBE_BYTES).strip().matches("[\\[{\\s]+");
        return indented ? BodyFormat.JSON : declared;
    }

    /** Whether a body's only line is an object, and has an end as if more could follow. */
    private static boolean isObjectLine(Utf8 text, List<Utf8> lines) {
        return text.firstVisible() == '{' && lines.get(0).length() < text.length();
    }

    private static @Nullable BodyFormat undeclaredJson(Utf8 text, ReadContext context) {
        List<Utf8> lines = firstLines(text, Records.SAMPLE_SIZE);
        InputLimits limits = context.limits();
        boolean jsonBefore = BodyFormat.JSON.family().equals(context.schema().format());
        if (!JsonLines.startsAsJson(text)) {
            if (lines.size() > 1
                    && WRAPPING.matcher(lines.get(0).start(PROBE_BYTES)).matches()) {
                return JsonLines.startsAsJson(lines.get(1))
                                || lines.get(1).start(2).equals("{")
                        ? BodyFormat.JSON
                        : null;
            }
            // A program's banner may stand above its log.
            boolean isLog = jsonBefore ? countJson(lines, limits) > 0 : 2 * countObjects(lines, limits) > lines.size();
            return isLog ? BodyFormat.MIXED_LINES : null;
        }
        Utf8 first = lines.get(0);
        if (lines.size() == 1) {
            if (isObjectLine(text, lines)) {
                return BodyFormat.MIXED_LINES;
            }
            boolean isLog = isTaggedLine(first) && !new JsonParsing(first, limits).isWellFormed();
            return isLog ? null : BodyFormat.JSON;
        }
        if (!new JsonParsing(first, limits).isWellFormed()) {
            return afterBrokenLine(first, lines.get(1), jsonBefore);
        }
        return linesOfJson(lines, jsonBefore, limits);
    }

    /** A first line that is not whole JSON starts a document or a log, or is one bad line among JSON lines. */
    private static @Nullable BodyFormat afterBrokenLine(Utf8 first, Utf8 second, boolean jsonBefore) {
        if (isTaggedLine(first)) {
            return jsonBefore ? BodyFormat.MIXED_LINES : null;
        }
        return first.start(2).equals("{\"") && second.start(2).equals("{\"") ? BodyFormat.MIXED_LINES : BodyFormat.JSON;
    }

    private static @Nullable BodyFormat linesOfJson(List<Utf8> lines, boolean jsonBefore, InputLimits limits) {
        if (!jsonBefore && 2 * countJson(lines, limits) < lines.size()) {
            return null;
        }
        return lines.get(0).firstVisible() == '{' ? BodyFormat.MIXED_LINES : BodyFormat.NDJSON;
    }

    private static boolean isTaggedLine(Utf8 line) {
        return TAGGED.matcher(line.start(PROBE_BYTES)).lookingAt();
    }

    private static long countObjects(List<Utf8> lines, InputLimits limits) {
        return lines.stream()
                .filter(line -> line.firstVisible() == '{' && JsonLines.isJson(line, limits))
                .count();
    }

    private static long countJson(List<Utf8> lines, InputLimits limits) {
        return lines.stream().filter(line -> JsonLines.isJson(line, limits)).count();
    }

    private static List<Utf8> firstLines(Utf8 text, int count) {
        List<Utf8> lines = new ArrayList<>();
        text.forEachLine((number, line) -> lines.add(line) && lines.size() < count);
        return lines;
    }
}
