package io.winnow.input.time;

import io.winnow.core.text.time.MonthNames;
import io.winnow.core.text.time.NumericDate;
import io.winnow.core.text.time.Stamp;
import io.winnow.core.text.time.StampForm;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Quote;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times in a table's cells, which may also be months, quarters or bare counts. One without a zone is in UTC. */
public final class Times {
    private static final String YEAR = "(?:1[6-9]|2[01])\\d\\d";
    /** 2026-03, 2026M03, 2026-Mar, 03/2026 and Mar 2026. */
    private static final Pattern MONTH = Pattern.compile("(?i)(?<year>" + YEAR + ")"
            + "(?:[-/m](?<month>0[1-9]|1[0-2])|[- ](?<name>\\p{L}{3,12}))"
            + "|(?:(?<month2>0?[1-9]|1[0-2])[-/]|(?<name2>\\p{L}{3,12})\\.?[- ])(?<year2>" + YEAR + ")");

    /** 2026Q1, 2026-Q1 and Q1 2026. */
    private static final Pattern QUARTER = Pattern.compile("(" + YEAR + ")[- ]?Q([1-4])|Q([1-4])[-/ ](" + YEAR + ")");

    private static final Pattern TIME_OF_DAY = Pattern.compile("(?i)\\d{1,2}[:.]\\d\\d[:.,\\d]*+ ?(?:[ap]m|z)?");
    private static final Pattern EPOCH = Pattern.compile("-?\\d{1,20}(?:[.,]\\d{1,20})?(?:[eE]\\+?\\d{1,2})?");
    private static final Pattern COMPACT = Pattern.compile("(?:19|20)\\d{6}(?:\\d{6})?");

    /** 1973. A smaller number more likely counts from the start of an experiment, or counts days. */
    private static final double LEAST_EVIDENT_EPOCH = 1e8;
    /** The year 5138 in seconds, and 1973 in milliseconds. */
    private static final BigDecimal MOST_SECONDS = BigDecimal.valueOf(100_000_000_000L);

    private Times() {}

    public static boolean isDate(String text) {
        return isDay(text) || firstOfMonth(text) != null;
    }

    /** What the sender should know of how a time is read: that its zone's name has several meanings. Or null. */
    public static @Nullable String doubtAbout(String text) {
        Stamp stamp = text.endsWith("ST") ? Stamp.of(text) : null;
        return stamp == null ? null : stamp.doubt();
    }

    public static boolean isTimeOfDay(String text) {
        return text.indexOf(':') > 0 && TIME_OF_DAY.matcher(text).matches();
    }

    /** Whether a text is a number that could hardly be anything but a time. */
    public static boolean isEvidentNumber(String text, boolean namedDate) {
        return (namedDate && COMPACT.matcher(text).matches())
                || (EPOCH.matcher(text).matches() && Double.parseDouble(text.replace(',', '.')) >= LEAST_EVIDENT_EPOCH);
    }

    /** The orders in which a date such as 03/04/2026 is valid. None where the text leaves no such question. */
    public static List<String> ordersOf(String text) {
        Stamp stamp = Stamp.of(text);
        NumericDate date = stamp == null ? null : stamp.numericDate();
        return date == null ? List.of() : date.orders();
    }

    /**
     * Reads a time.
     *
     * @param order that of the session's dates, if it is known
     * @param namedDate whether the field is named as a date, so that 20260304 is one and 46085 is not a time in 1970
     * @param certain whether the field is known to hold a time, so that even a small number counts from the epoch
     */
    public static Instant parse(String text, @Nullable String order, boolean namedDate, boolean certain) {
        try {
            if (COMPACT.matcher(text).matches() && (namedDate || text.length() > 8)) {
                return parse(text.substring(0, 8) + "T" + (text + "000000").substring(8, 14), order, false, certain);
            }
            if (EPOCH.matcher(text).matches()) {
                return sinceEpoch(text, certain && !namedDate);
            }
            if (isDay(text)) {
                return moment(text, order);
            }
            LocalDate month = firstOfMonth(text);
            if (month == null) {
                throw notATime(text);
            }
            return month.atStartOfDay().toInstant(ZoneOffset.UTC);
        } catch (DateTimeException | ArithmeticException outOfRange) {
            throw notATime(text);
        }
    }

    /** Whether it has the form of a date with its year, with or without a time of day. */
    private static boolean isDay(String text) {
        StampForm form = Stamp.formOf(text);
        return form != null && form.hasYear() && !EPOCH.matcher(text).matches();
    }

    /** The first day of the month or the quarter that a text names. */
    private static @Nullable LocalDate firstOfMonth(String text) {
        Matcher quarter = QUARTER.matcher(text);
        if (quarter.matches()) {
            boolean yearFirst = quarter.group(1) != null;
            int number = Integer.parseInt(quarter.group(yearFirst ? 2 : 3));
            return LocalDate.of(Integer.parseInt(quarter.group(yearFirst ? 1 : 4)), 3 * number - 2, 1);
        }
        Matcher parts = MONTH.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        String side = parts.group("year") != null ? "" : "2";
        String name = parts.group("name" + side);
        int month = name == null ? number(parts, "month" + side) : MonthNames.of(name);
        return month == 0 ? null : LocalDate.of(number(parts, "year" + side), month, 1);
    }

    private static Instant sinceEpoch(String text, boolean certain) {
        BigDecimal count = new BigDecimal(text.replace(',', '.'));
        if (!certain && count.abs().doubleValue() < LEAST_EVIDENT_EPOCH) {
            throw ambiguous(Quote.of(text) + " is too small for a count of seconds since 1970, and may count days or"
                    + " start elsewhere; write the time in ISO 8601, such as 2026-03-04T10:00:00Z");
        }
        for (int finer = 0; finer < 3 && count.abs().compareTo(MOST_SECONDS) >= 0; finer++) {
            count = count.movePointLeft(3);
        }
        long seconds = count.toBigInteger().longValueExact();
        return Instant.ofEpochSecond(
                seconds,
                count.subtract(BigDecimal.valueOf(seconds)).movePointRight(9).longValue());
    }

    private static Instant moment(String text, @Nullable String order) {
        Stamp stamp = Stamp.of(text);
        NumericDate date = stamp == null ? null : stamp.numericDate();
        if (stamp == null || date == null) {
            Instant time = stamp == null ? null : stamp.toInstant(LocalDate.MAX);
            if (time == null) {
                throw notATime(text);
            }
            return time;
        }
        List<LocalDate> days = date.meanings(order == null ? date.orders() : List.of(order));
        if (days.isEmpty() && order != null) {
            throw InputException.invalid(null, Quote.of(text) + " is not a date in the order " + order);
        }
        if (days.size() != 1) {
            throw days.isEmpty() ? notATime(text) : ambiguity(date);
        }
        return stamp.on(days.get(0));
    }

    /** The fault of a date that has several meanings. */
    public static InputException ambiguity(NumericDate date) {
        List<LocalDate> days = date.meanings(date.orders());
        return ambiguous(Quote.of(date.toString()) + " could be " + days.get(0) + " or " + days.get(1)
                + "; set input.dateOrder to one of " + Quote.all(date.orders()));
    }

    private static int number(Matcher time, String group) {
        String digits = time.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    private static InputException ambiguous(String problem) {
        return new InputException(Code.AMBIGUOUS_INPUT, problem);
    }

    public static InputException notATime(String text) {
        return InputException.invalid(
                null,
                Quote.of(text) + " is not a time; write it in ISO 8601, such as 2026-03-04T10:00:00Z, or in seconds"
                        + " or milliseconds since 1970");
    }
}
