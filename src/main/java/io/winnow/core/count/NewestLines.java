package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.sample.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The last few lines of a shape, in a ring. The newest stays, however long it is. */
final class NewestLines {
    private static final int MOST_BYTES = 32 * 1024;

    private final @Nullable Item[] lines;
    // Asking a line for its size as it leaves would fetch it from memory again.
    private final long[] sizes;
    private int oldest;
    private int count;
    private long bytes;

    NewestLines(int most) {
        lines = new Item[most];
        sizes = new long[most];
    }

    void add(Item line) {
        long size = line.bytes();
        while (count == lines.length || (count > 0 && bytes + size > MOST_BYTES)) {
            dropOldest();
        }
        int place = place(count++);
        lines[place] = line;
        sizes[place] = size;
        bytes += size;
    }

    private void dropOldest() {
        lines[oldest] = null;
        bytes -= sizes[oldest];
        oldest = place(1);
        count--;
    }

    private int place(int index) {
        return oldest + index < lines.length ? oldest + index : oldest + index - lines.length;
    }

    private Item get(int index) {
        return Objects.requireNonNull(lines[place(index)]);
    }

    void expire(Horizon horizon) {
        while (count > 0 && !horizon.admits(get(0))) {
            dropOldest();
        }
    }

    /** Oldest first. */
    List<Item> within(Horizon horizon) {
        List<Item> within = new ArrayList<>(count);
        for (int index = 0; index < count; index++) {
            if (horizon.admits(get(index))) {
                within.add(get(index));
            }
        }
        return within;
    }

    List<Item> all() {
        return within(new Horizon(0, Long.MIN_VALUE));
    }

    long bytes() {
        return bytes + 12L * lines.length;
    }
}
