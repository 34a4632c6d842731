package io.winnow.core.stream;

import io.winnow.core.constraint.Budget;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Gains;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Problem;
import java.util.IdentityHashMap;

/**
 * The {@link Ladder} under a budget, where an item has the budget's {@link Budget#sizeOf size}. With h the best value
 * so far, any items O that it has seen have f(O) ≤ h·(1 + (1+ε)·size(O)). The proof is in docs/algorithms.md.
 *
 * <p>A set that would overflow is worth enough to close its rung, so the checks for room only guard against rounding.
 * No size is below 1/k, which keeps the open rungs to log(k) / ε however cheap an item is.
 */
final class BudgetLadder extends Ladder {
    private final Budget budget;

    private BudgetLadder(Problem problem, Powers powers, Budget budget) {
        super(problem, powers, 1);
        this.budget = budget;
    }

    private BudgetLadder(BudgetLadder original) {
        super(original);
        budget = original.budget;
    }

    static Base base(Problem problem, double epsilon, Budget budget) {
        Powers powers = new Powers(epsilon);
        double factor = 1 + (1 + epsilon) * budget.largestSize();
        return new Base(
                () -> new BudgetLadder(problem, powers, budget), 1 / factor, step -> 1 / (1 + (1 + step) * factor));
    }

    @Override
    public void offer(Item item) {
        if (budget.affords(item)) {
            double value = problem.objective().valueOf(item);
            double size = budget.sizeOf(item);
            adoptSingle(item, value);
            openUpTo(value / size);
            // Neighbours often hold the very same set, and then go on sharing it.
            IdentityHashMap<Selection, Selection> grown = new IdentityHashMap<>(2);
            climb(rung -> {
                Selection set = rung.set();
                double needed = powers.get(rung.exponent()) * size;
                boolean takes = value >= needed
                        && set.clears(item, problem.objective().bar(needed))
                        && problem.constraint().roomBeside(set::items).test(item);
                return takes ? grown.computeIfAbsent(set, before -> before.plus(item)) : set;
            });
        }
    }

    @Override
    public void offer(Pool pool, int from) {
        adoptBestSingle(pool, from);
        double[] sizes = pool.measure(budget::sizeOf);
        double densest = 0;
        for (int i = from; i < pool.size(); i++) {
            densest = Math.max(densest, pool.single(i) / sizes[i]);
        }
        double highest = densest;
        openUpTo(highest);
        climb(rung -> powers.get(rung.exponent()) > highest ? rung.set() : grow(rung, pool, from, sizes));
    }

    private Selection grow(Rung rung, Pool pool, int from, double[] sizes) {
        double rate = powers.get(rung.exponent());
        Gains gains = pool.gainsOver(rung.set());
        int index = gains.nextForSize(from, rate, sizes);
        while (index != Gains.NONE
                && problem.constraint()
                        .roomBeside(gains::items)
                        .test(pool.items().get(index))) {
            gains.add(index);
            index = gains.size() < problem.k() ? gains.nextForSize(index + 1, rate, sizes) : Gains.NONE;
        }
        return gains.selection();
    }

    @Override
    public InsertionOnly copy() {
        return new BudgetLadder(this);
    }
}
