package io.winnow.core.kernel;

import io.winnow.core.model.Item;
import java.util.List;

/** A positive semi-definite similarity that is 1 between an item and itself. */
public interface Kernel {

    /** Whether the item has nothing to compare, like a line with no words. Its similarity to all items is 0. */
    boolean isBlank(Item item);

    double between(Item a, Item b);

    /** Numbers in proportion to each item's similarity to a pivot. For one pivot, a layout would not pay. */
    default double[] likenessTo(Item pivot, List<Item> items) {
        return items.stream().mapToDouble(item -> between(pivot, item)).toArray();
    }

    /** Lays items out so that one pivot can be compared with all of them at once. */
    Columns over(List<Item> items, Scratch scratch);

    /** Comparisons of a pivot with each of a fixed list of items. */
    interface Columns {
        /** Writes what {@link Kernel#between} would return, bit for bit. */
        void similarity(Item pivot, double[] out);

        /** Writes numbers that rise with similarity, and still differ where it has rounded to 0. */
        default void closeness(Item pivot, double[] out) {
            similarity(pivot, out);
        }

        /** The closeness of items that have nothing in common. */
        default double unrelated() {
            return 0;
        }
    }
}
