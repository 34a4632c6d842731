package io.winnow.core.window;

import io.winnow.core.model.Item;
import io.winnow.core.offline.Ceiling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A feasible set of items from the window.
 *
 * @param guarantee the proven least value / optimum, or 0 where nothing is proven
 * @param ceiling covers every item of the window, if the algorithm keeps one
 * @param itemsHeld the most items that a streaming algorithm held, if one ran for this query; else 0
 */
public record Answer(
        List<Item> items, double guarantee, @Nullable Ceiling ceiling, int itemsHeld) {

    public static Answer unproven(List<Item> items) {
        return proven(items, 0);
    }

    static Answer proven(List<Item> items, double guarantee) {
        return new Answer(items, guarantee, null, 0);
    }
}
