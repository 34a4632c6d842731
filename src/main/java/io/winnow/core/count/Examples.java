package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.sample.Horizon;
import io.winnow.core.saved.Items;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Unpacker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines that are kept of a shape: the last few that came, in a ring, and the earliest and the latest by their
 * times, or else by their seqs. The last stays, however long it is.
 */
final class Examples {
    private static final int MOST_BYTES = 32 * 1024;

    private final int most;
    private final Pinned earliest = new Pinned();
    private final Pinned latest = new Pinned();
    private @Nullable Item[] ring = new Item[1];
    // Each line's seq and size. Asking a line for them as it leaves would fetch it from memory again.
    private long[] facts = new long[2];
    private int oldest;
    private int count;
    private long bytes;

    private static final class Pinned {
        private @Nullable Item line;
        private long time;
        private long seq;
        private long bytes;

        void set(@Nullable Item newLine, long newTime, long newSeq, long size) {
            line = newLine;
            time = newTime;
            seq = newSeq;
            bytes = size;
        }

        boolean isBefore(long otherTime, long otherSeq) {
            return time < otherTime || (time == otherTime && seq < otherSeq);
        }
    }

    Examples(int most) {
        this.most = most;
    }

    /** Whether a line can join the ring with none leaving it. */
    boolean hasRoomFor(Item line) {
        return count == 0 || (count < most && bytes + line.bytes() <= MOST_BYTES);
    }

    /** Its seq must be the highest. */
    void add(Item line, long time) {
        long size = line.bytes();
        pin(line, time, size);
        append(line, size);
    }

    /** Whether a further line of this time would be the earliest or the latest. */
    boolean isOutermost(long time) {
        return time < earliest.time || time >= latest.time;
    }

    /** Offers a line as the earliest or the latest alone. */
    void pin(Item line, long time) {
        pin(line, time, line.bytes());
    }

    private void pin(Item line, long time, long size) {
        if (earliest.line == null || !earliest.isBefore(time, line.seq())) {
            earliest.set(line, time, line.seq(), size);
        }
        if (latest.line == null || latest.isBefore(time, line.seq())) {
            latest.set(line, time, line.seq(), size);
        }
    }

    private void append(Item line, long size) {
        while (count == most || (count > 0 && bytes + size > MOST_BYTES)) {
            dropOldest();
        }
        if (count == ring.length) {
            ring = Arrays.copyOf(ring, most);
            facts = Arrays.copyOf(facts, 2 * most);
        }
        int place = place(count++);
        ring[place] = line;
        facts[2 * place] = line.seq();
        facts[2 * place + 1] = size;
        bytes += size;
    }

    /** Takes in the lines of others, whenever those came. */
    void addAll(List<Examples> others) {
        List<Item> lines = new ArrayList<>(last());
        for (Examples other : others) {
            lines.addAll(other.last());
            for (Pinned pinned : List.of(other.earliest, other.latest)) {
                if (pinned.line != null) {
                    pin(pinned.line, pinned.time, pinned.bytes);
                }
            }
        }
        while (count > 0) {
            dropOldest();
        }
        Items.inOrder(lines).forEach(line -> append(line, line.bytes()));
    }

    private void dropOldest() {
        ring[oldest] = null;
        bytes -= facts[2 * oldest + 1];
        oldest = place(1);
        count--;
    }

    private int place(int index) {
        return oldest + index < ring.length ? oldest + index : oldest + index - ring.length;
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Those of the ring, by seq. */
    List<Item> last() {
        List<Item> lines = new ArrayList<>(count + 2);
        for (int index = 0; index < count; index++) {
            lines.add(Objects.requireNonNull(ring[place(index)]));
        }
        return lines;
    }

    /** By seq. */
    List<Item> within(Horizon horizon) {
        List<Item> lines = last();
        for (Pinned pinned : List.of(earliest, latest)) {
            if (pinned.line != null && !isInRing(pinned.seq)) {
                lines.add(pinned.line);
            }
        }
        boolean isInOrder = lines.size() == count;
        lines.removeIf(line -> !horizon.admits(line));
        return isInOrder ? lines : Items.inOrder(lines);
    }

    private boolean isInRing(long seq) {
        int index = 0;
        while (index < count && facts[2 * place(index)] != seq) {
            index++;
        }
        return index < count;
    }

    private boolean isBesideRing(Pinned pinned) {
        return pinned.seq < facts[2 * oldest];
    }

    void expire(Horizon horizon) {
        while (count > 0 && !horizon.admits(Objects.requireNonNull(ring[oldest]))) {
            dropOldest();
        }
        for (Pinned pinned : List.of(earliest, latest)) {
            if (pinned.line != null && !horizon.admits(pinned.line)) {
                pinned.set(null, 0, 0, 0);
            }
        }
    }

    long bytes() {
        return bytes
                + 20L * most
                + (isBesideRing(earliest) ? earliest.bytes : 0)
                + (isBesideRing(latest) ? latest.bytes : 0);
    }

    /** Gives the lines that {@link #restore} needs too. */
    List<Item> save(Packer out) {
        out.number(count);
        LongStream.of(earliest.seq, earliest.time, latest.seq, latest.time).forEach(out::number);
        return within(Tally.ALL);
    }

    void restore(Unpacker in, List<Item> lines) {
        lines.subList(lines.size() - (int) in.count(lines.size()), lines.size())
                .forEach(line -> append(line, line.bytes()));
        for (Pinned pinned : List.of(earliest, latest)) {
            long seq = in.number();
            long time = in.number();
            lines.stream().filter(line -> line.seq() == seq).forEach(line -> pinned.set(line, time, seq, line.bytes()));
        }
    }
}
