package io.winnow.core.count;

import io.winnow.core.sample.Horizon;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Saved;
import io.winnow.core.saved.Unpacker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Counts the lines of one kind in any suffix of a window, to within 1/{@value #PRECISION}. It is a deterministic wave
 * (Gibbons and Tirthapura, 2002), the twin of the exponential histogram: marks that say "line n of this kind came
 * here", which are thinned as they age. The newest lines all keep theirs, so small counts are exact.
 *
 * <p>Mark 0 lies before every line that is still counted.
 */
public final class Wave implements Arrivals {
    private static final int PRECISION = 64;
    private static final int THIN_EVERY = 128;
    // Times in no order could keep every mark apart.
    private static final int MOST_MARKS_FOR_TIME = 2048;
    private static final long MOST_LINES = 1L << 50;

    private static final int NUMBER = 0;
    private static final int SEQ = 1;
    private static final int STAMP = 2;
    private static final int TIME = 3;
    private static final int WIDTH = 4;

    private long[] marks;
    private int size;

    /** The lines from one mark to the next. */
    private record Step(long seq, long stamp, long time, long lines) {}

    public Wave() {
        this(new long[2 * WIDTH], 0);
    }

    private Wave(long[] marks, int size) {
        this.marks = marks;
        this.size = size;
    }

    @Override
    public void add(long seq, long stamp, long time, long lines) {
        if (size == 0) {
            append(0, seq, stamp, time);
        }
        long number = lines() + lines;
        append(number, seq, stamp, time);
        // Thinning looks at every mark, so a wave with many waits longer. A power of two spares a division.
        int period = Math.max(THIN_EVERY, Integer.highestOneBit(size) / 4);
        if ((number & (period - 1)) == 0) {
            thin();
        }
    }

    /** Counts the lines of some waves, less those of others among them. All must be newer than its own. */
    void appendAll(List<Wave> added, List<Wave> removed) {
        List<Step> steps = new ArrayList<>();
        removed.forEach(wave -> wave.addSteps(steps, -1));
        added.forEach(wave -> wave.addSteps(steps, 1));
        steps.sort(Comparator.comparingLong(Step::seq));
        long owed = 0;
        for (Step step : steps) {
            owed += step.lines;
            if (owed > 0) {
                add(step.seq, step.stamp, step.time, owed);
                owed = 0;
            }
        }
    }

    private void addSteps(List<Step> steps, int sign) {
        for (int mark = 1; mark < size; mark++) {
            steps.add(new Step(seq(mark), stamp(mark), time(mark), sign * (number(mark) - number(mark - 1))));
        }
    }

    private void append(long number, long seq, long stamp, long time) {
        if (WIDTH * size++ == marks.length) {
            marks = Arrays.copyOf(marks, WIDTH * (size + size / 2));
        }
        set(size - 1, number, seq, stamp, time);
    }

    private void set(int mark, long number, long seq, long stamp, long time) {
        int at = WIDTH * mark;
        marks[at + NUMBER] = number;
        marks[at + SEQ] = seq;
        marks[at + STAMP] = stamp;
        marks[at + TIME] = time;
    }

    /** Works from the newest mark back, packing those that stay at the array's end. */
    private void thin() {
        int kept = size - 1;
        for (int mark = size - 2; mark >= 0; mark--) {
            if (mark < 2 || !canBridge(mark - 1, kept)) {
                set(--kept, number(mark), seq(mark), stamp(mark), time(mark));
            }
        }
        dropBefore(kept);
    }

    /** The lines between must be few, and close together so that a trend puts them in the right place. */
    private boolean canBridge(int older, int newer) {
        int last = size - 1;
        return PRECISION * (number(newer) - number(older) - 1) <= number(last) - number(newer) + 1
                && PRECISION / 2 * (seq(newer) - seq(older)) <= seq(last) - seq(newer)
                && (size > MOST_MARKS_FOR_TIME
                        || Math.abs(time(newer) - time(older)) <= Math.abs(time(last) - time(newer)) / (PRECISION / 2));
    }

    private void dropBefore(int mark) {
        size -= mark;
        System.arraycopy(marks, WIDTH * mark, marks, 0, WIDTH * size);
    }

    void expire(Horizon horizon) {
        if (size > 0) {
            dropBefore(firstWithin(horizon) - 1);
            marks = marks.length > 2 * WIDTH * size ? Arrays.copyOf(marks, WIDTH * size) : marks;
        }
    }

    private int firstWithin(Horizon horizon) {
        int low = 1;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (seq(middle) > horizon.seq() && stamp(middle) > horizon.stamp()) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    CountRange count(Horizon horizon) {
        int first = firstWithin(horizon);
        if (first >= size) {
            return CountRange.exactly(0);
        }
        long low = lines() - number(first) + 1;
        long between = number(first) - number(first - 1) - 1;
        double inside = Math.min(
                partAfter(horizon.seq(), seq(first - 1), seq(first)),
                partAfter(horizon.stamp(), stamp(first - 1), stamp(first)));
        return new CountRange(low, low + Math.round(inside * between), low + between);
    }

    private static double partAfter(long limit, long from, long to) {
        return limit < from || from == to ? 1 : (double) (to - limit) / (to - from);
    }

    /** A copy with the lines of a suffix alone. */
    Wave within(Horizon horizon) {
        int from = firstWithin(horizon) - 1;
        Wave suffix = new Wave(Arrays.copyOfRange(marks, WIDTH * from, WIDTH * size), size - from);
        if (size > 0) {
            suffix.marks[NUMBER] = lines() - count(horizon).estimate();
        }
        return suffix;
    }

    /** A copy without the marks from this seq on. */
    Wave before(long seq) {
        int end = Math.min(size, firstWithin(new Horizon(seq - 1, Long.MIN_VALUE)));
        return new Wave(Arrays.copyOf(marks, WIDTH * end), end);
    }

    @Override
    public void forEachRun(boolean byTime, Runs runs) {
        int position = byTime ? TIME : SEQ;
        for (int mark = 1; mark < size; mark++) {
            long at = marks[WIDTH * mark + position];
            long between = number(mark) - number(mark - 1) - 1;
            if (between > 0) {
                runs.accept(marks[WIDTH * (mark - 1) + position], at, between);
            }
            runs.accept(at, at, 1);
        }
    }

    @Override
    public long live() {
        return size == 0 ? 0 : lines() - number(0);
    }

    @Override
    public long lastSeq() {
        return seq(size - 1);
    }

    /** Whether every line that is still counted has a mark. */
    boolean isExact() {
        return lines() - number(0) == size - 1;
    }

    @Override
    public long lines() {
        return size == 0 ? 0 : number(size - 1);
    }

    @Override
    public long bytes() {
        return 48 + 2L * Long.BYTES * WIDTH * size;
    }

    /** The number of marks. */
    int size() {
        return size;
    }

    long number(int mark) {
        return marks[WIDTH * mark + NUMBER];
    }

    long seq(int mark) {
        return marks[WIDTH * mark + SEQ];
    }

    long stamp(int mark) {
        return marks[WIDTH * mark + STAMP];
    }

    long time(int mark) {
        return marks[WIDTH * mark + TIME];
    }

    @Override
    public void save(Packer out) {
        out.number(size);
        for (int i = 0; i < WIDTH * size; i++) {
            out.number(marks[i] - (i < WIDTH ? 0 : marks[i - WIDTH]));
        }
    }

    static Wave restore(Unpacker in, long lastSeq) {
        int size = in.length(WIDTH);
        Wave wave = new Wave(new long[WIDTH * size], size);
        for (int i = 0; i < WIDTH * size; i++) {
            wave.marks[i] = in.number() + (i < WIDTH ? 0 : wave.marks[i - WIDTH]);
        }
        for (int mark = 0; mark < size; mark++) {
            boolean follows = mark == 0
                    ? wave.number(0) >= 0 && wave.seq(0) >= 0
                    : wave.number(mark) > wave.number(mark - 1)
                            && wave.seq(mark) >= wave.seq(mark - 1)
                            && wave.stamp(mark) >= wave.stamp(mark - 1);
            Saved.require(
                    follows && wave.number(mark) <= MOST_LINES && wave.seq(mark) <= lastSeq,
                    "a count of lines is out of order");
        }
        return wave;
    }
}
