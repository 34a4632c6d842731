package io.winnow.core.stream;

import io.winnow.core.model.Item;
import io.winnow.core.objective.Gains;
import io.winnow.core.objective.Pool;
import io.winnow.core.offline.Problem;
import java.util.List;

/**
 * The {@link Ladder} for at most k items, where every item has size 1.
 *
 * <p>With h the best value so far, any j items O have f(O) ≤ h·(1 + (1+ε)·j/k). For j = k that is about the sieve's
 * ratio, but it is tighter for fewer items, which is what improves the window's guarantee. Only τ from h/k up to the
 * {@link LadderTop} can matter. The proof is in docs/algorithms.md.
 */
public final class ThresholdLadder extends Ladder {
    private final LadderTop top;

    private ThresholdLadder(Problem problem, Powers powers, LadderTop top) {
        super(problem, powers, problem.k());
        this.top = top;
    }

    private ThresholdLadder(ThresholdLadder original) {
        super(original);
        top = original.top;
    }

    public static Base base(Problem problem, double epsilon, LadderTop top) {
        Powers powers = new Powers(epsilon);
        return new Base(() -> new ThresholdLadder(problem, powers, top), 1 / (2 * (1 + epsilon)), true);
    }

    @Override
    public void offer(Item item) {
        try (Pool pool = problem.pool(List.of(item))) {
            offer(pool, 0);
        }
    }

    @Override
    public void offer(Pool pool, int from) {
        openUpTo(Math.min(adoptBestSingle(pool, from), top.highestRung()));
        climb(rung -> {
            double bar = problem.objective().bar(powers.get(rung.exponent()));
            Gains gains = pool.gainsOver(rung.set());
            int index = gains.next(from, bar);
            while (index != Gains.NONE) {
                gains.add(index);
                index = gains.size() < problem.k() ? gains.next(index + 1, bar) : Gains.NONE;
            }
            return gains.selection();
        });
    }

    @Override
    public InsertionOnly copy() {
        return new ThresholdLadder(this);
    }
}
