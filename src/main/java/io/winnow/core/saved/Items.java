package io.winnow.core.saved;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Lists of items by seq. */
public final class Items {
    private static final Comparator<Item> BY_SEQ = (a, b) -> Long.compare(a.seq(), b.seq());

    private Items() {}

    /** The items oldest first, in an array of their own. */
    public static Item[] sorted(List<Item> items) {
        Item[] sorted = items.toArray(new Item[items.size()]);
        Arrays.sort(sorted, BY_SEQ);
        return sorted;
    }

    /** The items oldest first, each once. */
    public static List<Item> inOrder(List<Item> items) {
        Item[] sorted = sorted(items);
        List<Item> distinct = new ArrayList<>(sorted.length);
        for (int i = 0; i < sorted.length; i++) {
            if (i == 0 || sorted[i].seq() != sorted[i - 1].seq()) {
                distinct.add(sorted[i]);
            }
        }
        return distinct;
    }

    /** Those of the first list that the second lacks. Both are oldest first. */
    public static List<Item> without(List<Item> items, List<Item> unwanted) {
        long[] seqs = unwanted.stream().mapToLong(Item::seq).toArray();
        return items.stream()
                .filter(item -> Arrays.binarySearch(seqs, item.seq()) < 0)
                .toList();
    }

    /** Every item of a saved state, oldest first, each once. */
    public static List<Item> heldBy(SavedState state) {
        List<Item> items = new ArrayList<>();
        collect(state, items);
        return inOrder(items);
    }

    private static void collect(SavedState state, List<Item> into) {
        into.addAll(state.items());
        state.parts().forEach(part -> collect(part, into));
    }
}
