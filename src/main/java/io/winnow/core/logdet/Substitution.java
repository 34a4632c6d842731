package io.winnow.core.logdet;

import io.winnow.core.kernel.Loops;
import java.util.Arrays;

/**
 * Forward substitution for all of a pool's candidates, against a factor that grows.
 *
 * <p>The candidates are cut into stretches, and a stretch is brought up to date only when it is asked for. One that has
 * fallen behind takes several rows at a time, which read each earlier row once from memory instead of once each. Every
 * sum keeps its order, so the results are {@link Solver}'s, bit for bit.
 */
final class Substitution {
    static final int STRETCH = 256;
    // So many rows of a stretch, and the four that are subtracted from them, fit in the first-level cache.
    private static final int ROWS_AT_ONCE = 12;
    private static final int FOUR = 4;

    /** Each candidate's variance given the rows that its stretch has had. Later rows can only lower it. */
    final double[] variances;

    private final LogDetPool pool;
    private final int[] rowsApplied;
    private Solver.Row[] rows;
    // For each row, the kernel between its item and the candidates; in a stretch that has had it, their entries.
    private double[][] columns;
    private int rowCount;
    private int rowsLoaded;

    Substitution(LogDetPool pool, Factor start) {
        this.pool = pool;
        variances = pool.workspace(LogDetPool.VARIANCES);
        Arrays.fill(variances, 0, pool.size(), 1);
        rowsApplied = new int[(pool.size() + STRETCH - 1) / STRETCH];
        rowCount = start.size();
        rows = new Solver.Row[rowCount + 2 * FOUR];
        columns = new double[rows.length][];
        for (Solver.Row row = start.lastRow(); row != null; row = row.before) {
            rows[row.entries.length] = row;
        }
    }

    int stretches() {
        return rowsApplied.length;
    }

    int endOf(int stretch) {
        return Math.min(pool.size(), (stretch + 1) * STRETCH);
    }

    boolean isCurrent(int stretch) {
        return rowsApplied[stretch] == rowCount;
    }

    void append(Solver.Row row) {
        if (rowCount == rows.length) {
            rows = Arrays.copyOf(rows, 3 * rowCount);
            columns = Arrays.copyOf(columns, 3 * rowCount);
        }
        rows[rowCount++] = row;
    }

    /** The row that a candidate would add to the factor. Its stretch must be current. */
    double[] entriesOf(int index) {
        double[] entries = new double[rowCount];
        for (int j = 0; j < entries.length; j++) {
            entries[j] = columns[j][index];
        }
        return entries;
    }

    /** Applies every waiting row to a stretch's candidates from this one on. Those before it are given up. */
    void catchUp(int from) {
        while (!isCurrent(from / STRETCH)) {
            apply(from, ROWS_AT_ONCE);
        }
    }

    /** As {@link #catchUp}, but for a few rows only, since the first few often rule out every candidate. */
    void advance(int from) {
        apply(from, Math.min(ROWS_AT_ONCE, 1 + rowsApplied[from / STRETCH] / FOUR));
    }

    private void apply(int from, int most) {
        int stretch = from / STRETCH;
        int to = endOf(stretch);
        int first = rowsApplied[stretch];
        int end = Math.min(rowCount, first + most);
        for (; rowsLoaded < end; rowsLoaded++) {
            columns[rowsLoaded] = pool.workspace(LogDetPool.FIRST_ROW + rowsLoaded);
            pool.copySimilarity(rows[rowsLoaded].point.item, columns[rowsLoaded]);
        }
        int shared = end - first == 1 ? 0 : first - first % FOUR;
        for (int j = 0; j < shared; j += FOUR) {
            for (int row = first; row < end; row++) {
                Loops.subtractMultiples(columns[row], columns, rows[row].entries, j, j + FOUR, from, to);
            }
        }
        for (int row = first; row < end; row++) {
            Loops.subtractMultiples(columns[row], columns, rows[row].entries, shared, row, from, to);
            Loops.finishRow(columns[row], variances, rows[row].scale, from, to);
        }
        rowsApplied[stretch] = end;
    }
}
