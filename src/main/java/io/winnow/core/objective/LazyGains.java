package io.winnow.core.objective;

import io.winnow.core.model.Item;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Minoux's lazy evaluation, for any objective: gains only fall as a set grows, so a stale one is an upper bound. */
final class LazyGains implements Gains {
    private final Pool pool;
    private @Nullable Queue<Bound> bounds;
    private Selection set;

    /** A candidate's gain when the set had {@code size} members. The largest comes first, and then the newest. */
    private record Bound(double gain, int index, int size) implements Comparable<Bound> {
        @Override
        public int compareTo(Bound other) {
            return gain != other.gain ? Double.compare(other.gain, gain) : Integer.compare(other.index, index);
        }
    }

    LazyGains(Pool pool, Selection set) {
        this.pool = pool;
        this.set = set;
    }

    @Override
    public int next(int from, double bar) {
        for (int i = from; i < pool.size(); i++) {
            if (pool.single(i) >= bar && set.clears(pool.items().get(i), bar)) {
                return i;
            }
        }
        return NONE;
    }

    @Override
    public int nextForSize(int from, double rate, double[] sizes) {
        for (int i = from; i < pool.size(); i++) {
            double needed = rate * sizes[i];
            if (pool.single(i) >= needed
                    && set.clears(pool.items().get(i), pool.objective().bar(needed))) {
                return i;
            }
        }
        return NONE;
    }

    @Override
    public int best(Predicate<Item> allowed) {
        return best(allowed, index -> 1);
    }

    @Override
    public int bestForSize(Predicate<Item> allowed, double[] sizes) {
        return best(allowed, index -> sizes[index]);
    }

    private int best(Predicate<Item> allowed, IntToDoubleFunction size) {
        if (bounds == null) {
            List<Bound> singles = new ArrayList<>(pool.size());
            for (int i = 0; i < pool.size(); i++) {
                singles.add(new Bound(pool.single(i) / size.applyAsDouble(i), i, 0));
            }
            bounds = new PriorityQueue<>(singles);
        }
        for (Bound top = bounds.poll(); top != null && top.gain > 0; top = bounds.poll()) {
            Item item = pool.items().get(top.index);
            if (!allowed.test(item)) {
                // What shuts out one candidate shuts out many, and the queue is slow to give them up one by one.
                bounds.removeIf(bound -> !allowed.test(pool.items().get(bound.index)));
            } else if (top.size == set.size()) {
                return top.index;
            } else {
                bounds.add(new Bound(set.gain(item) / size.applyAsDouble(top.index), top.index, set.size()));
            }
        }
        return NONE;
    }

    @Override
    public void add(int index) {
        set = set.plus(pool.items().get(index));
    }

    @Override
    public Selection selection() {
        return set;
    }
}
