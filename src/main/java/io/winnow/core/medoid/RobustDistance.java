package io.winnow.core.medoid;

import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.Loops;
import io.winnow.core.kernel.Scratch;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.sample.Ranks;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;

/**
 * Compares rows of a table whose columns have any units. Each number becomes 2·asinh(z/2), where z is its distance from
 * the column's median in robust units, so that a glitch is far from the rest without deciding the layout. Similarity
 * falls in proportion to the Euclidean distance. That is not positive semi-definite, so it serves medoids alone.
 */
public final class RobustDistance implements Kernel {
    /** The distance at which nothing is similar. No rows of real readings are so far apart. */
    static final double FARTHEST = 1 << 12;

    private static final double TAIL = 0.05;
    private static final double NORMAL_RANGE = 3.29;
    private static final double LARGEST_Z = 1e100;

    private final IdentityHashMap<Content, double[]> scaled;
    private final double[] medians;
    private final double[] units;

    /** The sample must not be empty. */
    RobustDistance(List<Item> sample) {
        int dimension = sample.get(0).vector().dimension();
        scaled = new IdentityHashMap<>(2 * sample.size());
        medians = new double[dimension];
        units = new double[dimension];
        double[] column = new double[sample.size()];
        for (int j = 0; j < dimension; j++) {
            medians[j] = median(sample, j, column);
            int tail = (int) (TAIL * column.length);
            double range = Ranks.select(column, column.length - 1 - tail) / NORMAL_RANGE
                    - Ranks.select(column, tail) / NORMAL_RANGE;
            units[j] = range > 0 ? range : unitOfNearlyConstant(column, medians[j]);
        }
    }

    /** Its few other values come out some way off, however small or large they are. */
    private static double unitOfNearlyConstant(double[] column, double median) {
        double[] gaps = Arrays.stream(column)
                .map(value -> Math.abs(value / 2 - median / 2))
                .filter(gap -> gap > 0)
                .toArray();
        double unit = gaps.length > 0 ? Ranks.select(gaps, gaps.length / 2) / 2 : Math.abs(median) / 100;
        return unit > 0 ? unit : 1;
    }

    private static double median(List<Item> rows, int column, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = rows.get(i).vector().get(column);
        }
        return Ranks.select(values, values.length / 2);
    }

    public static double median(List<Item> rows, int column) {
        return median(rows, column, new double[rows.size()]);
    }

    public double typical(int column) {
        return medians[column];
    }

    /** How far a value is from its column's median, in the units of distance. */
    public double scale(int column, double value) {
        double half = Math.min(LARGEST_Z, Math.abs(value / 2 - medians[column] / 2) / units[column]);
        return Math.copySign(2 * Math.log(half + Math.sqrt(half * half + 1)), value - medians[column]);
    }

    private double[] scaled(Item row) {
        return scaled.computeIfAbsent(row.content(), content -> {
            double[] values = row.vector().toArray();
            Arrays.setAll(values, column -> scale(column, values[column]));
            return values;
        });
    }

    @Override
    public boolean isBlank(Item item) {
        return false;
    }

    @Override
    public double between(Item a, Item b) {
        double[] x = scaled(a);
        double[] y = scaled(b);
        double negativeSquare = 0;
        for (int j = 0; j < x.length; j++) {
            negativeSquare -= (x[j] - y[j]) * (x[j] - y[j]);
        }
        return similarity(negativeSquare);
    }

    private static double similarity(double negativeSquare) {
        return 1 - Math.sqrt(-negativeSquare) * (1 / FARTHEST);
    }

    @Override
    public Columns over(List<Item> items, Scratch scratch) {
        int size = items.size();
        double[][] columns =
                Stream.generate(scratch::take).limit(medians.length).toArray(double[][]::new);
        for (int i = 0; i < size; i++) {
            double[] row = scaled(items.get(i));
            for (int j = 0; j < row.length; j++) {
                columns[j][i] = row[j];
            }
        }
        double[] ones = new double[columns.length];
        Arrays.fill(ones, 1);
        return (pivot, out) -> {
            Arrays.fill(out, 0, size, 0);
            Loops.subtractSquaredGaps(out, columns, scaled(pivot), ones, 0, size);
            for (int i = 0; i < size; i++) {
                out[i] = similarity(out[i]);
            }
        };
    }
}
