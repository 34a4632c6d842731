package io.winnow.core.offline;

import io.winnow.core.constraint.Budget;
import io.winnow.core.constraint.Constraint;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Gains;
import io.winnow.core.objective.Objective;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The greedy algorithm of Nemhauser, Wolsey and Fisher (1978): take the allowed item of largest gain, until there are
 * k or none gains anything. For monotone f it is within 1 - 1/e of the optimum under cardinality, and 1/(p+1) under p
 * matroids. The pool decides how gains are found: lazily, or a column at a time. The newest item wins a tie.
 *
 * <p>Under a budget it goes by gain for {@link Budget#shareOf share}, and passes over what no longer fits.
 */
public final class Greedy {
    private Greedy() {}

    public static Selection over(Problem problem, Pool pool) {
        return run(problem, pool).selection();
    }

    /** The items may come in any order. */
    public static Selection over(Problem problem, List<Item> items) {
        try (Pool pool = problem.poolOfUnsorted(items)) {
            return over(problem, pool);
        }
    }

    /** Goes by gain for any positive measure of an item's size. */
    public static Selection bySize(Problem problem, Pool pool, ToDoubleFunction<Item> size) {
        return run(problem, pool, pool.measure(size)).selection();
    }

    /** Goes by gain alone, even under a budget. */
    public static Selection byGain(Problem problem, Pool pool) {
        return run(problem, pool, null).selection();
    }

    private static Gains run(Problem problem, Pool pool) {
        Budget budget = problem.constraint().budget();
        return run(problem, pool, budget == null ? null : pool.measure(budget::shareOf));
    }

    private static Gains run(Problem problem, Pool pool, double @Nullable [] sizes) {
        Gains gains = pool.gainsOver(problem.objective().empty());
        Supplier<List<Item>> members = gains::items;
        while (gains.size() < problem.k()) {
            Predicate<Item> allowed = problem.constraint().roomBeside(members);
            int best = sizes == null ? gains.best(allowed) : gains.bestForSize(allowed, sizes);
            if (best == Gains.NONE) {
                break;
            }
            gains.add(best);
        }
        return gains;
    }

    /** A feasible set in greedy order, without the members that add nothing. Its value does not fall. */
    public static Selection tidy(Objective objective, List<Item> members) {
        return over(new Problem(objective, Constraint.cardinality(members.size())), members);
    }
}
