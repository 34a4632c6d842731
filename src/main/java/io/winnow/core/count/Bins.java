package io.winnow.core.count;

import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Unpacker;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A histogram that keeps only the bins that hold something. Their width is the least power of two at which there are
 * few enough, so it depends on the values and not on their order, and one stray value costs one bin.
 */
final class Bins {
    private static final int MOST = 384;

    // Each bin's number, rising, and then its count.
    private long[] cells = new long[2];
    private int size;
    private int shift;
    private long least = Long.MAX_VALUE;
    private long most = Long.MIN_VALUE;

    void add(long value, long count) {
        least = Math.min(least, value);
        most = Math.max(most, value);
        put(value >> shift, count);
    }

    void addAll(Bins other) {
        least = Math.min(least, other.least);
        most = Math.max(most, other.most);
        while (shift < other.shift) {
            widen();
        }
        for (int bin = 0; bin < other.size; bin++) {
            put(other.cells[2 * bin] >> (shift - other.shift), other.cells[2 * bin + 1]);
        }
    }

    private void put(long number, long count) {
        int bin = size == 0 || number > cells[2 * size - 2]
                ? size
                : number == cells[2 * size - 2] ? size - 1 : firstFrom(number);
        if (bin < size && cells[2 * bin] == number) {
            cells[2 * bin + 1] += count;
        } else {
            open(bin, number, count);
        }
    }

    /** A binary search whose steps do not branch, since times in no order would make each a surprise. */
    private int firstFrom(long number) {
        int low = 0;
        for (int left = size; left > 1; left -= left >> 1) {
            int half = left >> 1;
            low += half & (int) ((cells[2 * (low + half - 1)] - number) >> 63);
        }
        return low;
    }

    private void open(int bin, long number, long count) {
        if (2 * size == cells.length) {
            cells = Arrays.copyOf(cells, 2 * Math.min(2 * size, MOST + 1));
        }
        System.arraycopy(cells, 2 * bin, cells, 2 * bin + 2, 2 * (size++ - bin));
        cells[2 * bin] = number;
        cells[2 * bin + 1] = count;
        while (size > MOST) {
            widen();
        }
    }

    private void widen() {
        shift++;
        int kept = 0;
        for (int bin = 0; bin < size; bin++) {
            long number = cells[2 * bin] >> 1;
            if (kept > 0 && cells[2 * kept - 2] == number) {
                cells[2 * kept - 1] += cells[2 * bin + 1];
            } else {
                cells[2 * kept] = number;
                cells[2 * kept++ + 1] = cells[2 * bin + 1];
            }
        }
        size = kept;
    }

    /** The least value is a run of its own, and the last run ends at the largest. */
    void forEachRun(Arrivals.Runs runs) {
        for (int bin = 0; bin < size; bin++) {
            long start = cells[2 * bin] << shift;
            long count = cells[2 * bin + 1];
            if (bin == 0) {
                runs.accept(least, least, 1);
                count--;
            }
            if (count > 0) {
                runs.accept(Math.max(least, start), Math.min(most, start + (1L << shift) - 1), count);
            }
        }
    }

    long most() {
        return most;
    }

    Bins copy() {
        Bins copy = new Bins();
        copy.cells = cells.clone();
        copy.size = size;
        copy.shift = shift;
        copy.least = least;
        copy.most = most;
        return copy;
    }

    long bytes() {
        return 56 + (long) Long.BYTES * cells.length;
    }

    void save(Packer out) {
        LongStream.concat(LongStream.of(least, most, shift, size), Arrays.stream(cells, 0, 2 * size))
                .forEach(out::number);
    }

    static Bins restore(Unpacker in) {
        Bins bins = new Bins();
        bins.least = in.number();
        bins.most = in.number();
        bins.shift = (int) in.count(Long.SIZE - 1);
        bins.size = (int) in.count(MOST);
        bins.cells = LongStream.generate(in::number).limit(2L * bins.size).toArray();
        return bins;
    }
}
