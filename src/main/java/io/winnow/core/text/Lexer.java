package io.winnow.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of lines, for files, sessions and the library alike. It peels off wrappers, reads the header, and
 * reduces the message to its shape. Thread-safe.
 *
 * <p>{@link LineParser} does that once for each {@link Outlines outline}, so a usual line costs a hash and a
 * comparison. A text of several lines, or a record, is taken apart by {@link Entry}, whose lines come back here.
 */
public final class Lexer {
    /** Raised in each release that gives some line another shape or level, so that stored shapes are keyed again. */
    public static final int RULES = 2;

    private Lexer() {}

    /** Reads one line of UTF-8, without its break. Of a JSON record, the shape and the level are its message's. */
    public static Reading read(byte[] line, int from, int to) {
        Reading reading = Outlines.read(line, from, to);
        return reading.record() == Reading.NO_RECORD
                ? reading
                : Entry.of(line, from, to).saidIn(reading);
    }

    /** As {@link #read}, for a caller that opens a {@link Reading#record() record} itself. */
    public static Reading readUnopened(byte[] line, int from, int to) {
        return Outlines.read(line, from, to);
    }

    /**
     * A text that is shown as {@code line}, and has the shape of {@code readAs}. Both may have several lines.
     *
     * @param given a level that wins over the text's own
     * @param otherwise the level if the text has none
     */
    public static Text text(String line, String readAs, @Nullable Level given, @Nullable Level otherwise) {
        byte[] bytes = readAs.getBytes(UTF_8);
        int end = bytes.length - (readAs.endsWith("\r\n") ? 2 : readAs.endsWith("\n") ? 1 : 0);
        int firstBreak = readAs.indexOf('\n');
        Reading reading = firstBreak < 0 || firstBreak == readAs.length() - 1 ? Outlines.read(bytes, 0, end) : null;
        return reading != null && reading.isPlain()
                ? text(line, reading, given, otherwise)
                : Entry.of(bytes, 0, end).text(line, given, otherwise);
    }

    /** The same, from a reading that {@link Reading#isPlain() is plain}. */
    public static Text text(String line, Reading reading, @Nullable Level given, @Nullable Level otherwise) {
        Level level = given != null ? given : reading.level();
        level = level != null ? level : otherwise;
        return reading.messageAt(level).text(line, level);
    }

    /** What the wrappers and the header of a text's first line name: its container, pod, job, host or source. */
    public static Map<String, String> headerFieldsOf(String text) {
        byte[] line = firstLine(text);
        Reading reading = Outlines.read(line, 0, line.length);
        Map<String, String> fields = new HashMap<>();
        for (Reading.Field field : reading.fields()) {
            if (!field.isId()) {
                fields.put(field.name(), field.in(line, 0));
            }
        }
        Reading.Field source = reading.header().source();
        if (source != null) {
            fields.putIfAbsent(source.name(), source.in(line, 0));
        }
        return fields;
    }

    /** The level that loggers mean by a name or an initial, in any letter case; null if none. */
    public static @Nullable Level levelNamed(String name) {
        return name.length() == 1
                ? LevelMarks.ofInitial(Character.toUpperCase(name.charAt(0)))
                : Keyword.of(name).level();
    }

    /** The first line of a text, in UTF-8 and without its break. */
    public static byte[] firstLine(String text) {
        int end = text.indexOf('\n');
        end = end < 0 ? text.length() : end;
        return text.substring(0, end > 0 && text.charAt(end - 1) == '\r' ? end - 1 : end)
                .getBytes(UTF_8);
    }
}
