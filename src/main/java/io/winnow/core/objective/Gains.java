package io.winnow.core.objective;

import io.winnow.core.model.Item;
import java.util.List;
import java.util.function.Predicate;

/** The gains of a pool's candidates over a set that grows. Use only one of the four ways to find one. */
public interface Gains {
    /** No candidate. */
    int NONE = -1;

    /** The first candidate from this index on whose gain is positive and reaches the bar. Indices never go back. */
    int next(int from, double bar);

    /** As {@link #next}, where a candidate must gain at least {@code rate} times its size. */
    int nextForSize(int from, double rate, double[] sizes);

    /**
     * The allowed candidate with the largest positive gain, the newest winning a tie. A candidate that is once not
     * allowed is never looked at again.
     */
    int best(Predicate<Item> allowed);

    /** As {@link #best}, by gain ÷ size. The sizes must be positive, and the same in every call. */
    int bestForSize(Predicate<Item> allowed, double[] sizes);

    /** Adds the candidate that was just found. */
    void add(int index);

    /** The set so far. */
    Selection selection();

    /** That set's size, which may cost less to find. */
    default int size() {
        return selection().size();
    }

    default List<Item> items() {
        return selection().items();
    }
}
