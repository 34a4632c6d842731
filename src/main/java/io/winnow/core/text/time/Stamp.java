package io.winnow.core.text.time;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import org.jspecify.annotations.Nullable;

/** A time as it was written. It may lack its year or its whole date, and the order of its date may be open. */
public final class Stamp {
    private static final int SECONDS_A_DAY = 86_400;
    private static final int LONGEST_FIELD = 64;
    private static final int YEARS_BETWEEN_LEAP_DAYS = 8;

    private final StampForm form;
    private final int year;
    private final int month;
    private final int day;
    /** In UTC: since midnight, or since 1970 in an epoch. */
    private final int seconds;

    private final int nanos;

    Stamp(StampForm form, int year, int month, int day, int seconds, int nanos) {
        this.form = form;
        this.year = year;
        this.month = month;
        this.day = day;
        this.seconds = seconds;
        this.nanos = nanos;
    }

    /** The form of a text that is a time, with nothing else but a weekday before it or a zone after it; or null. */
    public static @Nullable StampForm formOf(String text) {
        if (text.isEmpty() || text.length() > LONGEST_FIELD) {
            return null;
        }
        char[] chars = new char[text.length() + TimeFormats.PADDING];
        text.getChars(0, text.length(), chars, 0);
        boolean hasWeekday = text.length() > 4
                && Character.isLetter(chars[0])
                && "Mon Tue Wed Thu Fri Sat Sun MON TUE WED THU FRI SAT SUN".contains(text.substring(0, 3));
        StampForm form = TimeFormats.at(chars, hasWeekday ? text.indexOf(' ') + 1 : 0);
        return form != null && (form.end == text.length() || isZone(text.substring(form.end), form)) ? form : null;
    }

    /** As in {@code +01:00[Europe/Oslo]}, {@code +0100 (CET)}, and Go's {@code +0100 CET m=+0.1}. */
    private static boolean isZone(String rest, StampForm form) {
        return form.hasClock() && (rest.startsWith("[") || (form.offsetSign != 0 && rest.startsWith(" ")));
    }

    /** The time that a whole text spells, or null. */
    public static @Nullable Stamp of(String text) {
        StampForm form = formOf(text);
        return form == null ? null : form.read(text.getBytes(ISO_8859_1), 0);
    }

    public StampForm form() {
        return form;
    }

    /** Its date, if that is of the kind whose order must be chosen. */
    public @Nullable NumericDate numericDate() {
        int[] sizes = form.sizes;
        return form.openOrderMark == 0
                ? null
                : new NumericDate(year, month, day, sizes[StampForm.YEAR], sizes[StampForm.DAY], form.openOrderMark);
    }

    /** Whether it is a time of day and no more. */
    public boolean lacksDate() {
        return !form.hasDate() && !form.isEpoch();
    }

    /** What is unsure about its zone, if anything is. */
    public @Nullable String doubt() {
        return form.zone == null || form.offsetSign != 0 ? null : form.zone.doubt();
    }

    /** Its time of day, on this day. */
    public Instant on(LocalDate date) {
        return Instant.ofEpochSecond(date.toEpochDay() * SECONDS_A_DAY + seconds, nanos);
    }

    /** Its time of day, on the day that puts it nearest to a moment. */
    public Instant near(Instant reference) {
        long days = Math.floorDiv(reference.getEpochSecond() - seconds + SECONDS_A_DAY / 2, SECONDS_A_DAY);
        return Instant.ofEpochSecond(days * SECONDS_A_DAY + seconds, nanos);
    }

    /**
     * The moment that an epoch or a date in a fixed order names, or null if the calendar has no such day. A missing
     * year is the last in which the day is not after {@code latest}.
     */
    public @Nullable Instant toInstant(LocalDate latest) {
        if (form.isEpoch()) {
            return Instant.ofEpochSecond(seconds, nanos);
        }
        if (form.hasYear()) {
            return in(NumericDate.fullYear(year, form.sizes[StampForm.YEAR]));
        }
        boolean hasPassed = 32 * month + day <= 32 * latest.getMonthValue() + latest.getDayOfMonth();
        Instant time = null;
        for (int back = hasPassed ? 0 : 1; time == null && back <= YEARS_BETWEEN_LEAP_DAYS; back++) {
            time = in(latest.getYear() - back);
        }
        return time;
    }

    private @Nullable Instant in(int fullYear) {
        return isDay(fullYear, month, day) ? on(LocalDate.of(fullYear, month, day)) : null;
    }

    static boolean isDay(int year, int month, int day) {
        return month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(Year.isLeap(year));
    }
}
