package io.winnow.core.sample;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.saved.Saved;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Items oldest first, in a ring that grows and shrinks as needed. */
public final class ItemQueue extends AbstractList<Item> implements RandomAccess {
    private static final int SMALLEST = 8;

    private @Nullable Item[] ring = new Item[SMALLEST];
    private int head;
    private int size;

    @Override
    public boolean add(Item item) {
        if (size == ring.length) {
            resize(2 * size);
        }
        ring[slot(size++)] = item;
        return true;
    }

    /** Adds an item, and drops the oldest if there would be more than {@code most}. */
    public void push(Item item, int most) {
        if (size == most && size == ring.length) {
            if (head == 0) {
                // The collector makes a store into an old array far dearer than one into a young copy.
                ring = ring.clone();
            }
            ring[head] = item;
            head = slot(1);
        } else {
            if (size == most) {
                dropOldest();
            }
            add(item);
        }
    }

    @Override
    public Item get(int index) {
        return Objects.requireNonNull(ring[slot(Objects.checkIndex(index, size))]);
    }

    @Override
    public int size() {
        return size;
    }

    public Item dropOldest() {
        Item oldest = get(0);
        ring[head] = null;
        head = slot(1);
        if (--size == ring.length / 8 && ring.length > SMALLEST) {
            resize(ring.length / 2);
        }
        return oldest;
    }

    /** Drops the items from before a window. */
    public void expire(Horizon horizon) {
        while (size > 0 && !horizon.admits(get(0))) {
            dropOldest();
        }
    }

    /** Keeps the items that pass the test, which sees them newest first. */
    public void thin(Predicate<Item> keep) {
        int first = size;
        for (int i = size - 1; i >= 0; i--) {
            Item item = get(i);
            ring[slot(i)] = null;
            if (keep.test(item)) {
                ring[slot(--first)] = item;
            }
        }
        head = slot(first);
        size -= first;
    }

    /** A copy of the items that are in a window. */
    public List<Item> within(Horizon horizon) {
        return newest(countWithin(horizon));
    }

    int countWithin(Horizon horizon) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (horizon.admits(get(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return size - low;
    }

    /** A copy of the newest items. */
    public List<Item> newest(int count) {
        return copy(size - count, count);
    }

    /** A copy of so many items from an index on. */
    public List<Item> copy(int from, int count) {
        Item[] items = new Item[count];
        int first = slot(from);
        int beforeWrap = Math.min(count, ring.length - first);
        System.arraycopy(ring, first, items, 0, beforeWrap);
        System.arraycopy(ring, 0, items, beforeWrap, count - beforeWrap);
        return Arrays.asList(items);
    }

    public SavedState save() {
        return SavedState.ofItems(this);
    }

    public void restore(SavedState state) {
        addAll(Saved.itemsInOrder(state));
    }

    private int slot(int index) {
        return (head + index) & (ring.length - 1);
    }

    private void resize(int capacity) {
        ring = toArray(new Item[capacity]);
        head = 0;
    }
}
