package io.winnow.input.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import org.jspecify.annotations.Nullable;

/** A time as a log wrote it. It may lack its year or its whole date, and the order of its date may be open. */
public final class Stamp {
    static final int ABSENT = -1;

    private static final int SECONDS_A_DAY = 86_400;
    private static final int LEAP_CYCLE = 4;

    int year;
    int month;
    int day;

    @Nullable
    NumericDate numericDate;
    /** Since midnight, or since 1970 in an epoch. */
    long seconds;

    int nanos;
    boolean isEpoch;
    int offsetSeconds;

    @Nullable
    ZoneName zone;

    Stamp() {
        clear();
    }

    /** A time that leaves nothing open. */
    public static Stamp of(Instant time) {
        Stamp stamp = new Stamp();
        stamp.isEpoch = true;
        stamp.seconds = time.getEpochSecond();
        stamp.nanos = time.getNano();
        return stamp;
    }

    void clear() {
        year = ABSENT;
        month = ABSENT;
        day = ABSENT;
        numericDate = null;
        nanos = 0;
        isEpoch = false;
        offsetSeconds = 0;
        zone = null;
    }

    /** Its date, if that is of the kind whose order must be chosen. */
    public @Nullable NumericDate numericDate() {
        return numericDate;
    }

    /** Whether it is a time of day and no more. */
    public boolean lacksDate() {
        return month == ABSENT && numericDate == null && !isEpoch;
    }

    /** What is unsure about its zone, if anything is. */
    public @Nullable String doubt() {
        return zone == null ? null : zone.doubt();
    }

    /** Its time of day, on this day. */
    public Instant on(LocalDate date) {
        return Instant.ofEpochSecond(secondOn(date), nanos);
    }

    /** The moment that it names. A missing year or date is the one nearest to {@code reference}. */
    public Instant near(Instant reference) {
        if (isEpoch) {
            return Instant.ofEpochSecond(seconds, nanos);
        }
        if (year != ABSENT) {
            return on(LocalDate.of(year, month, day));
        }
        long around = reference.getEpochSecond();
        if (month == ABSENT) {
            long days = Math.floorDiv(around - seconds + offsetSeconds + SECONDS_A_DAY / 2, SECONDS_A_DAY);
            return on(LocalDate.ofEpochDay(days));
        }
        int thisYear =
                LocalDate.ofEpochDay(Math.floorDiv(around, SECONDS_A_DAY)).getYear();
        int reach = isLeapDay() ? LEAP_CYCLE : 1;
        long best = Long.MAX_VALUE / 2;
        for (int candidate = thisYear - reach; candidate <= thisYear + reach; candidate++) {
            if (!isLeapDay() || Year.isLeap(candidate)) {
                long second = secondOn(LocalDate.of(candidate, month, day));
                best = Math.abs(second - around) < Math.abs(best - around) ? second : best;
            }
        }
        return Instant.ofEpochSecond(best, nanos);
    }

    /** Whether its date is in the calendar. */
    boolean isPossible() {
        if (month == ABSENT) {
            return true;
        }
        return month >= 1
                && month <= 12
                && day >= 1
                && day <= Month.of(month).length(year == ABSENT || Year.isLeap(year));
    }

    private boolean isLeapDay() {
        return month == 2 && day == 29;
    }

    private long secondOn(LocalDate date) {
        return date.toEpochDay() * SECONDS_A_DAY + seconds - offsetSeconds;
    }
}
