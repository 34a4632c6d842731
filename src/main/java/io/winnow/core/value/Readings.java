package io.winnow.core.value;

import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Ranks;
import io.winnow.core.sample.SeededDraws;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Saved;
import io.winnow.core.saved.Unpacker;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sample of the numbers at one place, each with when it came. A reading of level j was kept with probability 2^-j, by
 * a hash of its seq, and stands for 2^j lines.
 *
 * <p>In a sliding window the level grows with a reading's age, so every suffix has a good sample, and the largest
 * twentieth are kept at eight times the rate, for the p99. Otherwise all have one level, which depends on their number
 * alone, so two samples merge into that of the whole. A number larger than all later ones stays even if it is not
 * drawn, with no weight: the maximum of any suffix is among those.
 */
public final class Readings {
    private static final int OF_WHOLE = 4096;
    private static final int PER_LEVEL = 384;
    private static final int FEWEST = 32;
    private static final double BODY = 0.95;
    private static final int TAIL_LEVELS = 3;
    private static final int EXACT_RECORDS = 32;
    private static final double NOTABLY_LARGER = 1.01;
    private static final SeededDraws DRAWS = new SeededDraws(0, SeededDraws.Use.READINGS);

    private static final int SEQ = 0;
    private static final int STAMP = 1;
    private static final int TIME = 2;
    // A double whose lowest byte is given up for the level.
    private static final int VALUE = 3;
    private static final int WIDTH = 4;
    private static final long LEVEL_BITS = 0xFF;
    private static final int WEIGHTLESS = 51;

    final Unit unit;
    private final boolean slides;
    private long[] rows = new long[8 * WIDTH];
    private int size;
    private int room;
    private int thinAt;
    private long seen;
    private int level;
    private double max = Double.NEGATIVE_INFINITY;

    Readings(Unit unit, boolean slides) {
        this.unit = unit;
        this.slides = slides;
        room = slides ? PER_LEVEL : OF_WHOLE;
        thinAt = 3 * room;
    }

    void add(long seq, long stamp, long time, double value) {
        if (slides) {
            append(seq, stamp, time, value, 0);
            if (size >= thinAt) {
                thin();
            }
            return;
        }
        boolean isDrawn = level == 0 || drawnLevel(seq) >= level;
        if (isDrawn || value > max) {
            append(seq, stamp, time, value, isDrawn ? level : WEIGHTLESS);
            max = Math.max(max, value(size - 1));
        }
        if (++seen >> level > room || size > 2 * OF_WHOLE) {
            thin();
        }
    }

    private static int drawnLevel(long seq) {
        return -1 - Math.getExponent(DRAWS.draw(seq));
    }

    /** Neither may slide. */
    void addAll(Readings other) {
        for (int row = 0; row < other.size; row++) {
            append(other.seq(row), other.stamp(row), other.time(row), other.value(row), other.level(row));
        }
        seen += other.seen;
        room = Math.min(room, other.room);
        max = Math.max(max, other.max);
        thin();
    }

    private void append(long seq, long stamp, long time, double value, int ownLevel) {
        int at = WIDTH * size++;
        if (at == rows.length) {
            rows = Arrays.copyOf(rows, WIDTH * (size + size / 2));
        }
        rows[at + SEQ] = seq;
        rows[at + STAMP] = stamp;
        rows[at + TIME] = time;
        rows[at + VALUE] = (Double.doubleToRawLongBits(value) & ~LEVEL_BITS) | ownLevel;
    }

    /** Works from the newest reading back, packing those that stay at the array's end. */
    private void thin() {
        while (seen >> level > room) {
            level++;
        }
        double tail = slides ? startOfTail() : Double.POSITIVE_INFINITY;
        int kept = size;
        int inTail = 0;
        int records = 0;
        long age = 0;
        double largest = Double.NEGATIVE_INFINITY;
        for (int row = size - 1; row >= 0; row--) {
            double value = value(row);
            age += weight(row);
            // After a fall, all older numbers are in the tail, which must not make the sample grow.
            boolean isFavoured = value > tail && 2 * inTail <= size - kept;
            int due = slides ? 63 - Long.numberOfLeadingZeros(age / room) - (isFavoured ? TAIL_LEVELS : 0) : level;
            int next = raised(row, due);
            if (next != WEIGHTLESS || (value > largest && isRecord(value, largest, records))) {
                records += next == WEIGHTLESS ? 1 : 0;
                inTail += value > tail ? 1 : 0;
                largest = Math.max(largest, value);
                System.arraycopy(rows, WIDTH * row, rows, WIDTH * --kept, WIDTH);
                rows[WIDTH * kept + VALUE] = (rows[WIDTH * kept + VALUE] & ~LEVEL_BITS) | next;
            }
        }
        dropBefore(kept);
        thinAt = Math.max(3 * room, size + size / 2);
    }

