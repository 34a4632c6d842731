package io.winnow.core.stream;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.objective.Objective;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Mark;
import java.util.List;

/**
 * How high a {@link ThresholdLadder} must reach. If no item can be worth more than m, no rung above m/2 is ever needed,
 * and those are most of the work.
 *
 * <p>Weights cannot be known in advance, so the objective's usual m is assumed until an item exceeds it. The rungs that
 * open then have missed the items before, and a window that still holds such items has a weaker guarantee.
 */
public final class LadderTop {
    private final Objective objective;
    private boolean exceeded;
    private Mark lastMissed = Mark.NONE;

    public LadderTop(Objective objective) {
        this.objective = objective;
    }

    /** Whether this is the first item that may be worth more than was assumed. */
    public boolean isFirstExceededBy(Item item) {
        return !exceeded && objective.exceedsUsualValue(item);
    }

    /** Gives up the assumption, after the ladders have been offered the items up to this one. */
    public void lift(Mark lastOffered) {
        exceeded = true;
        lastMissed = lastOffered;
    }

    double highestRung() {
        return exceeded ? Double.POSITIVE_INFINITY : objective.usualValue() / 2;
    }

    /** The ladders' ratio over a window, by the split of Epasto, Lattanzi, Vassilvitskii and Zadimoghaddam (2017). */
    public double windowRatio(double epsilon, Horizon horizon) {
        double step = 1 + epsilon;
        // The most by which k items that a ladder has seen are worth more than its best set.
        double factor =
                horizon.admits(lastMissed) ? 1 + 2 * step : Double.isFinite(highestRung()) ? 2 * step : 1 + step;
        return 1 / (1 + step * factor);
    }

    public SavedState save() {
        return new SavedState(
                exceeded ? List.of(lastMissed.seq(), lastMissed.stamp()) : List.of(), List.of(), List.of());
    }

    public void restore(SavedState state) {
        if (!state.numbers().isEmpty()) {
            lift(Mark.read(state, 0));
        }
    }
}
