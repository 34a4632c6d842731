package io.winnow.core.digest;

import io.winnow.core.model.Item;
import io.winnow.core.saved.Items;
import io.winnow.core.trend.Occurrences;
import io.winnow.core.trend.WindowView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A uniform sample of one or more windows together, and after it their other items that are at hand. */
public final class JoinedSample {
    private static final int MOST_SAMPLED = 1280;
    private static final int MOST_OTHERS = 16_384;

    public final List<Item> items = new ArrayList<>();
    public final List<WindowView> viewOfItem = new ArrayList<>();
    public final int sampled;
    public final long total;

    private final List<WindowView> views;

    /** Each window's sample is thinned to the rate of the sparsest, and further if they are many. */
    public JoinedSample(List<WindowView> views) {
        this.views = views;
        total = views.stream().mapToLong(WindowView::total).sum();
        double rate = views.stream()
                .mapToDouble(view -> (double) view.sample().size() / view.total())
                .reduce((double) MOST_SAMPLED / total, Math::min);
        for (WindowView view : views) {
            FieldTraits.spaced(view.sample(), (int) Math.max(1, Math.round(rate * view.total())))
                    .forEach(item -> add(view, item));
        }
        sampled = items.size();
        Set<Item> taken = Collections.newSetFromMap(new IdentityHashMap<>());
        taken.addAll(items);
        for (WindowView view : views) {
            List<Item> others = Stream.concat(view.held().stream(), view.sample().stream())
                    .filter(item -> !taken.contains(item))
                    .toList();
            FieldTraits.spaced(others, MOST_OTHERS / views.size()).forEach(item -> add(view, item));
        }
    }

    private void add(WindowView view, Item item) {
        items.add(item);
        viewOfItem.add(view);
    }

    public List<Item> sample() {
        return items.subList(0, sampled);
    }

    /** How many items of the windows each sampled one stands for. */
    public double weight() {
        return (double) total / sampled;
    }

    /** When the items at these places came. */
    List<Occurrences> occurrences(IntStream places) {
        IdentityHashMap<WindowView, List<Item>> byView = new IdentityHashMap<>();
        places.forEach(place -> byView.computeIfAbsent(viewOfItem.get(place), view -> new ArrayList<>())
                .add(items.get(place)));
        return views.stream()
                .filter(byView::containsKey)
                .map(view -> Occurrences.of(view, Items.inOrder(byView.getOrDefault(view, List.of()))))
                .toList();
    }

    /** Tells an item from every other, for as long as the same windows are merged. */
    public String idOf(int place) {
        String source = viewOfItem.get(place).source();
        long number = items.get(place).seq() + (source == null ? 0 : (long) source.hashCode() << Short.SIZE);
        // An odd factor keeps ids distinct, and makes their beginnings differ too.
        return Digester.id(number * 0x9E3779B97F4BL);
    }
}