    private double startOfTail() {
        double[] newest = new double[Math.min(size, room)];
        Arrays.setAll(newest, age -> value(size - 1 - age));
        return size == 0 ? 0 : Ranks.select(newest, (int) (BODY * newest.length));
    }

    private int raised(int row, int due) {
        return level(row) >= due ? level(row) : drawnLevel(seq(row)) >= due ? Math.min(due, WEIGHTLESS) : WEIGHTLESS;
    }

    /** A number that falls steadily is a record each time, so after a few, only notably larger ones are. */
    private boolean isRecord(double value, double largest, int records) {
        return slides ? records < EXACT_RECORDS || value > NOTABLY_LARGER * Math.abs(largest) : value == max;
    }

    private void dropBefore(int row) {
        size -= row;
        System.arraycopy(rows, WIDTH * row, rows, 0, WIDTH * size);
        rows = rows.length > 2 * WIDTH * (size + 8) ? Arrays.copyOf(rows, WIDTH * (size + 8)) : rows;
    }

    /** Halves the sample, unless it is small already. */
    void shrink() {
        if (size > 2 * FEWEST && room > FEWEST) {
            room /= 2;
            thin();
        }
    }

    void expire(Horizon horizon) {
        dropBefore(firstWithin(horizon));
    }

    private int firstWithin(Horizon horizon) {
        int row = 0;
        while (row < size && (seq(row) <= horizon.seq() || stamp(row) <= horizon.stamp())) {
            row++;
        }
        return row;
    }

    /** A copy, which is never changed. */
    Readings within(Horizon horizon) {
        return copy(firstWithin(horizon), size);
    }

    Readings before(long seq) {
        return copy(0, firstWithin(new Horizon(seq - 1, Long.MIN_VALUE)));
    }

    private Readings copy(int from, int to) {
        Readings copy = new Readings(unit, true);
        copy.rows = Arrays.copyOfRange(rows, WIDTH * from, WIDTH * to);
        copy.size = to - from;
        return copy;
    }

    int size() {
        return size;
    }

    long seq(int row) {
        return rows[WIDTH * row + SEQ];
    }

    private long stamp(int row) {
        return rows[WIDTH * row + STAMP];
    }

    long time(int row) {
        return rows[WIDTH * row + TIME];
    }

    double value(int row) {
        return Double.longBitsToDouble(rows[WIDTH * row + VALUE] & ~LEVEL_BITS);
    }

    private int level(int row) {
        return (int) (rows[WIDTH * row + VALUE] & LEVEL_BITS);
    }

    /** How many lines it stands for. */
    long weight(int row) {
        return level(row) == WEIGHTLESS ? 0 : 1L << level(row);
    }

    long bytes() {
        return 400 + 3L * Long.BYTES * WIDTH * size / 2;
    }

    /** One that is restored slides. */
    void save(Packer out) {
        out.text(unit.name());
        IntStream.of(room, thinAt, size).forEach(out::number);
        for (int row = 0; row < size; row++) {
            for (int i = WIDTH * row; i < WIDTH * row + VALUE; i++) {
                out.number(rows[i] - (row == 0 ? 0 : rows[i - WIDTH]));
            }
            // A round number ends in zeros, which then cost nothing.
            out.number(Long.reverse(Double.doubleToRawLongBits(value(row))));
            out.number(level(row));
        }
    }

    static Readings restore(Unpacker in) {
        Readings readings = new Readings(Unit.valueOf(in.text()), true);
        readings.room = Math.max(1, (int) in.count(PER_LEVEL));
        readings.thinAt = (int) in.count(1 << 20);
        long seq = 0;
        long stamp = 0;
        long time = 0;
        for (int left = in.length(WIDTH + 1); left > 0; left--) {
            seq += in.number();
            stamp += in.number();
            time += in.number();
            double value = Double.longBitsToDouble(Long.reverse(in.number()));
            Saved.require(Double.isFinite(value), "a number is not finite");
            readings.append(seq, stamp, time, value, (int) in.count(WEIGHTLESS));
        }
        return readings;
    }
}
