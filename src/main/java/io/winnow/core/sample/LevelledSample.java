package io.winnow.core.sample;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.saved.Items;
import io.winnow.core.saved.Saved;
import java.util.ArrayList;
import java.util.List;

/**
 * A uniform sample of about {@code size} items of any suffix of a window, at one write an item: the randomised waves of
 * Gibbons and Tirthapura (2002).
 *
 * <p>An item that draws about 2^-j goes to level j, which keeps its newest {@code size} items. The levels that reach
 * back over a whole suffix hold all of its items that drew below some power of two. It holds about
 * size · log₂(W / size) items.
 */
final class LevelledSample {
    private static final int SWEEP_EVERY = 64;

    private final List<ItemQueue> levels = new ArrayList<>();
    private final int size;
    private final Window window;
    private final SeededDraws draws;

    LevelledSample(int size, Window window, SeededDraws draws) {
        this.size = size;
        this.window = window;
        this.draws = draws;
    }

    void add(Item item) {
        put(item);
        // While items come slowly or the window is short, all of it may expire between two sweeps.
        if (item.seq() % SWEEP_EVERY == 0 || levels.get(0).size() < size) {
            Horizon horizon = Horizon.at(window, item);
            levels.forEach(level -> level.expire(horizon));
        }
    }

    private void put(Item item) {
        int number = draws.level(item.seq());
        while (levels.size() <= number) {
            levels.add(new ItemQueue());
        }
        levels.get(number).push(item, size);
    }

    /** Oldest first. */
    List<Item> sample(Horizon horizon) {
        List<Item> items = new ArrayList<>();
        for (ItemQueue level : completeLevels(horizon)) {
            items.addAll(level.within(horizon));
        }
        return Items.inOrder(draws.winners(items, size));
    }

    int sampleSize(Horizon horizon) {
        return Math.min(
                size,
                completeLevels(horizon).stream()
                        .mapToInt(level -> level.countWithin(horizon))
                        .sum());
    }

    private List<ItemQueue> completeLevels(Horizon horizon) {
        int lowest = levels.size();
        while (lowest > 0 && levels.get(lowest - 1).countWithin(horizon) < size) {
            lowest--;
        }
        return levels.subList(lowest, levels.size());
    }

    SavedState save() {
        return SavedState.ofItems(
                Items.inOrder(levels.stream().flatMap(List::stream).toList()));
    }

    void restore(SavedState state) {
        Saved.itemsInOrder(state).forEach(this::put);
    }
}
