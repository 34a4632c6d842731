package io.winnow.core.stream;

import io.winnow.core.model.SavedState;
import io.winnow.core.objective.Gains;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * For monotone f: a set for each power τ of 1 + ε, which takes every item that gains at least τ times its size.
 *
 * <p>A rung opens before the first item that is worth it, and closes once the best set is worth as much as the rung
 * could promise. So a good set, even an adopted one, closes most rungs, and a run with none open costs nothing.
 */
abstract class Ladder extends BestEver {
    final Powers powers;
    private final List<Rung> rungs = new ArrayList<>();
    private final double fullSize;
    private int highestOpened = Integer.MIN_VALUE;

    record Rung(int exponent, Selection set) {}

    /** A rung promises τ times {@code fullSize}. */
    Ladder(Problem problem, Powers powers, double fullSize) {
        super(problem);
        this.powers = powers;
        this.fullSize = fullSize;
    }

    Ladder(Ladder original) {
        super(original);
        powers = original.powers;
        fullSize = original.fullSize;
        rungs.addAll(original.rungs);
        highestOpened = original.highestOpened;
    }

    /** Adopts the best of a pool's candidates from an index on, and returns its value, or 0 if there is none. */
    final double adoptBestSingle(Pool pool, int from) {
        int largest = Gains.NONE;
        double value = 0;
        for (int i = from; i < pool.size(); i++) {
            if (pool.single(i) > value) {
                value = pool.single(i);
                largest = i;
            }
        }
        if (largest != Gains.NONE) {
            adoptSingle(pool.items().get(largest), value);
        }
        return value;
    }

    /** Opening a rung before the first item that is worth it changes nothing, so a whole pool's are opened at once. */
    final void openUpTo(double threshold) {
        if (threshold > 0) {
            int highest = powers.floor(threshold);
            int lowest = Math.max(highestOpened, powers.floor(best().value() / fullSize)) + 1;
            for (int exponent = lowest; exponent <= highest; exponent++) {
                rungs.add(new Rung(exponent, problem.objective().empty()));
            }
            highestOpened = Math.max(highestOpened, highest);
        }
    }

    /** Gives each open rung, lowest first, the set that it grows to. */
    final void climb(Function<Rung, Selection> growth) {
        for (int i = 0; i < rungs.size(); i++) {
            Rung rung = rungs.get(i);
            if (!isClosed(rung)) {
                Selection grown = growth.apply(rung);
                if (grown.size() > rung.set.size()) {
                    rungs.set(i, new Rung(rung.exponent, grown));
                    adopt(grown);
                }
            }
        }
        rungs.removeIf(this::isClosed);
    }

    private boolean isClosed(Rung rung) {
        return rung.set.size() >= problem.k() || fullSize * powers.get(rung.exponent) <= best().value();
    }

    @Override
    final SavedState saveRest() {
        return new SavedState(
                List.of((long) highestOpened),
                List.of(),
                rungs.stream()
                        .map(rung -> new SavedState(List.of((long) rung.exponent), rung.set.items(), List.of()))
                        .toList());
    }

    @Override
    final void restoreRest(SavedState state) {
        highestOpened = Math.toIntExact(state.numbers().get(0));
        for (SavedState rung : state.parts()) {
            rungs.add(new Rung(Math.toIntExact(rung.numbers().get(0)), problem.restoreSet(rung.items())));
        }
    }
}
