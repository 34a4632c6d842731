package io.winnow.core.kernel;

import io.winnow.core.model.Item;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Working arrays of one length, borrowed for one piece of block work. A few are kept for reuse across all
 * summarizers, so that ingest makes no garbage and an idle summarizer holds none.
 */
public final class Scratch implements AutoCloseable {
    private static final int SHORTEST = 256;
    private static final int SIZES = 4;
    private static final int SLOTS_PER_ITEM = 8;

    private static final int MOST_AT_ONCE = 64;
    private static final int KEPT_NUMBERS = 1 << 18;
    // A thread has two in use at most: a block's, and one for work that the block sets off.
    private static final int KEPT_OF_A_SIZE =
            Math.min(8, 1 + Runtime.getRuntime().availableProcessors());
    private static final List<Queue<Scratch>> IDLE = Stream.<Queue<Scratch>>generate(
                    () -> new ArrayBlockingQueue<>(KEPT_OF_A_SIZE))
            .limit(SIZES)
            .toList();

    private final List<double[]> arrays = new ArrayList<>();
    private final List<double[]> numbered = new ArrayList<>();
    private final IdentityHashMap<Item, double[]> byItem = new IdentityHashMap<>();
    private final int length;
    private final @Nullable Queue<Scratch> home;
    private int[] table = {};
    private int taken;

    private Scratch(int length, @Nullable Queue<Scratch> home) {
        this.length = length;
        this.home = home;
    }

    /** A source of arrays at least this long. */
    public static Scratch borrow(int length) {
        for (int size = 0; size < SIZES; size++) {
            if (length <= SHORTEST << size) {
                Scratch idle = IDLE.get(size).poll();
                return idle != null ? idle : new Scratch(SHORTEST << size, IDLE.get(size));
            }
        }
        return new Scratch(length, null);
    }

    /** An array with arbitrary contents, which is the caller's until {@link #close}. */
    public double[] take() {
        if (taken == arrays.size()) {
            int count = Math.max(1, Math.min(MOST_AT_ONCE, KEPT_NUMBERS / length));
            // With its header of 16 bytes each array then fills whole cache lines. Those made together stay in step, so
            // a vector loop that is aligned for one is aligned for all, which makes it twice as fast.
            int padded = (length + 1) / 8 * 8 + 6;
            Collections.addAll(arrays, new double[count][padded]);
        }
        return arrays.get(taken++);
    }

    /** As {@link #take}, but the same array each time for the same number. */
    public double[] numbered(int number) {
        while (numbered.size() <= number) {
            numbered.add(take());
        }
        return numbered.get(number);
    }

    /** A place to file arrays by item, which starts empty. */
    public IdentityHashMap<Item, double[]> byItem() {
        return byItem;
    }

    /** Zeros for a hash table with room to spare. Their number is a power of two. */
    public int[] table() {
        if (table.length == 0) {
            table = new int[SLOTS_PER_ITEM * Integer.highestOneBit(length)];
        } else {
            Arrays.fill(table, 0);
        }
        return table;
    }

    @Override
    public void close() {
        if (home != null) {
            taken = 0;
            numbered.clear();
            if (!byItem.isEmpty()) {
                byItem.clear();
            }
            while ((long) arrays.size() * length > KEPT_NUMBERS) {
                arrays.remove(arrays.size() - 1);
            }
            home.offer(this);
        }
    }
}
