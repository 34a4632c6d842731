package io.winnow.input.record;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Place;
import io.winnow.input.fault.Quote;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as tables spell them: with a decimal point or comma, and perhaps with their thousands marked. */
public final class NumberParser {
    public static final char UNKNOWN_MARK = 0;

    private static final int LONGEST = 400;
    private static final char MINUS_SIGN = 0x2212;
    private static final Pattern GROUPED_WITH_POINT = grouped("[, '’]", "\\.");
    private static final Pattern GROUPED_WITH_COMMA = grouped("[. '’]", ",");
    private static final Pattern MISSING = Pattern.compile("(?i)|n/?[ad]|n\\.[ad]\\.?|-?nan|nat|null|none|nil|missing"
            + "|undefined|<(?:na|null|nil)>|\\(null\\)|\\\\N|[-–—?.*]{1,3}|:|#[a-z/0]+[!?]?");
    private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(?:inity)?");
    /** In quotes that CSV does not know, or before the semicolons that a spreadsheet put at the row's end. */
    private static final Pattern WRAPPED = Pattern.compile("['‘“](.+)['’”]|([^;]++);++");

    private static final int LONGEST_MARKER = 16;
    private static final Pattern BRACKETED_NUMBERS = Pattern.compile("\\[\\s*+[-+.\\d][-+.\\deE,\\s]*+\\]");

    private NumberParser() {}

    private static Pattern grouped(String between, String mark) {
        // Groups of two are Indian: 12,34,567.
        return Pattern.compile("[+-]?[1-9]\\d{0,2}(?:" + between + "\\d{2}(?=" + between + "))*+(?:" + between
                + "\\d{3})++(?:" + mark + "\\d*+)?");
    }

    /** The number that a cell spells with this decimal mark, which may be infinite, or NaN if it spells none. */
    public static double parse(String cell, char mark) {
        if (cell.length() > LONGEST) {
            return Double.NaN;
        }
        if (isPlain(cell, mark)) {
            return JavaDoubleParser.parseDouble(cell.replace(mark, '.'));
        }
        if (cell.chars().noneMatch(Character::isDigit)) {
            return Double.NaN;
        }
        String tidy = tidy(cell);
        if ((mark == '.' ? GROUPED_WITH_POINT : GROUPED_WITH_COMMA)
                .matcher(tidy)
                .matches()) {
            tidy = tidy.replaceAll("[^-\\d" + mark + "]", "");
        }
        return isPlain(tidy, mark) ? JavaDoubleParser.parseDouble(tidy.replace(mark, '.')) : Double.NaN;
    }

    public static boolean isNumber(String cell) {
        return (cell.length() <= LONGEST && isPlain(cell, '.'))
                || !Double.isNaN(parse(cell, '.'))
                || !Double.isNaN(parse(cell, ','));
    }

    /** Whether a cell is one of the usual ways to say that a number is missing. */
    public static boolean isMissingMarker(String cell) {
        return cell.length() <= LONGEST_MARKER
                && !startsWithDigit(cell)
                && MISSING.matcher(cell).matches();
    }

    /** Whether a cell stands where a number would, but is missing or infinite. */
    public static boolean isNotAvailable(String cell) {
        return isMissingMarker(cell) || INFINITY.matcher(cell).matches();
    }

    private static boolean startsWithDigit(String cell) {
        return skipDigits(cell, 0) > 0;
    }

    /** Whether a text is an array of numbers, as pandas writes an embedding into a cell. */
    public static boolean isBracketedNumbers(String text) {
        return text.startsWith("[") && BRACKETED_NUMBERS.matcher(text).matches();
    }

    /** The only decimal mark with which a cell is a number, or {@link #UNKNOWN_MARK}. */
    public static char markShownBy(String cell) {
        if (skipDigits(cell, skipSign(cell, 0)) == cell.length()) {
            return UNKNOWN_MARK;
        }
        boolean withPoint = !Double.isNaN(parse(cell, '.'));
        if (withPoint == !Double.isNaN(parse(cell, ','))) {
            return UNKNOWN_MARK;
        }
        return withPoint ? '.' : ',';
    }

    /**
     * Reads a cell whose table has shown no decimal mark.
     *
     * @param pointIsUsual whether 1.234 may be taken at face value, as it may not among semicolons
     */
    public static double parseUnmarked(String cell, boolean pointIsUsual, @Nullable String field) {
        double withPoint = parse(cell, '.');
        double withComma = parse(cell, ',');
        if (Double.isNaN(withPoint) || Double.isNaN(withComma) || withPoint == withComma) {
            return Double.isNaN(withPoint) ? withComma : withPoint;
        }
        if (pointIsUsual && cell.indexOf(',') < 0) {
            return withPoint;
        }
        throw new InputException(
                Code.AMBIGUOUS_INPUT,
                Place.NOWHERE,
                field,
                Quote.of(cell) + " is " + withPoint + " with a decimal point and " + withComma
                        + " with a decimal comma; set input.decimal to \".\" or \",\"");
    }

    /** Undoes what typography and bookkeeping do to digits and to the minus sign. */
    private static String tidy(String cell) {
        String tidy = Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replace(MINUS_SIGN, '-')
                .replace('–', '-')
                .strip();
        if (!Normalizer.isNormalized(cell, Normalizer.Form.NFKC) && cell.matches(".*\\p{No}.*")) {
            // "10²" is not 102.
            return cell;
        }
        Matcher wrapped = WRAPPED.matcher(tidy);
        tidy = wrapped.matches() ? wrapped.group(wrapped.group(1) != null ? 1 : 2) : tidy;
        if (tidy.contains("D+") || tidy.contains("D-")) {
            // Fortran's exponent, as in 2.15D+01.
            tidy = tidy.replaceFirst("(?<=\\.\\d{1,20})D", "E");
        }
        if (tidy.startsWith("(") && tidy.endsWith(")")) {
            return "-" + tidy.substring(1, tidy.length() - 1);
        }
        return tidy.endsWith("-") ? "-" + tidy.substring(0, tidy.length() - 1) : tidy;
    }

    /** Stricter than Java, for which "1d", "0x1p3" and "NaN" are numbers too. */
    private static boolean isPlain(String text, char mark) {
        int start = skipSign(text, 0);
        int at = skipDigits(text, start);
        int digits = at - start;
        if (at < text.length() && text.charAt(at) == mark) {
            at = skipDigits(text, at + 1);
            digits = at - start - 1;
        }
        if (digits > 0 && at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
            int exponent = skipSign(text, at + 1);
            return exponent < text.length() && skipDigits(text, exponent) == text.length();
        }
        return digits > 0 && at == text.length();
    }

    private static int skipSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int skipDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
