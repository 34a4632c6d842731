package io.winnow.session.config;

import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Window;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes durations, for settings, query parameters and the command line alike. */
public final class Durations {
    private record Unit(String suffix, ChronoUnit unit) {}

    private static final List<Unit> UNITS = List.of(
            new Unit("d", ChronoUnit.DAYS),
            new Unit("h", ChronoUnit.HOURS),
            new Unit("m", ChronoUnit.MINUTES),
            new Unit("s", ChronoUnit.SECONDS),
            new Unit("ms", ChronoUnit.MILLIS));
    private static final Pattern SHORT_FORM =
            Pattern.compile("(?:(\\d{1,13})d)?(?:(\\d{1,13})h)?(?:(\\d{1,13})m)?(?:(\\d{1,13})s)?(?:(\\d{1,13})ms)?");
    /** Far longer than any use, and short enough that no sum with a time overflows. */
    private static final Duration LONGEST = Duration.ofDays(1_000_000);

    private static final Pattern COUNT = Pattern.compile("\\d{1,18}");

    private Durations() {}

    /**
     * Reads 5m, 1h30m or PT5M: zero, or from a millisecond to a million days.
     *
     * @throws InvalidSettingException that names the setting, for anything else
     */
    public static Duration parse(String setting, String text) {
        Duration duration = parseAnyLength(setting, text);
        if (duration.compareTo(LONGEST) > 0) {
            throw invalid(setting, text, "that is too long for a duration");
        }
        if (!duration.isZero() && duration.compareTo(Duration.ofMillis(1)) < 0) {
            throw invalid(setting, text, "it must be at least a millisecond");
        }
        return duration;
    }

    private static Duration parseAnyLength(String setting, String text) {
        Matcher parts = SHORT_FORM.matcher(text);
        if (!text.isEmpty() && parts.matches()) {
            Duration total = Duration.ZERO;
            for (int i = 0; i < UNITS.size(); i++) {
                String amount = parts.group(i + 1);
                total = total.plus(
                        amount == null ? 0 : Long.parseLong(amount),
                        UNITS.get(i).unit());
            }
            return total;
        }
        try {
            return Duration.parse(text);
        } catch (DateTimeParseException e) {
            throw invalid(setting, text, "it must be a duration such as 30s, 5m, 7d or PT5M");
        }
    }

    /** Writes a duration in the largest unit that divides it. */
    static String format(Duration duration) {
        for (Unit candidate : UNITS) {
            if (duration.truncatedTo(candidate.unit()).equals(duration)) {
                return duration.dividedBy(candidate.unit().getDuration()) + candidate.suffix();
            }
        }
        return duration.toString();
    }

    static Window parseLast(String text) {
        try {
            return COUNT.matcher(text).matches()
                    ? Window.items(Long.parseLong(text))
                    : Window.eventTime(parse("last", text));
        } catch (InvalidSettingException e) {
            throw invalid(
                    "last",
                    text,
                    "it must be a number of items, such as 500, or a duration, such as 5m, above zero"
                            + " and no longer than a window can be");
        }
    }

    private static InvalidSettingException invalid(String setting, String text, String problem) {
        return new InvalidSettingException(setting, "is " + JsonFields.quote(text) + "; " + problem);
    }
}
