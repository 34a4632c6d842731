package io.winnow.input.item;

import io.winnow.input.record.FieldNames;
import io.winnow.input.record.NumberParser;
import io.winnow.input.time.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A part of a date that has a column of its own, known by the column's name and the range of its values. */
enum DatePart {
    YEAR(1000, 2200, "year yr yyyy yy jahr année annee año ano anno"),
    QUARTER(1, 4, "quarter qtr quartal"),
    MONTH(1, 12, "month mo mon mnth mm monat mois mes"),
    DAY_OF_YEAR(1, 366, "dayofyear doy yday"),
    DAY(1, 31, "day dd dy dayofmonth tag jour dia día"),
    HOUR(0, 24, "hour hr hh hourofday stunde heure hora"),
    MINUTE(0, 59, "minute min mn mi mm"),
    SECOND(0, 60, "second sec ss"),
    WEEK(0, 53, "week weekofyear"),
    WEEKDAY(0, 7, "weekday dayofweek dow wday");

    private final int least;
    private final int most;
    private final String names;

    DatePart(int least, int most, String names) {
        this.least = least;
        this.most = most;
        this.names = " " + names + " ";
    }

    static boolean isNameOfAny(String name) {
        String bare = FieldNames.bare(name);
        return Arrays.stream(values()).anyMatch(part -> part.hasName(bare));
    }

    boolean isNamed(String name) {
        return hasName(FieldNames.bare(name));
    }

    private boolean hasName(String bare) {
        return names.contains(" " + bare + " ");
    }

    boolean isIn(FieldProfile column) {
        return hasName(column.bare)
                && !column.texts.isEmpty()
                && column.texts.stream().allMatch(text -> read(text) >= 0);
    }

    /** The parts that may come next in a date, the likeliest first. */
    List<DatePart> finer() {
        return switch (this) {
            case YEAR -> List.of(MONTH, DAY_OF_YEAR, QUARTER);
            case MONTH -> List.of(DAY);
            case DAY, DAY_OF_YEAR -> List.of(HOUR);
            case HOUR -> List.of(MINUTE);
            case MINUTE -> List.of(SECOND);
            default -> List.of();
        };
    }

    /** This part as a text spells it, or -1 if it does not. */
    int read(String text) {
        double number = NumberParser.parse(text, '.');
        if (number >= least && number <= most && number == (int) number) {
            return (int) number;
        }
        String upper = text.toUpperCase(Locale.ROOT);
        if (this == QUARTER && upper.matches("Q[1-4]")) {
            return upper.charAt(1) - '0';
        }
        return Arrays.stream(Month.values())
                .filter(month ->
                        this == MONTH && upper.length() >= 3 && month.name().startsWith(upper))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(-1);
    }

    /** The start, in UTC, of what these columns' texts name together. The first is the year. */
    static Instant compose(List<String> columns, List<String> texts) {
        LocalDateTime time = LocalDateTime.of(0, 1, 1, 0, 0);
        DatePart part = null;
        for (int i = 0; i < texts.size(); i++) {
            part = part == null ? YEAR : part.next(columns.get(i));
            int value = part == null ? -1 : part.read(texts.get(i));
            if (part == null || value < 0) {
                throw Times.notATime(String.join(" ", texts));
            }
            try {
                time = part.set(time, value);
            } catch (DateTimeException noSuchDay) {
                throw Times.notATime(String.join(" ", texts));
            }
        }
        return time.toInstant(ZoneOffset.UTC);
    }

    private @Nullable DatePart next(String column) {
        return finer().stream().filter(part -> part.isNamed(column)).findFirst().orElse(null);
    }

    private LocalDateTime set(LocalDateTime time, int value) {
        return switch (this) {
            case YEAR -> time.withYear(value);
            case QUARTER -> time.withMonth(3 * value - 2);
            case MONTH -> time.withMonth(value);
            case DAY_OF_YEAR -> time.withDayOfYear(value);
            case DAY -> time.withDayOfMonth(value);
            case HOUR -> time.plusHours(value);
            case MINUTE -> time.plusMinutes(value);
            case SECOND -> time.plusSeconds(value);
            case WEEK, WEEKDAY -> time;
        };
    }
}
