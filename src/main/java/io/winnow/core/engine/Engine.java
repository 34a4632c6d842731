package io.winnow.core.engine;

import io.winnow.core.constraint.Constraint;
import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.Scratch;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Exemplar;
import io.winnow.core.objective.Given;
import io.winnow.core.objective.Objective;
import io.winnow.core.objective.Pool;
import io.winnow.core.offline.Offline;
import io.winnow.core.offline.Problem;
import io.winnow.core.sample.Horizon;
import io.winnow.core.window.Answer;
import io.winnow.core.window.WindowAlgorithm;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A kernel with the objective and the algorithm that are built on it. A refit replaces the whole. */
public sealed interface Engine {

    Kernel kernel();

    Constraint constraint();

    /** What follows the window between queries, if anything does. */
    Optional<WindowAlgorithm> follower();

    /** Takes in the newest item, and returns the gains that it cost. */
    long add(Item item);

    /** Does a query's work with the objective of the window that has this sample. */
    <T> T withObjective(List<Item> sample, Function<Objective, T> work);

    Answer answer(Objective objective, Horizon horizon, List<Item> sample);

    /** An objective that stays fixed, under a window algorithm. */
    record Streaming(Kernel kernel, Constraint constraint, Objective objective, WindowAlgorithm algorithm)
            implements Engine {
        @Override
        public Optional<WindowAlgorithm> follower() {
            return Optional.of(algorithm);
        }

        @Override
        public long add(Item item) {
            long before = objective.calls();
            algorithm.add(item);
            return objective.calls() - before;
        }

        @Override
        public <T> T withObjective(List<Item> sample, Function<Objective, T> work) {
            return work.apply(objective);
        }

        @Override
        public Answer answer(Objective same, Horizon horizon, List<Item> sample) {
            return algorithm.answer(horizon);
        }
    }

    /** The exemplar objective moves with the window, so no reduction applies: each query runs Greedy on the sample. */
    record OnSample(Kernel kernel, Constraint constraint, List<Item> given) implements Engine {
        @Override
        public Optional<WindowAlgorithm> follower() {
            return Optional.empty();
        }

        @Override
        public long add(Item item) {
            return 0;
        }

        @Override
        public <T> T withObjective(List<Item> sample, Function<Objective, T> work) {
            try (Scratch scratch = Scratch.borrow(sample.size())) {
                return work.apply(Given.beyond(given, new Exemplar(kernel, sample, scratch)));
            }
        }

        @Override
        public Answer answer(Objective objective, Horizon horizon, List<Item> sample) {
            Problem problem = new Problem(objective, constraint);
            try (Pool pool = problem.poolOfUnsorted(sample)) {
                return Answer.unproven(Offline.solve(problem, pool).items());
            }
        }
    }
}
