package io.winnow.core.model;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The items that represent a window, and what is proven about them.
 *
 * @param picks at most k items of the window, in greedy order
 * @param value the objective's value of the picks, which is the sum of their gains
 * @param guarantee the proven least value / optimum: the algorithm's worst case or value / upperBound, whichever is
 *     more. Where it is null, a warning says why
 * @param upperBound a proven bound on the optimum; null when the guarantee is
 * @param firstSeq the window's oldest item, or {@code lastSeq + 1} if it is empty. Where time bounds a window of
 *     thousands of distinct stamps, this is the oldest item known to be in it
 * @param lastSeq the newest item accepted, or 0
 * @param warnings reasons to doubt that the settings suit the data
 */
public record Summary(
        List<Pick> picks,
        double value,
        @Nullable Double guarantee,
        @Nullable Double upperBound,
        long firstSeq,
        long lastSeq,
        List<String> warnings) {

    public Summary {
        picks = List.copyOf(picks);
        warnings = List.copyOf(warnings);
    }

    /**
     * A chosen item.
     *
     * @param gain what it adds to the picks before it
     * @param share the estimated part of the window that is nearest to it
     * @param relevance how well it answers the query, where the best item has 1; null without a query
     */
    public record Pick(
            Item item, double gain, double share, @Nullable Double relevance) {
        public Pick(Item item, double gain, double share) {
            this(item, gain, share, null);
        }
    }

    /** The sum of the picks' costs, added as the decimals that they print as. */
    public double cost() {
        return picks.stream()
                .map(pick -> BigDecimal.valueOf(pick.item().attributes().cost()))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .doubleValue();
    }

    /** The picks' items, in order. */
    public List<Item> items() {
        return picks.stream().map(Pick::item).toList();
    }
}
