package io.winnow.input.record;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/**
 * Reads numbers straight from bytes, in JSON's grammar, which is also how most tables spell them. Any other spelling
 * is left to {@link NumberParser}. Not thread-safe.
 */
public final class NumberScanner {
    /** A whole number of so many digits fits a long. */
    private static final int MOST_DIGITS = 18;

    /** Each is exact as a double. */
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };

    /** Far more than the relative error of a few roundings. */
    private static final double DOUBT = 0x1p-40;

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
        int counted = decimals + (bytes[start] == '0' ? 0 : point - start);
        double size = counted > MOST_DIGITS || startsExponent(bytes, limit)
                ? Double.NaN
                : quotient(digits, POWERS_OF_TEN[decimals]);
        if (Double.isNaN(size)) {
            return general(bytes, from, limit);
        }
        return negative ? -size : size;
    }

    /** Where the number that was last found ends. */
    public int end() {
        return end;
    }

    /**
     * The double nearest to a quotient, or NaN where it lies too near the middle of two to tell. A dividend that is
     * exact as a double needs one division. Any other is rounded first, and the quotient corrected by the remainder.
     */
    private static double quotient(long dividend, double divisor) {
        double rounded = (double) dividend;
        double quotient = rounded / divisor;
        if (dividend < 1L << 53) {
            return quotient;
        }
        double product = quotient * divisor;
        double remainder = (rounded - product) - roundingOf(quotient, divisor, product);
        double correction = (remainder + (double) (dividend - (long) rounded)) / divisor;
        double nearest = quotient + correction * (1 - DOUBT);
        return nearest == quotient + correction * (1 + DOUBT) ? nearest : Double.NaN;
    }

    /** Exactly a × b − product, by Dekker's method. {@link Math#fma} is very slow where the processor lacks it. */
    private static double roundingOf(double a, double b, double product) {
        double highA = highHalf(a);
        double highB = highHalf(b);
        return (highA * highB - product) + highA * (b - highB) + (a - highA) * highB + (a - highA) * (b - highB);
    }

    private static double highHalf(double number) {
        double spread = number * (0x1p27 + 1);
        return spread - (spread - number);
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
