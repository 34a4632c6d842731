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
    private static final int PAIR_BITS = 4096;
    private static final int ASCII = 128;
    private static final String COMMONEST = " 0\4etaoinsr:.ldc-pmuhgfbk[]IENOFRv";
    // A time is one of the first three, and then the last.
    private static final char TIME = '\1';
    private static final char SYSLOG_TIME = '\2';
    private static final char RUNTIME_TIME = '\3';
    private static final char IN_TIME = '\4';

    private static final byte[] SEEN_AS = new byte[ASCII];

    static {
        for (int c = 0; c < ASCII; c++) {
            SEEN_AS[c] = (byte) (c > '~' || c <= IN_TIME ? '?' : c >= '0' && c <= '9' ? '0' : c);
        }
    }

    private final byte[] bytes = new byte[LONGEST + 1];
    // A bit for each character that it holds.
    private final long[] characters = new long[ASCII / Long.SIZE];
    private String text = "";
    // A bit for each pair of neighbours that it holds, by their hash.
    private final long[] pairs = new long[PAIR_BITS / Long.SIZE];

    /** A text that a line must hold, or begin with. */
    static final class Needle {
        private final String text;
        private final boolean atStart;
        private final int[] pairs;

        Needle(String spelt) {
            atStart = spelt.startsWith("^");
            text = spelt.substring(atStart ? 1 : 0)
                    .replace("%t", String.valueOf(atStart ? TIME : IN_TIME))
                    .replace("%s", String.valueOf(SYSLOG_TIME))
                    .replace("%r", String.valueOf(RUNTIME_TIME));
            pairs = new int[text.length() - 1];
            for (int i = 0; i < pairs.length; i++) {
                pairs[i] = pair(text.charAt(i), text.charAt(i + 1));
            }
        }

        boolean isAtStart() {
            return atStart;
        }

        /** The character by which to index it: its first, or else one that few lines have. */
        char key() {
            char key = text.charAt(0);
            for (int i = 1; i < text.length() && !atStart; i++) {
                key = COMMONEST.indexOf(key) < 0 || isCommoner(text.charAt(i), key) ? key : text.charAt(i);
            }
            return key;
        }

        private static boolean isCommoner(char one, char other) {
            return COMMONEST.indexOf(one) >= 0 && COMMONEST.indexOf(one) < COMMONEST.indexOf(other);
        }
    }

    private static int pair(int first, int second) {
        return (first * 53 + second) & (PAIR_BITS - 1);
    }

    static String withTimes(String expression) {
        return expression.replace("%t", "[\1-\3]\4++").replace("%s", "\2\4++").replace("%r", "\3\4++");
    }

    void set(Pieces pieces, @Nullable StampForm time) {
        int length = Math.min(pieces.length(), LONGEST);
        for (int i = 0; i < length; i++) {
            bytes[i] = SEEN_AS[Math.min(pieces.text[i], ASCII - 1)];
        }
        if (time != null && time.end() <= length) {
            boolean isSyslogs = time.hasDate() && !time.hasYear() && time.namesMonth();
            Arrays.fill(bytes, time.start(), time.end(), (byte) IN_TIME);
            bytes[time.start()] = (byte) (time.isOfRuntime() ? RUNTIME_TIME : isSyslogs ? SYSLOG_TIME : TIME);
        }
        index(length);
        // A line that goes on must not seem to end here.
        bytes[length] = '?';
        text = new String(bytes, 0, pieces.isWhole() && length == pieces.length() ? length : length + 1, ISO_8859_1);
    }

    private void index(int length) {
        Arrays.fill(pairs, 0);
        Arrays.fill(characters, 0);
        for (int i = 0, before = 0; i < length; before = bytes[i++]) {
            int pair = pair(before, bytes[i]);
            pairs[pair >>> 6] |= 1L << pair;
            characters[bytes[i] >>> 6] |= 1L << bytes[i];
        }
    }

    /** The bits that a table has for the characters that this holds, and another for the one at a place. */
    long lookUp(long[] byHeld, long[] byFirst, int from) {
        long bits = from < text.length() ? byFirst[text.charAt(from)] : 0;
        for (int half = 0; half < characters.length; half++) {
            for (long left = characters[half]; left != 0; left &= left - 1) {
                bits |= byHeld[Long.SIZE * half + Long.numberOfTrailingZeros(left)];
            }
        }
        return bits;
    }

    String text() {
        return text;
    }

    boolean holds(Needle needle, int from) {
        for (int pair : needle.pairs) {
            if ((pairs[pair >>> 6] & (1L << pair)) == 0) {
                return false;
            }
        }
        return needle.atStart ? text.startsWith(needle.text, from) : text.indexOf(needle.text, from) >= 0;
    }
}
