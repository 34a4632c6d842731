package io.winnow.core.logdet;

import io.winnow.core.kernel.Kernel;
import io.winnow.core.model.Item;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Forward substitution of one item against Cholesky factors. An item is offered to many sets in turn, so each kernel
 * value, and each row that several sets share, is worked out once for it.
 */
final class Solver {
    private final Kernel kernel;
    private Row[] path = new Row[16];
    private double[] solution = new double[16];
    private @Nullable Point current;
    private long turn;

    /** An item that sets hold, with its kernel value against the item whose turn it is. */
    static final class Point {
        final Item item;
        final int hash;
        private long turn;
        private double similarity;

        Point(Item item) {
            this.item = item;
            this.hash = item.content().hashCode();
        }
    }

    /** One row of a factor: its entries left of the diagonal, and what to scale by in place of the diagonal. */
    static final class Row {
        final @Nullable Row before;
        final Point point;
        final double[] entries;
        final double scale;
        private long turn;
        private double solved;

        Row(@Nullable Row before, Point point, double[] entries, double scale) {
            this.before = before;
            this.point = point;
            this.entries = entries;
            this.scale = scale;
        }
    }

    Solver(Kernel kernel) {
        this.kernel = kernel;
    }

    /** The item's variance given the rows up to {@code last}; some value below {@code enough} if it is below that. */
    @SuppressWarnings("ReferenceEquality") // Identity is only the key of a cache.
    double variance(@Nullable Row last, Item item, double enough) {
        if (current == null || current.item != item) {
            current = new Point(item);
            turn++;
        }
        int size = sizeOf(last);
        if (size > path.length) {
            path = new Row[2 * size];
            solution = new double[2 * size];
        }
        for (Row row = last; row != null; row = row.before) {
            path[row.entries.length] = row;
        }
        double variance = 1;
        for (int i = 0; i < size && variance >= enough; i++) {
            solution[i] = solve(path[i], item);
            variance = Math.max(0, variance - solution[i] * solution[i]);
        }
        return variance;
    }

    /** The item whose {@link #variance} was just found. */
    Point point() {
        return Objects.requireNonNull(current);
    }

    /** The entries of that item's row, if its whole variance was found against so many rows. */
    double[] solution(int size) {
        return Arrays.copyOf(solution, size);
    }

    private double solve(Row row, Item item) {
        if (row.turn != turn) {
            Point point = row.point;
            if (point.turn != turn) {
                point.turn = turn;
                point.similarity = kernel.between(item, point.item);
            }
            double sum = point.similarity;
            for (int j = 0; j < row.entries.length; j++) {
                sum -= solution[j] * row.entries[j];
            }
            row.turn = turn;
            row.solved = sum * row.scale;
        }
        return row.solved;
    }

    private static int sizeOf(@Nullable Row last) {
        return last == null ? 0 : last.entries.length + 1;
    }
}
