package io.winnow.core.offline;

import io.winnow.core.constraint.Constraint;
import io.winnow.core.kernel.Scratch;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Objective;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import io.winnow.core.saved.Items;
import io.winnow.core.saved.Saved;
import java.util.Arrays;
import java.util.List;

/** What to maximise, and over which sets. */
public record Problem(Objective objective, Constraint constraint) {
    // Merging only saves work, so a crowded slot is given up on, and colliding hashes cannot make it slow.
    private static final int MAX_PROBES = 8;
    private static final int TAKEN_BY_COPY = -1;

    public int k() {
        return constraint.k();
    }

    /**
     * Prepares candidates, given oldest first. It leaves out those that are beyond the budget, and those for which a
     * newer copy can stand.
     */
    public Pool pool(List<Item> items) {
        return objective.pool(contenders(items));
    }

    /** The items that {@link #pool} keeps. */
    public List<Item> contenders(List<Item> items) {
        return withoutCopies(items.toArray(new Item[items.size()]));
    }

    /** As {@link #pool}, for items in any order, some of them listed twice. */
    public Pool poolOfUnsorted(List<Item> items) {
        return objective.pool(withoutCopies(Items.sorted(items)));
    }

    /** Works in place, from the newest item back. */
    private List<Item> withoutCopies(Item[] items) {
        int first = items.length;
        try (Scratch scratch = Scratch.borrow(items.length)) {
            int[] slots = scratch.table();
            for (int i = items.length - 1; i >= 0; i--) {
                Item item = items[i];
                boolean listedTwice = first < items.length && items[first].seq() == item.seq();
                int slot = slotFor(item, items, slots);
                if (!listedTwice && slot != TAKEN_BY_COPY && constraint.affords(item)) {
                    slots[slot] = first;
                    items[--first] = item;
                }
            }
        }
        return Arrays.asList(first == 0 ? items : Arrays.copyOfRange(items, first, items.length));
    }

    /** A slot holds 0, or one more than the index of a kept item. */
    private int slotFor(Item item, Item[] kept, int[] slots) {
        int labels =
                constraint.rules().isEmpty() ? 0 : item.attributes().labels().hashCode();
        int hash = (item.content().hashCode() + labels) * 0x9E3779B9;
        int slot = hash >>> (Integer.SIZE - Integer.numberOfTrailingZeros(slots.length));
        for (int probes = 0; probes < MAX_PROBES && slots[slot] != 0; probes++) {
            if (canStandFor(kept[slots[slot] - 1], item)) {
                return TAKEN_BY_COPY;
            }
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    /** The set of these saved items, which must be feasible. */
    public Selection restoreSet(List<Item> items) {
        Saved.require(constraint.allows(items), "a set has more than k items, or breaks a constraint");
        return objective.select(items);
    }

    private boolean canStandFor(Item newer, Item older) {
        return objective.areCopies(newer, older) && constraint.allowsInPlaceOf(newer, older);
    }
}
