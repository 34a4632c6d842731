package io.winnow.core;

import io.winnow.core.model.Item;
import io.winnow.core.offline.SubmodularityCheck;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An objective of your own, for {@link Settings.Builder#objective(SetFunction)}. Every algorithm runs it, and every
 * guarantee holds, provided that
 *
 * <ul>
 *   <li>the empty set is worth 0, and no item lowers a set's value;
 *   <li>it is submodular: an item adds no more to a set than to any part of that set;
 *   <li>it depends on nothing but the items' contents and attributes, and never throws;
 *   <li>no gain is above 1e250.
 * </ul>
 *
 * <p>{@link #findViolation} tries these out. A saved state holds only items, so restore it with the same function.
 * Equal items are not merged, as they are for log-det and coverage. Shares go by the cosine.
 */
@FunctionalInterface
public interface SetFunction {
    /** What these items are worth together, in any order. */
    double value(List<Item> set);

    /** What the item adds to the set. Algorithms ask only for this, so override it if there is a quicker way. */
    default double gain(List<Item> set, Item item) {
        List<Item> grown = new ArrayList<>(set);
        grown.add(item);
        return value(grown) - value(set);
    }

    /**
     * Tries the function on random sets of these items, the same ones each time. Finding nothing is no proof.
     *
     * @param examples at least two items like the stream's
     * @return the first broken promise, with the places in {@code examples} of the items that show it
     */
    default Optional<String> findViolation(List<Item> examples) {
        return new SubmodularityCheck(this::value, this::gain, examples).findViolation();
    }
}
