package io.winnow.core.stream;

import io.winnow.core.constraint.Budget;
import io.winnow.core.offline.Problem;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * A streaming algorithm as the reduction sees it: a way to start runs, and what is proven about them.
 *
 * @param ratio the paper's c: a run's least value / optimum on any stream
 * @param overWindow the ratio over a sliding window, given the reduction's ε
 */
public record Base(Supplier<InsertionOnly> starter, double ratio, DoubleUnaryOperator overWindow) {
    /** A base that the paper's theorems cover: Theorem 1 if a run's value never falls, else Theorem 2. */
    public Base(Supplier<InsertionOnly> starter, double ratio, boolean neverFalls) {
        this(starter, ratio, epsilon -> neverFalls ? ratio / (2 + epsilon) : ratio * ratio / (ratio + 1 + epsilon));
    }

    /** The algorithm that suits a problem in the paper's reduction. */
    public static Base of(Problem problem, double epsilon) {
        Budget budget = problem.constraint().budget();
        if (budget != null) {
            return BudgetLadder.base(problem, epsilon, budget);
        }
        if (!problem.objective().isMonotone()) {
            return IteratedExchange.base(problem, epsilon);
        }
        return problem.constraint().isCardinality() ? Sieve.base(problem, epsilon) : Exchange.base(problem);
    }

    public InsertionOnly start() {
        return starter.get();
    }

    public double windowRatio(double epsilon) {
        return overWindow.applyAsDouble(epsilon);
    }
}
