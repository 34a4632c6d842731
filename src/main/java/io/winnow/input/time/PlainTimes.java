package io.winnow.input.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** The fast path for the two spellings that programs write: ISO 8601 in UTC, and seconds or milliseconds since 1970. */
public final class PlainTimes {
    private static final String FORM = "0000-00-00T00:00:00";
    private static final int SECONDS_DIGITS = 10;
    private static final int MILLIS_DIGITS = 13;
    private static final int NANOS_DIGITS = 9;

    private PlainTimes() {}

    /** The time as {@link Times#parse} reads it, or null if it is not spelt so plainly. */
    public static @Nullable Instant parse(String text) {
        if (text.length() == SECONDS_DIGITS || text.length() == MILLIS_DIGITS) {
            long count = text.charAt(0) == '0' ? -1 : number(text, 0, text.length());
            return count < 0 ? null : Instant.ofEpochMilli(text.length() == SECONDS_DIGITS ? 1000 * count : count);
        }
        int end = text.length() - (text.endsWith("Z") ? 1 : 0);
        long nanos = end >= FORM.length() && hasForm(text) ? nanos(text, end) : -1;
        if (nanos < 0) {
            return null;
        }
        try {
            return LocalDateTime.of(
                            (int) number(text, 0, 4),
                            (int) number(text, 5, 7),
                            (int) number(text, 8, 10),
                            (int) number(text, 11, 13),
                            (int) number(text, 14, 16),
                            (int) number(text, 17, 19),
                            (int) nanos)
                    .toInstant(ZoneOffset.UTC);
        } catch (DateTimeException outOfRange) {
            return null;
        }
    }

    private static boolean hasForm(String text) {
        for (int i = 0; i < FORM.length(); i++) {
            char expected = FORM.charAt(i);
            char found = text.charAt(i);
            if (expected == '0'
                    ? found < '0' || found > '9'
                    : found != expected && !(expected == 'T' && found == ' ')) {
                return false;
            }
        }
        return true;
    }

    /** The fraction of a second between the seconds and the end, or -1 if something else stands there. */
    private static long nanos(String text, int end) {
        int digits = end - FORM.length() - 1;
        if (digits < 0) {
            return 0;
        }
        if (digits == 0 || digits > NANOS_DIGITS || text.charAt(FORM.length()) != '.') {
            return -1;
        }
        return number(text, end - digits, end) * (long) Math.pow(10, NANOS_DIGITS - digits);
    }

    /** The number that these characters are, or -1 if one is no digit. */
    private static long number(String text, int from, int to) {
        long number = 0;
        for (int i = from; i < to; i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            number = 10 * number + digit;
        }
        return number;
    }
}
