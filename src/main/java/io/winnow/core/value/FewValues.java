package io.winnow.core.value;

import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Mark;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Unpacker;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The last three values seen at a place, and when. A fourth pushes out the one that was seen longest ago, so the values
 * of a window are all known just when the last to be pushed out lies before it.
 */
final class FewValues {
    static final int MOST = 3;

    private static final int LONGEST = 200;
    // A place that is full of ids is looked at only now and then, in case it has settled.
    private static final int MISSES_BEFORE_REST = 3;
    private static final int REST = 64;

    private final String[] values = {"", "", ""};
    private final long[] seqs = new long[MOST];
    private final long[] stamps = new long[MOST];
    private final boolean slides;
    private int size;
    private long unknownSeq;
    private long unknownStamp = Long.MIN_VALUE;
    private int misses;
    private int resting;
    private int characters;

    FewValues(boolean slides) {
        this.slides = slides;
    }

    boolean isLooking() {
        return slides ? resting == 0 : unknownSeq == 0;
    }

    /** A line whose value was not read. */
    void pass(long seq, long stamp) {
        unknownSeq = Math.max(unknownSeq, seq);
        unknownStamp = Math.max(unknownStamp, stamp);
        resting = Math.max(0, resting - 1);
    }

    /** A line whose value could not be read. */
    void miss(long seq, long stamp) {
        pass(seq, stamp);
        if (++misses >= MISSES_BEFORE_REST) {
            misses = 0;
            resting = REST;
        }
    }

    void add(String line, int start, int end, long seq, long stamp) {
        int slot = 0;
        while (slot < size && (values[slot].length() != end - start || !line.startsWith(values[slot], start))) {
            slot++;
        }
        if (slot == size) {
            slot = enter(line, start, end, seq, stamp);
        } else {
            misses = 0;
        }
        if (slot >= 0) {
            seqs[slot] = seq;
            stamps[slot] = stamp;
        }
    }

    private int enter(String line, int start, int end, long seq, long stamp) {
        String value = end - start > LONGEST ? "\n" : line.substring(start, end);
        if (value.indexOf('\n') >= 0) {
            miss(seq, stamp);
            return -1;
        }
        int slot = size;
        if (size < MOST) {
            size++;
        } else {
            slot = seqs[0] < seqs[1] ? 0 : 1;
            slot = seqs[slot] < seqs[2] ? slot : 2;
            miss(seqs[slot], stamps[slot]);
        }
        characters += value.length() - values[slot].length();
        values[slot] = value;
        return slot;
    }

    /** Neither may slide. */
    void addAll(FewValues other) {
        pass(other.unknownSeq, other.unknownStamp);
        for (int slot = 0; slot < other.size; slot++) {
            add(other.values[slot], 0, other.values[slot].length(), other.seqs[slot], other.stamps[slot]);
        }
    }

    /** Empty unless they are all known. */
    List<String> within(Horizon horizon) {
        List<String> within = new ArrayList<>(size);
        for (int slot = 0; slot < size && !horizon.admits(new Mark(unknownSeq, unknownStamp)); slot++) {
            if (horizon.admits(new Mark(seqs[slot], stamps[slot]))) {
                within.add(values[slot]);
            }
        }
        return within;
    }

    long bytes() {
        return 168 + 40L * size + 2L * characters;
    }

    void save(Packer out) {
        LongStream.of(unknownSeq, unknownStamp, misses, resting, size).forEach(out::number);
        for (int slot = 0; slot < size; slot++) {
            out.text(values[slot]);
            out.number(seqs[slot]);
            out.number(stamps[slot]);
        }
    }

    void restore(Unpacker in) {
        unknownSeq = in.number();
        unknownStamp = in.number();
        misses = (int) in.count(MISSES_BEFORE_REST);
        resting = (int) in.count(REST);
        size = (int) in.count(MOST);
        for (int slot = 0; slot < size; slot++) {
            values[slot] = in.text();
            seqs[slot] = in.number();
            stamps[slot] = in.number();
            characters += values[slot].length();
        }
    }
}
