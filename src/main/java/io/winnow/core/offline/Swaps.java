package io.winnow.core.offline;

import io.winnow.core.model.Item;
import io.winnow.core.objective.Gains;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Replacements;
import io.winnow.core.objective.Selection;
import java.util.ArrayList;
import java.util.List;

/** Local search: sweeps over a set's members, and replaces each by the candidate that most raises the value. */
public final class Swaps {
    private static final int MAX_SWEEPS = 3;
    // A sweep costs about k² steps a candidate. Where k is in the hundreds, that buys little and takes seconds.
    private static final long MAX_STEPS = 500_000_000;

    private Swaps() {}

    /** A feasible set at least as good as the given one, which must hold no copies. */
    public static Selection improve(Problem problem, Pool pool, Selection set) {
        int size = set.size();
        long sweeps = Math.min(MAX_SWEEPS, MAX_STEPS / Math.max(1, (long) size * size * pool.size()));
        if (size == 0 || sweeps == 0) {
            return set;
        }
        List<Item> members = set.items();
        Replacements replacements = pool.replacementsIn(set);
        int triedInVain = 0;
        boolean swapped = false;
        for (int step = 0; step < sweeps * size && triedInVain < size; step++) {
            int position = step % size;
            int best = replacements.best(position, problem.constraint().roomBeside(() -> others(members, position)));
            triedInVain++;
            if (best != Gains.NONE) {
                replacements.replace(position, best);
                members.set(position, pool.items().get(best));
                triedInVain = 1;
                swapped = true;
            }
        }
        return swapped ? set.orBetter(problem.objective().select(members)) : set;
    }

    private static List<Item> others(List<Item> members, int position) {
        List<Item> others = new ArrayList<>(members);
        others.remove(position);
        return others;
    }
}
