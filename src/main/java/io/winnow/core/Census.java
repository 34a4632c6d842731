package io.winnow.core;

import io.winnow.core.count.ShapeTable;
import io.winnow.core.digest.Digester;
import io.winnow.core.engine.ItemType;
import io.winnow.core.model.Content;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.saved.Saved;
import io.winnow.core.trend.WindowView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The counts and the sample of a window at one moment, from which digests are made. It holds far less than the window,
 * and is immutable and thread-safe, so it can be read while the stream goes on, sent elsewhere, or merged with others.
 *
 * <pre>{@code
 * Digest both = Census.merge(Map.of("east", east.census(), "west", west.census())).digest(DigestQuery.DEFAULT);
 * }</pre>
 */
public final class Census {
    static final Census EMPTY = new Census(List.of());

    private final List<WindowView> views;
    private final List<String> warnings;
    private final Digester digester;

    Census(List<WindowView> views) {
        this(views, List.of());
    }

    private Census(List<WindowView> views, List<String> warnings) {
        this.views = views;
        this.warnings = warnings;
        digester = new Digester(views, warnings);
    }

    /**
     * The same census, whose digests also give these warnings, such as that a file was cut short. They are not saved.
     */
    public Census warned(List<String> more) {
        return new Census(
                views,
                Stream.concat(warnings.stream(), more.stream()).distinct().toList());
    }

    /**
     * Several windows as one, by name. For text, it has the patterns that one stream of all their lines would have.
     *
     * @throws InvalidSettingException if their items are not of one kind and dimension; it names the odd one
     */
    public static Census merge(Map<String, Census> byName) {
        List<WindowView> views = new ArrayList<>();
        new TreeMap<>(byName).forEach((name, census) -> census.views.forEach(view -> views.add(view.named(name))));
        Map<ItemType, Long> types =
                views.stream().collect(Collectors.groupingBy(WindowView::itemType, Collectors.counting()));
        if (types.size() > 1) {
            WindowView usual = Collections.max(views, Comparator.comparing(view -> types.get(view.itemType())));
            WindowView odd = views.stream()
                    .filter(view -> !view.itemType().equals(usual.itemType()))
                    .findFirst()
                    .orElseThrow();
            throw new InvalidSettingException(
                    "sessions", "cannot be combined: an item of " + describe(odd) + ", and one of " + describe(usual));
        }
        return new Census(List.copyOf(views))
                .warned(byName.values().stream()
                        .flatMap(census -> census.warnings.stream())
                        .sorted()
                        .toList());
    }

    private static String describe(WindowView view) {
        return "'" + view.source() + "' is " + view.itemType().inFull();
    }

    /** An estimate of the most that the counts of these items add to {@link Summarizer#bytes}. */
    public static long estimateGrowth(List<Item> batch) {
        return ShapeTable.estimateGrowth(batch);
    }

    /** The items in the window. */
    public long total() {
        return digester.total();
    }

    public Digest digest(DigestQuery query) {
        return digester.digest(query);
    }

    /**
     * One group of the digest, whether or not it had a row; empty if the window has none with this id.
     *
     * @param id any beginning of it will do
     * @throws InvalidSettingException if several groups' ids begin so
     */
    public Optional<Digest.Detail> group(String id, DigestQuery query) {
        return digester.detail(id, query);
    }

    /**
     * Tells which items belong to a {@link #group}, for looking through the input again. It is not thread-safe.
     *
     * @throws InvalidSettingException if several groups' ids begin so
     */
    public Optional<Predicate<Item>> members(String id, DigestQuery query) {
        return digester.members(id, query);
    }

    List<String> warnings() {
        return warnings;
    }

    List<WindowView> views() {
        return views;
    }

    /**
     * For each item, how many of its kind the window holds. For text those are the lines of its pattern. Otherwise they
     * are the items nearer to it than half the mean distance between two items, as estimated from the sample.
     *
     * @throws InvalidItemException for the first item that is not of the window's kind and dimension
     */
    public List<Long> seen(List<Item> items) {
        for (int i = 0; i < items.size() && !views.isEmpty(); i++) {
            Content content = items.get(i).content();
            if (!views.get(0).itemType().fits(content)) {
                throw new InvalidItemException(
                        i,
                        Names.of(content.kind()),
                        "the item is not " + views.get(0).itemType());
            }
        }
        return digester.seen(items);
    }

    /** For each of some items of the window, such as a summary's picks, the part of the window that is of its kind. */
    public List<Double> alike(List<Item> items) {
        return seen(items).stream()
                .map(count -> (double) Math.max(1, count) / Math.max(1, total()))
                .toList();
    }

    /** An estimate of the heap that it keeps in use. */
    public long bytes() {
        return views.stream().mapToLong(WindowView::bytes).sum();
    }

    /**
     * For sending to another process of the same release.
     *
     * @throws IllegalStateException if it is a merge, whose items' seqs no longer tell them apart
     */
    public SavedState save() {
        if (views.stream().anyMatch(view -> view.source() != null)) {
            throw new IllegalStateException("a merged census cannot be saved; save its parts");
        }
        return SavedState.ofParts(views.stream().map(WindowView::save).toList());
    }

    /**
     * The census that was saved.
     *
     * @throws IllegalArgumentException if the state is malformed
     */
    public static Census restore(SavedState state) {
        Saved.require(state.parts().size() <= 1, "the saved state is not a census");
        return Saved.reading(
                () -> new Census(state.parts().stream().map(WindowView::restore).toList()));
    }
}
