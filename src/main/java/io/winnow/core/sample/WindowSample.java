package io.winnow.core.sample;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import java.util.List;

/**
 * A uniform sample of about {@value #SIZE} items of a window.
 *
 * <p>A window of W items takes each with probability SIZE / W, in memory that does not depend on W, and keeps a small
 * {@link LevelledSample} for suffixes too narrow for that. How many items a time window holds is not known in
 * advance, so it needs a levelled sample of full size.
 */
public final class WindowSample {
    public static final int SIZE = 1024;

    private static final int NARROW_SIZE = 64;

    private final ItemQueue chosen = new ItemQueue();
    private final Window window;
    private final SeededDraws draws;
    private final LevelledSample bySuffix;
    private double rate = 1;

    public WindowSample(Window window, long seed) {
        this.window = window;
        draws = new SeededDraws(seed, SeededDraws.Use.WINDOW_SAMPLE);
        bySuffix = new LevelledSample(window.countsItems() ? NARROW_SIZE : SIZE, window, draws);
    }

    /** The most items that the sample of such a window is expected to hold; for a time window, at a million items. */
    public static long itemsHeld(Window window) {
        int levels = Long.SIZE - Long.numberOfLeadingZeros(window.length() / NARROW_SIZE);
        return window.countsItems()
                ? Math.min(window.length(), SIZE + SIZE / 4 + (long) NARROW_SIZE * levels)
                : 16L * SIZE;
    }

    public void add(Item item) {
        bySuffix.add(item);
        if (window.countsItems()) {
            if (item.seq() <= window.length()) {
                rate = rateAt(item.seq());
            }
            if (draws.draw(item.seq()) < rate) {
                chosen.add(item);
                chosen.expire(Horizon.at(window, item));
                // The rate falls while the window fills, and leaves items behind that are no longer chosen.
                if (chosen.size() > SIZE + SIZE / 4) {
                    chosen.thin(this::isChosen);
                }
            }
        }
    }

    /** The sample of the window or of a suffix of it, oldest first. */
    public List<Item> of(Horizon horizon) {
        List<Item> sample = chosen.within(horizon);
        // Only those that came while the window filled were chosen at a higher rate.
        if (!sample.isEmpty() && sample.get(0).seq() < window.length()) {
            sample = sample.stream().filter(this::isChosen).toList();
        }
        return sample.size() >= NARROW_SIZE ? sample : bySuffix.sample(horizon);
    }

    public int size(Horizon horizon) {
        int size = 0;
        for (Item item : chosen.within(horizon)) {
            size += isChosen(item) ? 1 : 0;
        }
        return Math.max(size, bySuffix.sampleSize(horizon));
    }

    public SavedState save() {
        return SavedState.ofParts(List.of(chosen.save(), bySuffix.save()));
    }

    public void restore(SavedState state, long lastSeq) {
        chosen.restore(state.parts().get(0));
        bySuffix.restore(state.parts().get(1));
        rate = rateAt(lastSeq);
    }

    private double rateAt(long seq) {
        return Math.min(1, (double) SIZE / Math.min(seq, window.length()));
    }

    private boolean isChosen(Item item) {
        return draws.draw(item.seq()) < rate;
    }
}
