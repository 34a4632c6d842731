package io.winnow.cli.compare.trial;

import io.winnow.view.Printable;
import java.math.BigDecimal;
import java.math.MathContext;

/** Writes measurements. NaN stands for one that does not apply, and is written as nothing. */
public final class NumberFormats {
    private static final MathContext SIX_DIGITS = new MathContext(6);

    private NumberFormats() {}

    /** For programs: up to six significant digits, but every digit of a whole number, and no exponent. */
    public static String plain(double number) {
        if (!Double.isFinite(number)) {
            return "";
        }
        BigDecimal exact = BigDecimal.valueOf(number);
        BigDecimal rounded = number == Math.rint(number) ? exact : exact.round(SIX_DIGITS);
        return rounded.stripTrailingZeros().toPlainString();
    }

    /** For people: about three significant digits. */
    public static String rough(double number) {
        if (number == 0 || number >= 100) {
            return fixed(number, 0);
        }
        return fixed(number, number >= 10 ? 1 : 2);
    }

    public static String fixed(double number, int decimals) {
        return Double.isFinite(number) ? Printable.decimal(number, decimals) : "";
    }

    public static String percent(double part) {
        return Double.isFinite(part) ? fixed(100 * part, 0) + "%" : "";
    }
}
