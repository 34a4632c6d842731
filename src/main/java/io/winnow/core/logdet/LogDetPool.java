package io.winnow.core.logdet;

import io.winnow.core.kernel.Kernel;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Replacements;
import io.winnow.core.objective.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Candidates under log-det, laid out by column. A pick's kernel column is computed once for all sets that hold it. */
final class LogDetPool extends Pool {
    // The numbers of the working arrays.
    static final int STRENGTHS = 0;
    static final int VARIANCES = 1;
    static final int PRODUCTS = 2;
    static final int FIRST_ROW = 3;
    // Beyond this many numbers, keeping kernel columns would double the memory of a large query.
    private static final int KEPT_NUMBERS = 1 << 19;

    private final LogDet logDet;
    private final Kernel kernel;
    private final double[] strengths;
    private Kernel.@Nullable Columns columns;
    private @Nullable LogDetGains latest;

    LogDetPool(LogDet logDet, Kernel kernel, List<Item> items) {
        super(logDet, items);
        this.logDet = logDet;
        this.kernel = kernel;
        strengths = scratch.take();
        for (int i = 0; i < items.size(); i++) {
            strengths[i] = logDet.strength(items.get(i));
        }
    }

    @Override
    public LogDetGains gainsOver(Selection set) {
        latest = new LogDetGains(this, (Factor) set);
        return latest;
    }

    /** Every candidate's variance given a set. If Greedy has just built the set here, most of the work is done. */
    double[] variancesGiven(Selection set) {
        LogDetGains gains = latest != null && latest.canFinishFor(set) ? latest : gainsOver(set);
        latest = null;
        return gains.finalVariances();
    }

    @Override
    public Replacements replacementsIn(Selection set) {
        return new LogDetReplacements(this, logDet, kernel, set);
    }

    double[] strengths() {
        return strengths;
    }

    /** The kernel between the pivot and each candidate. */
    double[] similarity(Item pivot) {
        double[] column = scratch.byItem().get(pivot);
        if (column == null) {
            column = scratch.take();
            columns().similarity(pivot, column);
            scratch.byItem().put(pivot, column);
        }
        return column;
    }

    /** Writes the {@link #similarity} into an array of the caller's. */
    void copySimilarity(Item pivot, double[] out) {
        if ((long) scratch.byItem().size() * size() < KEPT_NUMBERS
                || scratch.byItem().containsKey(pivot)) {
            System.arraycopy(similarity(pivot), 0, out, 0, size());
        } else {
            columns().similarity(pivot, out);
        }
    }

    private Kernel.Columns columns() {
        if (columns == null) {
            columns = kernel.over(items(), scratch);
        }
        return columns;
    }

    /** A working array. Each new user of the pool takes over the same ones. */
    double[] workspace(int number) {
        return scratch.numbered(number);
    }
}
