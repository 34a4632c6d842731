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
    private final LogDet logDet;
    private final Kernel kernel;
    private final double[] strengths;
    private Kernel.@Nullable Columns columns;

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
        return new LogDetGains(this, (Factor) set);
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
            if (columns == null) {
                columns = kernel.over(items(), scratch);
            }
            column = scratch.take();
            columns.similarity(pivot, column);
            scratch.byItem().put(pivot, column);
        }
        return column;
    }

    /** A working array. Each new user of the pool takes over the same ones. */
    double[] workspace(int number) {
        return scratch.numbered(number);
    }
}
