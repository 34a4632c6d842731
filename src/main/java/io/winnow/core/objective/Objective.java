package io.winnow.core.objective;

import io.winnow.core.model.Item;
import java.util.List;

/**
 * A non-negative submodular function of sets of items, with f(∅) = 0. A new one needs only a {@link Selection}; it may
 * also bring a faster {@link Pool}.
 */
public abstract class Objective {
    private long calls;

    /** The empty set, from which all others grow. */
    public abstract Selection empty();

    public boolean isMonotone() {
        return true;
    }

    /** f({item}). */
    public double valueOf(Item item) {
        return empty().gain(item);
    }

    /** The most that one item is worth, unless it {@link #exceedsUsualValue}. */
    public double usualValue() {
        return Double.POSITIVE_INFINITY;
    }

    public boolean exceedsUsualValue(Item item) {
        return false;
    }

    /** Whether either item could stand for the other in any set. */
    public boolean areCopies(Item a, Item b) {
        return a.content().equals(b.content());
    }

    /**
     * A gain on the scale on which this objective compares gains most cheaply. It rises with the gain, and is what
     * {@link Selection#clears} and {@link Gains#next} take.
     */
    public double bar(double gain) {
        return gain;
    }

    /** Prepares candidates, oldest first, for many gains. */
    public Pool pool(List<Item> items) {
        return new Pool(this, items);
    }

    /** The set of these items, added in this order. */
    public final Selection select(List<Item> items) {
        return empty().plusAll(items);
    }

    /** The marginal gains asked for so far. A gain counts the same whether or not its work was shared. */
    public long calls() {
        return calls;
    }

    /** Adds to {@link #calls}. */
    public final void count(long gains) {
        calls += gains;
    }
}
