package io.winnow.core.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.winnow.core.text.time.StampForm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The start of a line as {@link Layout layouts} see it, character for character: with a 0 for each digit, and marks in
 * place of its time. A layout so needs no grammar of times, and cannot tell lines apart by their digits.
 */
final class Probe {
    private static final int LONGEST = 400;
    // A time is one of the first three, and then the last.
    private static final char TIME = '\1';
    private static final char SYSLOG_TIME = '\2';
    private static final char RUNTIME_TIME = '\3';
    private static final char IN_TIME = '\4';

    private final byte[] bytes = new byte[LONGEST + 1];
    private String text = "";
    // A bit for each ASCII character that it holds.
    private long low;
    private long high;

    /** A text that a line must hold, or begin with. */
    static final class Needle {
        private final String text;
        private final boolean atStart;
        private long low;
        private long high;

        Needle(String spelt) {
            atStart = spelt.startsWith("^");
            text = spelt.substring(atStart ? 1 : 0)
                    .replace("%t", String.valueOf(atStart ? TIME : IN_TIME))
                    .replace("%s", String.valueOf(SYSLOG_TIME))
                    .replace("%r", String.valueOf(RUNTIME_TIME));
            for (int i = 0; i < text.length(); i++) {
                low |= text.charAt(i) < Long.SIZE ? 1L << text.charAt(i) : 0;
                high |= text.charAt(i) < Long.SIZE ? 0 : 1L << text.charAt(i);
            }
        }
    }

    static String withTimes(String expression) {
        return expression.replace("%t", "[\1-\3]\4++").replace("%s", "\2\4++").replace("%r", "\3\4++");
    }

    void set(Pieces pieces, @Nullable StampForm time) {
        int length = Math.min(pieces.length(), LONGEST);
        long lowBits = 0;
        long highBits = 0;
        for (int i = 0; i < length; i++) {
            int seen = seenAs(pieces.text[i]);
            bytes[i] = (byte) seen;
            lowBits |= seen < Long.SIZE ? 1L << seen : 0;
            highBits |= seen < Long.SIZE ? 0 : 1L << seen;
        }
        if (time != null && time.end() <= length) {
            boolean isSyslogs = time.hasDate() && !time.hasYear() && time.namesMonth();
            Arrays.fill(bytes, time.start(), time.end(), (byte) IN_TIME);
            bytes[time.start()] = (byte) (time.isOfRuntime() ? RUNTIME_TIME : isSyslogs ? SYSLOG_TIME : TIME);
            lowBits |= 1L << IN_TIME | 1L << bytes[time.start()];
        }
        low = lowBits;
        high = highBits;
        // A line that goes on must not seem to end here.
        bytes[length] = '?';
        text = new String(bytes, 0, pieces.isWhole() && length == pieces.length() ? length : length + 1, ISO_8859_1);
    }

    private static char seenAs(char c) {
        return c > '~' || c <= IN_TIME ? '?' : c >= '0' && c <= '9' ? '0' : c;
    }

    String text() {
        return text;
    }

    boolean holds(Needle needle, int from) {
        return (needle.low & ~low) == 0
                && (needle.high & ~high) == 0
                && (needle.atStart ? text.startsWith(needle.text, from) : text.indexOf(needle.text, from) >= 0);
    }
}
