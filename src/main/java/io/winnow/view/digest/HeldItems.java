package io.winnow.view.digest;

import io.winnow.core.Extract;
import io.winnow.core.model.Digest;
import io.winnow.core.model.Item;
import io.winnow.view.Searched;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The items of one or more windows that can be looked through, for a group's examples and their neighbours. */
public final class HeldItems {
    private static final String UNNAMED = "";
    private static final Comparator<Item> BY_SEQ = Comparator.comparingLong(Item::seq);

    private final Map<String, List<Item>> bySource;
    private final Searched searched;

    private HeldItems(Map<String, List<Item>> bySource, Searched searched) {
        this.bySource = bySource;
        this.searched = searched;
    }

    /** The extract needs its items. */
    public static HeldItems of(Extract extract) {
        Map<String, List<Item>> bySource = new TreeMap<>();
        extract.sources().forEach((name, source) -> bySource.put(name, source.items()));
        return new HeldItems(bySource.isEmpty() ? Map.of(UNNAMED, extract.items()) : bySource, Searched.of(extract));
    }

    /** All the items of one input, with rising seqs. */
    public static HeldItems of(List<Item> items) {
        return new HeldItems(Map.of(UNNAMED, items), new Searched(items.size(), items.size()));
    }

    Searched searched() {
        return searched;
    }

    /** At most so many of the items that pass a test, newest first. */
    List<Digest.Example> newest(Predicate<Item> test, long most) {
        List<Digest.Example> found = new ArrayList<>();
        bySource.forEach((source, items) -> {
            long left = most;
            for (int i = items.size() - 1; i >= 0 && left > 0; i--) {
                if (test.test(items.get(i))) {
                    found.add(new Digest.Example(items.get(i), source.equals(UNNAMED) ? null : source));
                    left--;
                }
            }
        });
        // Within one window, the newest is the last that came, whatever time it bears.
        if (bySource.size() > 1) {
            found.sort(Comparator.comparing(HeldItems::timeOf).reversed());
        }
        return found.subList(0, (int) Math.min(most, found.size()));
    }

    private static Instant timeOf(Digest.Example example) {
        Item item = example.item();
        return Objects.requireNonNullElse(
                item.attributes().time(), Instant.EPOCH.plus(item.stamp(), ChronoUnit.MICROS));
    }

    /** Those of an example's window whose seqs lie from {@code from} to {@code to} beyond its own, oldest first. */
    List<Item> beside(Digest.Example example, int from, int to) {
        List<Item> items = bySource.getOrDefault(Objects.requireNonNullElse(example.source(), UNNAMED), List.of());
        return items.subList(firstFrom(items, example.item(), from), firstFrom(items, example.item(), to + 1));
    }

    private static int firstFrom(List<Item> items, Item item, int offset) {
        Item sought = new Item(item.seq() + offset, 0, item.content(), item.attributes());
        int found = Collections.binarySearch(items, sought, BY_SEQ);
        return found >= 0 ? found : -found - 1;
    }
}
