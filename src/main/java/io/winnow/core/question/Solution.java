package io.winnow.core.question;

import io.winnow.core.engine.Bounds;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Ceiling;
import io.winnow.core.offline.Offline;
import io.winnow.core.offline.Problem;
import java.util.List;
import java.util.function.BiFunction;

/** A set that was chosen from some candidates, and what is proven against the best set of them. */
record Solution(Selection set, Bounds bounds) {
    /** The candidates come oldest first, and may be too many for one pool. */
    static Solution of(Problem problem, List<Item> candidates) {
        return of(problem, candidates, Offline::solve);
    }

    /** The ratio in the bounds holds only for a solver as good as {@link Offline#solve}. */
    static Solution of(Problem problem, List<Item> candidates, BiFunction<Problem, Pool, Selection> solver) {
        List<Item> distinct = problem.contenders(candidates);
        List<Item> narrowed = Offline.narrow(problem, distinct, 0);
        Selection set;
        try (Pool pool = problem.objective().pool(narrowed)) {
            set = solver.apply(problem, pool);
        }
        Ceiling ceiling = new Ceiling(problem.constraint());
        distinct.forEach(item -> ceiling.include(item, problem.objective().valueOf(item)));
        Bounds bounds = Bounds.of(set.value()).withCeiling(ceiling);
        if (narrowed.size() < distinct.size()) {
            return new Solution(set, bounds);
        }
        boolean tookAllThatGains = problem.objective().isMonotone()
                && (set.size() == distinct.size()
                        || (problem.constraint().isCardinality() && set.size() < problem.k()));
        return new Solution(set, bounds.withRatio(tookAllThatGains ? 1 : Offline.ratio(problem)));
    }
}
