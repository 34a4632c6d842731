package io.winnow.input.record;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/**
 * Reads numbers straight from bytes, in JSON's grammar, which is also how most tables spell them. Any other spelling
 * is left to {@link NumberParser}. Not thread-safe.
 */
public final class NumberScanner {
    /** A whole number of so many digits is exact as a double. So is each power here, and their quotient rounds once. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };
    private static final int LONGEST = 40;

    private int end;
    private long digits;

    /** The finite number that starts at {@code from} and ends by {@code limit}, or NaN if none does. */
    public double scan(byte[] bytes, int from, int limit) {
        boolean negative = from < limit && bytes[from] == '-';
        int start = negative ? from + 1 : from;
        digits = 0;
        int point = takeDigits(bytes, start, limit);
        if (point == start || (point > start + 1 && bytes[start] == '0')) {
            return Double.NaN;
        }
        end = point < limit && bytes[point] == '.' ? takeDigits(bytes, point + 1, limit) : point;
        if (end == point + 1) {
            return Double.NaN;
        }
        int decimals = Math.max(0, end - point - 1);
        if (point - start + decimals > EXACT_DIGITS || startsExponent(bytes, limit)) {
            return general(bytes, from, limit);
        }
        double size = digits / POWERS_OF_TEN[decimals];
        return negative ? -size : size;
    }

    /** Where the number that was last found ends. */
    public int end() {
        return end;
    }

    private boolean startsExponent(byte[] bytes, int limit) {
        return end < limit && (bytes[end] | 0x20) == 'e';
    }

    private double general(byte[] bytes, int from, int limit) {
        if (startsExponent(bytes, limit)) {
            int exponent = end + (end + 1 < limit && (bytes[end + 1] == '-' || bytes[end + 1] == '+') ? 2 : 1);
            end = takeDigits(bytes, exponent, limit);
            if (end == exponent) {
                return Double.NaN;
            }
        }
        double number = end - from > LONGEST ? Double.NaN : JavaDoubleParser.parseDouble(bytes, from, end - from);
        return Double.isFinite(number) ? number : Double.NaN;
    }

    private int takeDigits(byte[] bytes, int from, int limit) {
        long taken = digits;
        int at = from;
        for (; at < limit; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                break;
            }
            taken = 10 * taken + digit;
        }
        digits = taken;
        return at;
    }
}
