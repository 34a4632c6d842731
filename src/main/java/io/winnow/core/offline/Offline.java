package io.winnow.core.offline;

import io.winnow.core.constraint.Budget;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Objective;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import io.winnow.core.saved.Items;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The best proven way to solve a problem outright: {@link Greedy} for a monotone objective. Under a budget that is
 * the better of going by gain for cost and by gain alone, which starts with the best single item.
 *
 * <p>Otherwise the scheme of Gupta, Roth, Schoenebeck and Talwar (2010): the best of a greedy round, a second round on
 * what the first left, and the deterministic double greedy of Buchbinder et al. (2012) on the first's picks. The
 * optimum is at most p+1 times each round plus 3 times the double greedy, so the ratio is 1/(2p+5).
 */
public final class Offline {
    /** The most candidates times picks in one pool. Under log-det each pair takes a number. */
    public static final int LARGEST_POOL = 1 << 23;

    private Offline() {}

    /**
     * Cuts candidates down to what one pool may hold, by solving for the oldest and keeping their picks, again and
     * again. That proves nothing, but loses little, as a pool is several times k.
     *
     * @param items oldest first
     * @param spared how many of the newest must stay
     */
    public static List<Item> narrow(Problem problem, List<Item> items, int spared) {
        int most = Math.max(LARGEST_POOL / problem.k(), 2 * problem.k() + spared);
        List<Item> kept = List.of();
        int from = 0;
        while (kept.size() + items.size() - from > most) {
            // No more than is needed to get under the limit.
            int to = Math.min(from + most - kept.size(), items.size() - most + problem.k());
            try (Pool pool = problem.pool(joined(kept, items.subList(from, to)))) {
                kept = Items.inOrder(solve(problem, pool).items());
            }
            from = to;
        }
        return from == 0 ? items : joined(kept, items.subList(from, items.size()));
    }

    private static List<Item> joined(List<Item> older, List<Item> newer) {
        return Stream.concat(older.stream(), newer.stream()).toList();
    }

    /** The proven least value / optimum of {@link #solve}. */
    public static double ratio(Problem problem) {
        Budget budget = problem.constraint().budget();
        if (budget != null) {
            return (1 - StrictMath.exp(budget.limitsCount() ? -0.5 : -1)) / 2;
        }
        int p = problem.constraint().p();
        if (!problem.objective().isMonotone()) {
            return 1.0 / (2 * p + 5);
        }
        return problem.constraint().isCardinality() ? 1 - 1 / Math.E : 1.0 / (p + 1);
    }

    public static Selection solve(Problem problem, Pool pool) {
        Selection first = Greedy.over(problem, pool);
        Budget budget = problem.constraint().budget();
        if (budget != null) {
            Selection better = first.orBetter(Greedy.byGain(problem, pool));
            // Where both limits bind, an item should pay for its place as well as for its cost.
            return first.size() < problem.k() && better.size() < problem.k()
                    ? better
                    : better.orBetter(Greedy.bySize(
                            problem, pool, item -> budget.costOf(item) / budget.max() + 1.0 / budget.k()));
        }
        if (problem.objective().isMonotone()) {
            return first;
        }
        List<Item> rest = new ArrayList<>(pool.items());
        rest.removeAll(new HashSet<>(first.items()));
        return first.orBetter(Greedy.over(problem, rest)).orBetter(doubleGreedy(problem.objective(), first));
    }

    private static Selection doubleGreedy(Objective objective, Selection all) {
        Selection growing = objective.empty();
        Selection shrinking = all;
        for (Item item : all.items()) {
            Selection without = shrinking.retain(member -> member.seq() != item.seq());
            if (growing.gain(item) >= without.value() - shrinking.value()) {
                growing = growing.plus(item);
            } else {
                shrinking = without;
            }
        }
        return growing;
    }
}
