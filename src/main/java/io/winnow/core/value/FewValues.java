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
    private static final int MISSES_BEFORE_REST = 3;

    private final String[] values = {"", "", ""};
    // Each value's seq and stamp.
    private final long[] marks = new long[2 * MOST];
    private int size;
    private long unknownSeq;
    private long unknownStamp = Long.MIN_VALUE;
    private int misses;
    private int characters;

    /** Whether no line has ever gone unread, or been pushed out. */
    boolean isComplete() {
        return unknownSeq == 0;
    }

    /** Whether its last lines all had new values, as ids have. */
    boolean isRestless() {
        return misses >= MISSES_BEFORE_REST;
    }

    /** The values up to this line were not read. */
    void pass(long seq, long stamp) {
        unknownSeq = Math.max(unknownSeq, seq);
        unknownStamp = Math.max(unknownStamp, stamp);
    }

    /** A line whose value could not be read. */
    void miss(long seq, long stamp) {
        pass(seq, stamp);
        misses = Math.min(MISSES_BEFORE_REST, misses + 1);
    }

    /** Says whether the value was one of the three already. */
    boolean add(String line, int start, int end, long seq, long stamp) {
        for (int slot = 0; slot < size; slot++) {
            if (values[slot].length() == end - start && line.startsWith(values[slot], start)) {
                marks[2 * slot] = seq;
                marks[2 * slot + 1] = stamp;
                misses = 0;
                return true;
            }
        }
        String value = end - start > LONGEST ? null : line.substring(start, end);
        if (value == null || value.indexOf('\n') >= 0) {
            miss(seq, stamp);
        } else {
            put(size < MOST ? size++ : pushOut(), value, seq, stamp);
        }
        return false;
    }

    /** Whether these bytes spell one of the values, in ASCII. */
    boolean has(byte[] text, int start, int end) {
        for (int slot = 0; slot < size; slot++) {
            String value = values[slot];
            int at = value.length() == end - start ? start : -1;
            while (at >= 0 && at < end) {
                at = value.charAt(at - start) == text[at] ? at + 1 : -1;
            }
            if (at == end) {
                return true;
            }
        }
        return false;
    }

    private int pushOut() {
        int oldest = 0;
        for (int slot = 1; slot < MOST; slot++) {
            oldest = marks[2 * slot] < marks[2 * oldest] ? slot : oldest;
        }
        miss(marks[2 * oldest], marks[2 * oldest + 1]);
        return oldest;
    }

    private void put(int slot, String value, long seq, long stamp) {
        characters += value.length() - values[slot].length();
        values[slot] = value;
        marks[2 * slot] = seq;
        marks[2 * slot + 1] = stamp;
    }

    void addAll(FewValues other) {
        pass(other.unknownSeq, other.unknownStamp);
        for (int slot = 0; slot < other.size; slot++) {
            add(other.values[slot], 0, other.values[slot].length(), other.marks[2 * slot], other.marks[2 * slot + 1]);
        }
    }

    /** Empty unless they are all known. */
    List<String> within(Horizon horizon) {
        List<String> within = new ArrayList<>(size);
        for (int slot = 0; slot < size && !horizon.admits(new Mark(unknownSeq, unknownStamp)); slot++) {
            if (horizon.admits(new Mark(marks[2 * slot], marks[2 * slot + 1]))) {
                within.add(values[slot]);
            }
        }
        return within;
    }

    long bytes() {
        return 144 + 40L * size + 2L * characters;
    }

    void save(Packer out) {
        LongStream.of(unknownSeq, unknownStamp, misses, size).forEach(out::number);
        for (int slot = 0; slot < size; slot++) {
            out.text(values[slot]);
            out.number(marks[2 * slot]);
            out.number(marks[2 * slot + 1]);
        }
    }

    void restore(Unpacker in) {
        unknownSeq = in.number();
        unknownStamp = in.number();
        misses = (int) in.count(MISSES_BEFORE_REST);
        size = (int) in.count(MOST);
        for (int slot = 0; slot < size; slot++) {
            put(slot, in.text(), in.number(), in.number());
        }
    }
}
