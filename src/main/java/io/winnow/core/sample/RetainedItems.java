package io.winnow.core.sample;

import io.winnow.core.model.Item;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * Every item of a window, oldest first. They are kept in chunks, which a reader's list shares, so that it copies no
 * item: a slot that a reader can see is never written again.
 */
public final class RetainedItems {
    private static final int CHUNK = 512;
    private static final int BYTES_PER_SLOT = 8;

    private final List<@Nullable Item[]> chunks = new ArrayList<>();
    private int head;
    private int size;
    private long bytes;
    private boolean firstChunkIsShared;

    public void add(Item item) {
        int end = head + size++;
        if (end == CHUNK * chunks.size()) {
            chunks.add(new Item[CHUNK]);
        }
        chunks.get(end / CHUNK)[end % CHUNK] = item;
        bytes += BYTES_PER_SLOT + item.bytes();
    }

    /** Lets go of the items from before a window. */
    public void expire(Horizon horizon) {
        while (size > 0 && !horizon.admits(get(0))) {
            bytes -= BYTES_PER_SLOT + get(0).bytes();
            if (firstChunkIsShared) {
                chunks.set(0, chunks.get(0).clone());
                firstChunkIsShared = false;
            }
            chunks.get(0)[head++] = null;
            size--;
            if (head == CHUNK) {
                chunks.remove(0);
                head = 0;
                firstChunkIsShared = size > 0;
            }
        }
    }

    /** The items of a window as they are now, in a list that never changes. */
    public List<Item> within(Horizon horizon) {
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
        firstChunkIsShared = size > 0;
        return new Shared(List.copyOf(chunks), head + low, size - low);
    }

    public int size() {
        return size;
    }

    /** An estimate of the heap that the items take. */
    public long bytes() {
        return bytes;
    }

    private Item get(int index) {
        return itemAt(chunks, head + index);
    }

    private static Item itemAt(List<@Nullable Item[]> chunks, int slot) {
        return Objects.requireNonNull(chunks.get(slot / CHUNK)[slot % CHUNK]);
    }

    private static final class Shared extends AbstractList<Item> implements RandomAccess {
        private final List<@Nullable Item[]> chunks;
        private final int first;
        private final int size;

        Shared(List<@Nullable Item[]> chunks, int first, int size) {
            this.chunks = chunks;
            this.first = first;
            this.size = size;
        }

        @Override
        public Item get(int index) {
            return itemAt(chunks, first + Objects.checkIndex(index, size));
        }

        @Override
        public int size() {
            return size;
        }
    }
}
