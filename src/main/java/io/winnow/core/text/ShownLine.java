package io.winnow.core.text;

import java.util.BitSet;

/** The start of a line as a terminal shows it: decoded, and without escapes. The buffers serve line after line. */
final class ShownLine {
    /** Room for wrappers, beside all that is cut into pieces. */
    private static final int MAX_CHARS = Pieces.MAX_CHARS + 512;

    private static final int ESCAPE = 0x1b;
    private static final int BELL = 7;
    private static final char BYTE_ORDER_MARK = '\uFEFF';

    final char[] text = new char[MAX_CHARS + 2];
    /** The digits whose value was looked at, and not only their place. */
    final BitSet pinned = new BitSet();

    private final int[] origins = new int[MAX_CHARS + 3];
    private int length;
    private int plain;
    private boolean whole;

    /** The bytes must be valid UTF-8, or else some characters come out wrong. */
    void decode(byte[] line, int from, int to) {
        pinned.clear();
        int at = from;
        for (int stop = Math.min(to, from + MAX_CHARS); at < stop && line[at] >= 0 && line[at] != ESCAPE; at++) {
            text[at - from] = (char) line[at];
        }
        plain = at - from;
        length = plain;
        while (at < to && length < MAX_CHARS) {
            origins[length] = at - from;
            origins[length + 1] = at - from;
            at = line[at] == ESCAPE ? afterEscape(line, at + 1, to) : append(line, at, to);
        }
        origins[length] = at - from;
        whole = at == to;
    }

    private int append(byte[] line, int start, int to) {
        int size = Math.max(1, Integer.numberOfLeadingZeros(~line[start] << 24));
        int codePoint = line[start] & (size == 1 ? 0xff : 0x7f >> size);
        int at = start + 1;
        for (; at < Math.min(to, start + size) && line[at] < (byte) 0xC0; at++) {
            codePoint = codePoint << 6 | (line[at] & 0x3f);
        }
        if (codePoint != BYTE_ORDER_MARK) {
            length += Character.toChars(Character.isValidCodePoint(codePoint) ? codePoint : '?', text, length);
        }
        return at;
    }

    /** As ECMA-48 has them: a control sequence, a string with its terminator, or a short escape. */
    private static int afterEscape(byte[] line, int start, int to) {
        int at = start;
        if (at < to && (line[at] == ']' || line[at] == '_')) {
            return afterString(line, start, to);
        }
        boolean isSequence = at < to && line[at] == '[';
        at += isSequence ? 1 : 0;
        while (at < to && line[at] >= ' ' && line[at] < (isSequence ? '@' : '0')) {
            at++;
        }
        return at < to && line[at] >= '0' ? at + 1 : at;
    }

    /** One that never ends hides nothing. */
    private static int afterString(byte[] line, int start, int to) {
        int at = start;
        while (at < to && line[at] != BELL && line[at] != ESCAPE) {
            at++;
        }
        return at == to ? start : line[at] == BELL ? at + 1 : at;
    }

    int length() {
        return length;
    }

    /** Whether the line ends where this does. */
    boolean isWhole() {
        return whole;
    }

    /** Where a character begins among the line's bytes. */
    int byteOf(int character) {
        return character < plain ? character : origins[character];
    }

    /** Where the character before this one ends among the line's bytes, so before any escape that follows it. */
    int byteAfter(int end) {
        if (end <= plain) {
            return end;
        }
        char last = text[end - 1];
        return byteOf(end - 1) + (last < 0x80 ? 1 : last < 0x800 ? 2 : Character.isSurrogate(last) ? 4 : 3);
    }
}
