package io.winnow.core.objective;

import io.winnow.core.model.Item;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An immutable set of items in the order they were added, with its value. Sets share their common beginning. */
public abstract class Selection {
    private final Objective objective;
    private final @Nullable Selection before;
    private final @Nullable Item last;
    private final double lastGain;
    private final double value;
    private final int size;

    protected Selection(Objective objective) {
        this.objective = objective;
        this.before = null;
        this.last = null;
        this.lastGain = 0;
        this.value = 0;
        this.size = 0;
    }

    protected Selection(Selection before, Item last, double lastGain) {
        this.objective = before.objective;
        this.before = before;
        this.last = last;
        this.lastGain = lastGain;
        this.value = before.value + lastGain;
        this.size = before.size + 1;
    }

    /** This set and one more item. */
    public abstract Selection plus(Item item);

    /** This set and these items, added in this order. */
    public Selection plusAll(List<Item> items) {
        Selection set = this;
        for (Item item : items) {
            set = set.plus(item);
        }
        return set;
    }

    protected abstract double computeGain(Item item);

    protected boolean reaches(Item item, double bar) {
        double gain = computeGain(item);
        return gain > 0 && gain >= bar;
    }

    /** This set, which must not be empty, without its last member. */
    public final Selection before() {
        return Objects.requireNonNull(before);
    }

    public final Item last() {
        return Objects.requireNonNull(last);
    }

    final double lastGain() {
        return lastGain;
    }

    /** f(item | this). */
    public final double gain(Item item) {
        objective.count(1);
        return computeGain(item);
    }

    /** Whether the item's gain is positive and reaches an {@link Objective#bar}. May stop as soon as it cannot. */
    public final boolean clears(Item item, double bar) {
        objective.count(1);
        return reaches(item, bar);
    }

    public final double value() {
        return value;
    }

    public final int size() {
        return size;
    }

    /** This set, unless the other is worth more. */
    public final Selection orBetter(Selection other) {
        return other.value > value ? other : this;
    }

    public final List<Item> items() {
        Item[] items = new Item[size];
        for (Selection set = this; set.before != null; set = set.before) {
            items[set.size - 1] = set.last;
        }
        return Arrays.asList(items);
    }

    /** Each member's gain over the members before it. */
    public final double[] gains() {
        double[] gains = new double[size];
        for (Selection set = this; set.before != null; set = set.before) {
            gains[set.size - 1] = set.lastGain;
        }
        return gains;
    }

    /** The members that pass the test, in the same order; this very set if all do. */
    public final Selection retain(Predicate<Item> keep) {
        Selection kept = this;
        for (Selection set = this; set.before != null; set = set.before) {
            if (!keep.test(set.last())) {
                kept = set.before;
            }
        }
        if (kept.size == size) {
            return this;
        }
        List<Item> later = new ArrayList<>(items().subList(kept.size + 1, size));
        later.removeIf(keep.negate());
        objective.count(later.size());
        return kept.plusAll(later);
    }
}
