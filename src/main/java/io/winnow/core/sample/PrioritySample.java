package io.winnow.core.sample;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.saved.Saved;
import java.util.List;
import java.util.function.Predicate;

/**
 * Priority sampling over a sliding window (Babcock, Datar and Motwani, 2002): each item draws a number, and the sample
 * is the items with the lowest. It serves every suffix of the window too, from O(size · log(W / size)) items.
 *
 * <p>Departure from the source: an item is dropped only once {@code size} newer ones have drawn less than the power of
 * two below its own number. That holds a few more items, and costs O(1) for each.
 */
public final class PrioritySample {
    private static final int LEVELS = 64;

    private final ItemQueue held = new ItemQueue();
    private final int size;
    private final Window window;
    private final SeededDraws draws;
    private int thinAt;

    public PrioritySample(int size, Window window, SeededDraws draws) {
        this.size = size;
        this.window = window;
        this.draws = draws;
        this.thinAt = size;
    }

    public void add(Item item) {
        held.add(item);
        held.expire(Horizon.at(window, item));
        if (held.size() > thinAt) {
            held.thin(new Contender());
            thinAt = held.size() + held.size() / 2;
        }
    }

    /** The sample of a window, oldest first. */
    public List<Item> sample(Horizon horizon) {
        return draws.winners(held.within(horizon), size);
    }

    public SavedState save() {
        return new SavedState(List.of((long) thinAt), held, List.of());
    }

    public void restore(SavedState state) {
        thinAt = (int) Saved.count(state, 0, Integer.MAX_VALUE);
        held.restore(state);
    }

    /** Shown the items newest first, tells which could still be in a sample. Level j draws about 2^-j. */
    private final class Contender implements Predicate<Item> {
        private final int[] newerAtLevel = new int[LEVELS];
        private int lowestLevel;
        private int newerAbove;

        @Override
        public boolean test(Item item) {
            int level = draws.level(item.seq());
            if (level < lowestLevel) {
                return false;
            }
            newerAtLevel[level]++;
            newerAbove += level > lowestLevel ? 1 : 0;
            while (newerAbove >= size) {
                newerAbove -= newerAtLevel[++lowestLevel];
            }
            return true;
        }
    }
}
