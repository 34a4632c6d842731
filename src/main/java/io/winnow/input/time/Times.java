package io.winnow.input.time;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Quote;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Times as files spell them. One without a zone is in UTC. */
public final class Times {
    private static final String DATE = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?(?:"
            + "(?<a>\\d{1,4})(?<between>[-/.])(?<b>\\d{1,2})\\k<between>(?<c>\\d{1,4})(?!\\d)"
            + "|(?<day>\\d{1,2})\\.?[-/ ](?<month>[a-z]{3,9})\\.?[-/ ](?<year>\\d{4}|\\d\\d)(?!\\d)"
            + "|(?<usMonth>[a-z]{3,9})\\.?[-/ ](?<usDay>\\d{1,2})(?:,? |[-/])(?<usYear>\\d{4})"
            + "|(?<compact>\\d{8})(?=[T ]))";
    private static final String CLOCK = "(?<hour>\\d{1,2})[:.]?(?<minute>\\d\\d)"
            + "(?:[:.]?(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9})\\d{0,9})?)?(?: ?(?<half>[ap])m\\b)?"
            + "(?: ?(?:z|utc|gmt|(?<zone>(?-i:[A-Z]{3,4})))\\b)?"
            + "(?: ?(?<offset>[+-]\\d\\d(?::?\\d\\d)?)(?:\\[[\\w/+-]{1,40}\\]| [a-z]{3,4}$)?)?";
    private static final Pattern TIME = Pattern.compile("(?i)" + DATE + "(?:(?:[T:_-]|,? {1,2})" + CLOCK + ")?");
    private static final String YEAR = "(?:1[6-9]|2[01])\\d\\d";
    /** 2026-03, 2026M03, 2026-Mar, 03/2026 and Mar 2026. */
    private static final Pattern MONTH = Pattern.compile("(?i)(?<year>" + YEAR + ")"
            + "(?:[-/m](?<month>0[1-9]|1[0-2])|[- ](?<name>[a-z]{3,9}))"
            + "|(?:(?<month2>0?[1-9]|1[0-2])[-/]|(?<name2>[a-z]{3,9})\\.?[- ])(?<year2>" + YEAR + ")");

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
        return matching(text) != null || firstOfMonth(text) != null;
    }

    /** What the sender should know of how a time is read: that its zone's name has several meanings. Or null. */
    public static @Nullable String doubtAbout(String text) {
        ZoneName zone = ZoneName.of(text.substring(text.lastIndexOf(' ') + 1));
        Matcher time = zone == null || !zone.ambiguous() ? null : matching(text);
        return zone == null || time == null || time.group("offset") != null ? null : zone.doubt();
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
        Matcher time = TIME.matcher(text);
        return time.matches() && needsOrder(time) ? numericDate(time).orders() : List.of();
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
            Matcher time = matching(text);
            if (time != null) {
                return date(time, order).atTime(clock(time)).toInstant(offset(time));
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

    private static @Nullable Matcher matching(String text) {
        Matcher time = TIME.matcher(text);
        return time.matches() && (time.group("zone") == null || ZoneName.of(time.group("zone")) != null) ? time : null;
    }

    private static ZoneOffset offset(Matcher time) {
        if (time.group("offset") != null) {
            return ZoneOffset.of(time.group("offset"));
        }
        ZoneName zone = time.group("zone") == null ? null : ZoneName.of(time.group("zone"));
        return zone == null ? ZoneOffset.UTC : zone.offset();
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
        int month = name == null ? number(parts, "month" + side) : month(name);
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

    private static LocalDate date(Matcher time, @Nullable String order) {
        if (time.group("compact") != null) {
            int digits = number(time, "compact");
            return LocalDate.of(digits / 10_000, digits / 100 % 100, digits % 100);
        }
        if (time.group("month") != null) {
            return LocalDate.of(NumericDate.year(time.group("year")), month(time.group("month")), number(time, "day"));
        }
        if (time.group("usMonth") != null) {
            return LocalDate.of(number(time, "usYear"), month(time.group("usMonth")), number(time, "usDay"));
        }
        NumericDate date = numericDate(time);
        if (!needsOrder(time)) {
            return LocalDate.of(number(time, "a"), number(time, "b"), number(time, "c"));
        }
        if (order != null) {
            LocalDate day = date.in(order);
            if (day == null) {
                throw InputException.invalid(null, Quote.of(time.group()) + " is not a date in the order " + order);
            }
            return day;
        }
        List<LocalDate> days = date.meanings();
        if (days.size() != 1) {
            throw days.isEmpty() ? notATime(time.group()) : date.ambiguity();
        }
        return days.get(0);
    }

    private static boolean needsOrder(Matcher time) {
        return time.group("a") != null && time.group("a").length() < 4;
    }

    private static NumericDate numericDate(Matcher time) {
        return new NumericDate(
                time.group("a"),
                time.group("b"),
                time.group("c"),
                time.group("between").charAt(0));
    }

    private static int month(String name) {
        return MonthNames.at(name.toCharArray(), 0);
    }

    private static LocalTime clock(Matcher time) {
        int hour = number(time, "hour");
        String half = time.group("half");
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String fraction = time.group("fraction");
        int nanos = fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9));
        int second = number(time, "second");
        // A leap second counts as the one before it.
        return LocalTime.of(hour, number(time, "minute"), second == 60 ? 59 : second, nanos);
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
