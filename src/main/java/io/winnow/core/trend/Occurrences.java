package io.winnow.core.trend;

import io.winnow.core.count.Arrivals;
import io.winnow.core.count.Wave;
import io.winnow.core.model.Item;
import java.util.List;

/** When some items of one window came. */
public record Occurrences(WindowView view, Arrivals arrivals) {

    /** These items, oldest first, each counted once. */
    public static Occurrences of(WindowView view, List<Item> items) {
        Wave wave = new Wave();
        items.forEach(item -> wave.add(item.seq(), item.stamp(), view.timeOf(item), 1));
        return new Occurrences(view, wave);
    }

    /** Every item of a window. Those between two of its sample are known by their seqs. */
    public static Occurrences ofAll(WindowView view) {
        Wave wave = new Wave();
        long counted = view.firstSeq() - 1;
        for (Item item : view.sample()) {
            wave.add(item.seq(), item.stamp(), view.timeOf(item), item.seq() - counted);
            counted = item.seq();
        }
        return new Occurrences(view, wave);
    }
}
