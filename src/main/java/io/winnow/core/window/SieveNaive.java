package io.winnow.core.window;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Problem;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Mark;
import io.winnow.core.stream.Powers;
import io.winnow.core.stream.SieveSets;
import java.util.List;

/**
 * SieveNaive, the paper's Algorithm 2: one sieve, whose sets drop their expired items. As cheap as the sieve, with no
 * guarantee.
 *
 * <p>Departures from the paper: the guesses follow the largest single value in the window, and a gain must be positive.
 */
public class SieveNaive implements WindowAlgorithm {
    private final Problem problem;
    private final Window window;
    private final SieveSets sets;
    private final LargestSingle largest;

    public SieveNaive(Problem problem, Window window, double epsilon) {
        this.problem = problem;
        this.window = window;
        sets = new SieveSets(problem, new Powers(epsilon));
        largest = new LargestSingle(sets);
    }

    @Override
    public void add(Item item) {
        Horizon horizon = Horizon.at(window, item);
        sets.anchorAt(largest.update(Mark.of(item), problem.objective().valueOf(item), horizon));
        sets.revise(set -> afterExpiry(set, horizon));
        sets.offer(item);
    }

    /** What becomes of a set as the window moves on. */
    Selection afterExpiry(Selection set, Horizon horizon) {
        return set.retain(horizon::admits);
    }

    @Override
    public final Answer answer(Horizon horizon) {
        SieveSets current = sets.copy();
        current.revise(set -> afterExpiry(set, horizon));
        return Answer.unproven(current.best().items());
    }

    @Override
    public final SavedState sets() {
        return sets.save();
    }

    @Override
    public final int instances() {
        return 1;
    }

    @Override
    public SavedState save() {
        return SavedState.ofParts(List.of(sets.save(), largest.save()));
    }

    @Override
    public void restore(SavedState state) {
        sets.restore(state.parts().get(0));
        largest.restore(state.parts().get(1));
    }
}
