package io.winnow.core.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Spells all hexadecimal ids of one length alike. Their letters and digits fall differently in each, so that otherwise
 * no two lines with a trace's id or a UUID would have one outline.
 */
final class HexIds {
    /** How each stand-in begins. */
    static final String STAND_IN = "a0a0a0a0";

    private static final int SHORTEST = STAND_IN.length();
    private static final String UUID = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
    private static final int DIGIT = 1;
    private static final int HEX_LETTER = 2;
    private static final int OTHER_LETTER = 4;
    private static final byte[] CLASSES = new byte[256];

    static {
        for (int c = 0; c < CLASSES.length; c++) {
            boolean isHex = c < 0x80 && Character.digit(c, 16) >= 0;
            int letter = isHex ? HEX_LETTER : c >= 0x80 || Character.isLetter(c) ? OTHER_LETTER : 0;
            CLASSES[c] = (byte) (c >= '0' && c <= '9' ? DIGIT : letter);
        }
    }

    private HexIds() {}

    /** A copy of a line with a stand-in for each id, or null if it has none. */
    static byte @Nullable [] respell(byte[] line, int from, int to) {
        byte[] copy = null;
        for (int start = from, end; start < to; start = end + 1) {
            int classes = 0;
            for (end = start; end < to && CLASSES[line[end] & 0xff] != 0; end++) {
                classes |= CLASSES[line[end] & 0xff];
            }
            boolean isUuid = end - start == SHORTEST && isUuid(line, start, to);
            if (isUuid || (end - start >= SHORTEST && classes == (DIGIT | HEX_LETTER))) {
                copy = copy == null ? Arrays.copyOfRange(line, from, to) : copy;
                end = isUuid ? start + UUID.length() : end;
                for (int at = start; at < end; at++) {
                    copy[at - from] = (byte) (line[at] == '-' ? '-' : (at - start) % 2 == 0 ? 'a' : '0');
                }
            }
        }
        return copy;
    }

    private static boolean isUuid(byte[] line, int start, int to) {
        int end = start + UUID.length();
        boolean fits = end == to || (end < to && CLASSES[line[end] & 0xff] == 0);
        for (int i = 0; fits && i < UUID.length(); i++) {
            byte next = line[start + i];
            fits = UUID.charAt(i) == '-' ? next == '-' : (CLASSES[next & 0xff] & (DIGIT | HEX_LETTER)) != 0;
        }
        return fits;
    }
}
