package io.winnow.core.constraint;

import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;

/**
 * The picks' costs add up to at most {@code max}.
 *
 * @param k the most picks
 * @param limitsCount whether k is a limit of its own. If not, a cost counts as at least max / k, so that the budget
 *     alone keeps a set to k items
 */
public record Budget(double max, int k, boolean limitsCount) {
    public static final String NOTHING_FITS = "Every item costs more than the whole budget.";

    // So that costs of 0.1 and 0.2 fit in 0.3.
    private static final double ROUNDING = 1 + 0x1p-46;

    /** The cost that the item came with, or a text's size in UTF-8, or else 0. */
    public static double ownCost(Item item) {
        return item.attributes().cost() == 0 && item.content() instanceof Text text
                ? Math.max(1, text.line().getBytes(StandardCharsets.UTF_8).length)
                : item.attributes().cost();
    }

    /** The item's cost, as it counts against the budget. */
    public double costOf(Item item) {
        return counted(item.attributes().cost());
    }

    /** What a cost counts as. */
    public double counted(double cost) {
        return limitsCount ? cost : Math.max(cost, max / k);
    }

    public boolean affords(Item item) {
        return affords(item.attributes().cost());
    }

    public boolean affords(double cost) {
        return counted(cost) <= max * ROUNDING;
    }

    Predicate<Item> roomBeside(List<Item> members) {
        // Summed with compensation, so that the order of the members makes next to no difference.
        double spent = members.stream().mapToDouble(this::costOf).sum();
        return item -> spent + costOf(item) <= max * ROUNDING;
    }

    /** The part of the budget that the item takes, or the part of the k places if that is more. */
    public double shareOf(Item item) {
        return Math.max(item.attributes().cost() / max, 1.0 / k);
    }

    /**
     * The size by which a threshold ladder measures the item. A set that is full has a size of at least 1, and one
     * that breaks the budget a size above 2.
     */
    public double sizeOf(Item item) {
        return Math.max(2 * costOf(item) / max, 1.0 / k);
    }

    /** The most that the sizes of a feasible set add up to. */
    public int largestSize() {
        return limitsCount ? 3 : 2;
    }
}
