package io.winnow.input.lines;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.winnow.input.bytes.Utf8;
import org.jspecify.annotations.Nullable;

/** One line in a stretch of bytes, as far as it bears on where an entry ends. */
final class Line {
    private static final int PROBE_BYTES = 300;
    private static final int TAB_WIDTH = 8;

    final int start;
    /** Where its own text starts, after any prefix. */
    final int text;

    final int end;
    private final byte[] bytes;
    private final int to;
    private @Nullable TraceLine kind;
    private @Nullable Line following;

    Line(byte[] bytes, int start, int to) {
        this.bytes = bytes;
        this.start = start;
        this.to = to;
        this.end = Utf8.lineEnd(bytes, start, to);
        this.text = Prefix.end(bytes, start, end);
    }

    /** The line after it, or null at the end of the bytes. */
    @Nullable
    Line next() {
        int next = Utf8.nextLine(bytes, end, to);
        if (following == null && next < to) {
            following = new Line(bytes, next, to);
        }
        return following;
    }

    /** Like {@link #next}, but lets go of that line, so that the first of a long entry does not keep all the rest. */
    @Nullable
    Line leave() {
        Line next = next();
        following = null;
        return next;
    }

    boolean isAt(byte[] otherBytes, int otherStart, int otherTo) {
        return bytes == otherBytes && start == otherStart && to == otherTo;
    }

    /** Whether the bytes end before its line break. */
    boolean isUnfinished() {
        return end == to;
    }

    boolean isBlank() {
        return new Utf8(bytes, text, end).firstVisible() == 0;
    }

    boolean hasPrefix() {
        return text > start;
    }

    int source() {
        return Prefix.source(bytes, start, text);
    }

    int indent() {
        int width = 0;
        for (int at = text; at < end && (bytes[at] == ' ' || bytes[at] == '\t'); at++) {
            width += bytes[at] == ' ' ? 1 : TAB_WIDTH;
        }
        return width;
    }

    /** Whether it starts as entries do and no part of a trace does: with a time, a priority or JSON. */
    boolean startsAsEntry() {
        int first = text < end ? bytes[text] : 0;
        int second = text + 1 < end ? bytes[text + 1] : 0;
        return isDigit(first) || first == '<' || first == '{' || (first == '[' && isDigit(second));
    }

    TraceLine kind() {
        if (kind == null) {
            kind = mayBeTrace() ? TraceLine.of(probe()) : TraceLine.OTHER;
        }
        return kind;
    }

    /** The start of its own text. Only its ASCII means anything. */
    String probe() {
        return new String(bytes, text, Math.min(end - text, PROBE_BYTES), ISO_8859_1);
    }

    /** Spares most lines the regular expressions. */
    private boolean mayBeTrace() {
        if (text == end || startsAsEntry()) {
            return false;
        }
        int wordEnd = text;
        while (wordEnd < end && wordEnd - text < PROBE_BYTES && bytes[wordEnd] != ' ' && bytes[wordEnd] != ':') {
            wordEnd++;
        }
        return TraceLine.mayStartWith(new String(bytes, text, wordEnd - text, ISO_8859_1));
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }
}
