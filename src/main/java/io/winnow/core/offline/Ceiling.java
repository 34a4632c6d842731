package io.winnow.core.offline;

import io.winnow.core.constraint.Budget;
import io.winnow.core.constraint.Constraint;
import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.objective.Pool;
import io.winnow.core.saved.Saved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A bound on the optimum from the values of single items. By submodularity no set is worth more than its items are
 * apart, so the k largest values bound it, and so does the best use of a budget where items may be taken in part.
 */
public final class Ceiling {
    private final @Nullable LargestValues largest;
    private final @Nullable FractionalKnapsack knapsack;

    public Ceiling(Constraint constraint) {
        Budget budget = constraint.budget();
        largest = budget == null || budget.limitsCount() ? new LargestValues(constraint.k()) : null;
        knapsack = budget == null ? null : new FractionalKnapsack(budget);
    }

    /** Takes into account a pool's candidates from an index on. */
    public Ceiling include(Pool pool, int from) {
        for (int i = from; i < pool.size(); i++) {
            include(pool.items().get(i), pool.single(i));
        }
        return this;
    }

    /** The item must be within the budget. */
    public void include(Item item, double value) {
        include(value, item.attributes().cost());
    }

    /** The cost must be within the budget. */
    public void include(double value, double cost) {
        if (largest != null) {
            largest.add(value);
        }
        if (knapsack != null) {
            knapsack.addAtCost(value, cost);
        }
    }

    /** The other must be for the same constraint. */
    public void include(Ceiling other) {
        if (largest != null) {
            largest.addAll(Objects.requireNonNull(other.largest));
        }
        if (knapsack != null) {
            knapsack.addAll(Objects.requireNonNull(other.knapsack));
        }
    }

    public double bound() {
        return Math.min(
                largest == null ? Double.POSITIVE_INFINITY : largest.sum(),
                knapsack == null ? Double.POSITIVE_INFINITY : knapsack.bound());
    }

    /** A node that has these numbers first, and these items. */
    public SavedState saveWith(List<Long> first, List<Item> items) {
        List<Long> numbers = new ArrayList<>(first);
        if (largest != null) {
            Arrays.stream(largest.ascending()).forEach(value -> numbers.add(Double.doubleToLongBits(value)));
        }
        return new SavedState(numbers, items, knapsack == null ? List.of() : List.of(knapsack.save()));
    }

    /** Reads what {@link #saveWith} put after so many numbers. */
    public static Ceiling restore(Constraint constraint, SavedState state, int from) {
        Ceiling ceiling = new Ceiling(constraint);
        for (int i = from; ceiling.largest != null && i < state.numbers().size(); i++) {
            ceiling.largest.add(Saved.amount(state, i));
        }
        if (ceiling.knapsack != null) {
            ceiling.knapsack.restore(state.parts().get(0));
        }
        return ceiling;
    }
}
