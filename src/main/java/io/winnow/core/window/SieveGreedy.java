package io.winnow.core.window;

import io.winnow.core.constraint.Constraint;
import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.objective.Objective;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Greedy;
import io.winnow.core.offline.Problem;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.ItemQueue;
import io.winnow.core.sample.PrioritySample;
import io.winnow.core.sample.SeededDraws;
import java.util.ArrayList;
import java.util.List;

/**
 * SieveGreedy, the paper's Algorithm 3: {@link SieveNaive}, but a set that loses an item is chosen anew by Greedy, one
 * smaller, from its other items and a buffer of about c samples of the window. No guarantee.
 *
 * <p>Departures from the paper: in a time window W is unknown, so the buffer is a priority sample of c items, and a set
 * may lose several items at once.
 */
public final class SieveGreedy extends SieveNaive {
    private final ItemQueue countBuffer = new ItemQueue();
    private final PrioritySample timeBuffer;
    private final Objective objective;
    private final Window window;
    private final SeededDraws draws;
    private final int bufferSize;

    public SieveGreedy(Problem problem, Window window, double epsilon, int bufferSize, long seed) {
        super(problem, window, epsilon);
        this.objective = problem.objective();
        this.window = window;
        this.bufferSize = bufferSize;
        draws = new SeededDraws(seed, SeededDraws.Use.ALGORITHM);
        timeBuffer = new PrioritySample(bufferSize, window, draws);
    }

    @Override
    public void add(Item item) {
        if (!window.countsItems()) {
            timeBuffer.add(item);
        } else if (draws.draw(item.seq()) < (double) bufferSize / window.length()) {
            countBuffer.add(item);
        }
        countBuffer.expire(Horizon.at(window, item));
        super.add(item);
    }

    @Override
    Selection afterExpiry(Selection set, Horizon horizon) {
        List<Item> candidates = new ArrayList<>(set.items());
        if (!candidates.removeIf(item -> !horizon.admits(item))) {
            return set;
        }
        Problem repair = new Problem(objective, Constraint.cardinality(candidates.size()));
        candidates.addAll(window.countsItems() ? countBuffer.within(horizon) : timeBuffer.sample(horizon));
        return Greedy.over(repair, candidates);
    }

    @Override
    public SavedState save() {
        return SavedState.ofParts(List.of(super.save(), countBuffer.save(), timeBuffer.save()));
    }

    @Override
    public void restore(SavedState state) {
        super.restore(state.parts().get(0));
        countBuffer.restore(state.parts().get(1));
        timeBuffer.restore(state.parts().get(2));
    }
}
