package io.winnow.core.text.time;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Where the numbers of a time stand in a line. It is found without a look at their values, so it serves for every line
 * that differs in its digits alone, and reading a time then takes a few multiplications.
 */
public final class StampForm {
    /** What a clock shows that shows no time of day. */
    public static final int NO_SECOND = Integer.MIN_VALUE;

    /** In a date whose order is open, the first three stand for its numbers as they come. */
    static final int YEAR = 0;

    static final int MONTH = 1;
    static final int DAY = 2;
    static final int HOUR = 3;
    static final int MINUTE = 4;
    static final int SECOND = 5;
    static final int FRACTION = 6;
    static final int OFFSET_HOURS = 7;
    static final int OFFSET_MINUTES = 8;
    static final int EPOCH = 9;

    private static final int PARTS = 10;
    private static final int[] NANOS_PER_DIGIT = {
        0, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1000, 100, 10, 1
    };
    private static final int MOST_OFFSET_HOURS = 14;
    private static final int LEAST_RUNTIME_DECIMALS = 7;

    final int[] starts = new int[PARTS];
    final int[] sizes = new int[PARTS];
    int start;
    int end;
    int namedMonth;
    /** What parts the numbers of a date whose order is open, or 0. */
    char openOrderMark;
    /** 'a' or 'p' on a clock of twelve hours, or 0. */
    char halfOfDay;

    int offsetSign;

    @Nullable
    ZoneName zone;

    StampForm() {}

    /** Where it begins, in the text in which it was found. */
    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public boolean isEpoch() {
        return sizes[EPOCH] > 0;
    }

    public boolean hasDate() {
        return sizes[DAY] > 0;
    }

    public boolean hasYear() {
        return sizes[YEAR] > 0;
    }

    public boolean namesMonth() {
        return namedMonth > 0;
    }

    public boolean hasClock() {
        return sizes[HOUR] > 0;
    }

    public boolean hasSeconds() {
        return sizes[SECOND] > 0;
    }

    /** Whether it may as well be a version: three short numbers that no slashes part. */
    public boolean mayBeVersion() {
        return !hasClock() && openOrderMark != 0 && openOrderMark != '/' && sizes[DAY] < 4;
    }

    /** Whether it is as precise as container runtimes and CI runners write times, and programs seldom do. */
    public boolean isOfRuntime() {
        return hasYear() && sizes[FRACTION] >= LEAST_RUNTIME_DECIMALS && namedMonth == 0;
    }

    /** Moves its numbers from places in the text in which it was found to places in that text's bytes. */
    public StampForm relocate(IntUnaryOperator byteOf) {
        for (int part = 0; part < PARTS; part++) {
            starts[part] = sizes[part] == 0 ? 0 : byteOf.applyAsInt(starts[part]);
        }
        return this;
    }

    /** The time of a line of this form, which begins at {@code from}. Null if its clock shows no time of day. */
    public @Nullable Stamp read(byte[] line, int from) {
        if (isEpoch()) {
            // From 2001 to 2033. A wider range would take more ids for times.
            boolean isRecent = line[from + starts[EPOCH]] == '1';
            return isRecent ? new Stamp(this, 0, 0, 0, number(EPOCH, line, from), nanos(line, from)) : null;
        }
        int second = secondOfDay(line, from);
        int month = namedMonth > 0 ? namedMonth : number(MONTH, line, from);
        return second == NO_SECOND
                ? null
                : new Stamp(this, number(YEAR, line, from), month, number(DAY, line, from), second, nanos(line, from));
    }

    /** In UTC, so it may lie a little outside the day; or {@link #NO_SECOND}. */
    public int secondOfDay(byte[] line, int from) {
        int hour = number(HOUR, line, from);
        int minute = hour > 23 ? Integer.MAX_VALUE : number(MINUTE, line, from);
        int second = minute > 59 ? Integer.MAX_VALUE : number(SECOND, line, from);
        if (second > 60) {
            return NO_SECOND;
        }
        if (halfOfDay != 0 && hour <= 12) {
            hour = hour % 12 + (halfOfDay == 'p' ? 12 : 0);
        }
        // A leap second counts as the one before it.
        return hour * 3600 + minute * 60 + Math.min(second, 59) - offsetSeconds(line, from);
    }

    public int nanos(byte[] line, int from) {
        return number(FRACTION, line, from) * NANOS_PER_DIGIT[sizes[FRACTION]];
    }

    /** A positive number that is the same for dates that are written alike, and for no others. */
    public long dateKey(byte[] line, int from) {
        long month = namedMonth > 0 ? namedMonth : number(MONTH, line, from);
        long digits = (number(YEAR, line, from) * 100L + month) * 10_000 + number(DAY, line, from);
        return ((digits * 8 + sizes[YEAR]) * 8 + sizes[DAY]) * 128 + openOrderMark;
    }

    /** Whether its zone's name has several meanings. */
    public boolean isDoubtful() {
        return zone != null && offsetSign == 0 && zone.ambiguous();
    }

    private int offsetSeconds(byte[] line, int from) {
        if (offsetSign == 0) {
            return zone == null ? 0 : zone.offset().getTotalSeconds();
        }
        int hours = number(OFFSET_HOURS, line, from);
        int minutes = number(OFFSET_MINUTES, line, from);
        boolean isOffset = hours <= MOST_OFFSET_HOURS && minutes < 60 && minutes % 15 == 0;
        return isOffset ? offsetSign * (hours * 3600 + minutes * 60) : 0;
    }

    private int number(int part, byte[] line, int from) {
        int start = from + starts[part];
        if (sizes[part] == 2) {
            return 10 * (line[start] - '0') + line[start + 1] - '0';
        }
        int number = 0;
        for (int at = start; at < start + sizes[part]; at++) {
            number = 10 * number + line[at] - '0';
        }
        return number;
    }
}
