package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.sample.Horizon;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The last few lines of a shape, in a ring: by their rank, and then their seq. The newest stays, however long it is.
 */
final class NewestLines {
    static final int MOST_BYTES = 32 * 1024;

    private final int most;
    private @Nullable Item[] lines = new Item[1];
    // Each line's rank and size. Asking a line for them as it leaves would fetch it from memory again.
    private long[] facts = new long[2];
    private int oldest;
    private int count;
    private long bytes;

    NewestLines(int most) {
        this.most = most;
    }

    /** Whether a line can be added with none being lost. */
    boolean hasRoomFor(Item line) {
        return count == 0 || (count < most && bytes + line.bytes() <= MOST_BYTES);
    }

    void add(Item line, long rank) {
        if (count == most && isAfter(0, line, rank)) {
            return;
        }
        if (count == most) {
            dropOldest();
        } else if (count == lines.length) {
            lines = Arrays.copyOf(lines, most);
            facts = Arrays.copyOf(facts, 2 * most);
        }
        int index = count++;
        for (; index > 0 && isAfter(index - 1, line, rank); index--) {
            int from = place(index - 1);
            set(place(index), lines[from], facts[2 * from], facts[2 * from + 1]);
        }
        long size = line.bytes();
        set(place(index), line, rank, size);
        bytes += size;
        while (count > 1 && bytes > MOST_BYTES) {
            dropOldest();
        }
    }

    private boolean isAfter(int index, Item line, long rank) {
        long own = facts[2 * place(index)];
        return own > rank || (own == rank && get(index).seq() > line.seq());
    }

    private void set(int place, @Nullable Item line, long rank, long size) {
        lines[place] = line;
        facts[2 * place] = rank;
        facts[2 * place + 1] = size;
    }

    private void dropOldest() {
        lines[oldest] = null;
        bytes -= facts[2 * oldest + 1];
        oldest = place(1);
        count--;
    }

    private int place(int index) {
        return oldest + index < lines.length ? oldest + index : oldest + index - lines.length;
    }

    int size() {
        return count;
    }

    /** Oldest first. */
    Item get(int index) {
        return Objects.requireNonNull(lines[place(index)]);
    }

    long rank(int index) {
        return facts[2 * place(index)];
    }

    void expire(Horizon horizon) {
        while (count > 0 && !horizon.admits(get(0))) {
            dropOldest();
        }
    }

    long bytes() {
        return bytes + 20L * most;
    }
}
