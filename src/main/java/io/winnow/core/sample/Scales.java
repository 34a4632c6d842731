package io.winnow.core.sample;

import io.winnow.core.model.Item;
import io.winnow.core.model.Vector;
import java.util.Arrays;
import java.util.List;

/** Robust measures of how far a sample of vectors spreads. */
final class Scales {
    private static final int PAIRS = 1024;

    private Scales() {}

    /** A column's interquartile range; its standard deviation where that is 0; 0 if it is constant. */
    static double spread(List<Item> sample, int column) {
        double[] values = new double[sample.size()];
        Arrays.setAll(values, i -> sample.get(i).vector().get(column));
        int quarter = values.length / 4;
        double range = Ranks.select(values, values.length - 1 - quarter) - Ranks.select(values, quarter);
        return range > 0 ? range : deviation(values, values[quarter]);
    }

    // Measured from a typical value and in units of the farthest, so that no square overflows or vanishes.
    private static double deviation(double[] values, double typical) {
        double farthest = 0;
        for (double value : values) {
            farthest = Math.max(farthest, Math.abs(value - typical));
        }
        if (farthest == 0 || Double.isInfinite(farthest)) {
            return farthest;
        }
        double mean = 0;
        double meanSquare = 0;
        for (double value : values) {
            double offset = (value - typical) / farthest;
            mean += offset / values.length;
            meanSquare += offset * offset / values.length;
        }
        return farthest * Math.sqrt(Math.max(0, meanSquare - mean * mean));
    }

    /** The median distance between distinct rows, once scaled; 0 if there are fewer than two. */
    static double medianDistance(List<Item> sample, double[] scales, SeededDraws draws) {
        List<Vector> rows = sample.stream().map(Item::vector).distinct().toList();
        int count = rows.size();
        if (count < 2) {
            return 0;
        }
        boolean everyPair = count * (count - 1) <= PAIRS;
        double[] squares = new double[everyPair ? count * (count - 1) : PAIRS];
        for (int pair = 0; pair < squares.length; pair++) {
            int first = everyPair ? pair % count : (int) (draws.draw(2L * pair) * count);
            int ahead = everyPair ? pair / count : (int) (draws.draw(2L * pair + 1) * (count - 1));
            squares[pair] = squaredDistance(rows.get(first), rows.get((first + 1 + ahead) % count), scales);
        }
        return Math.sqrt(Ranks.select(squares, squares.length / 2));
    }

    private static double squaredDistance(Vector a, Vector b, double[] scales) {
        double sum = 0;
        for (int j = 0; j < scales.length; j++) {
            double gap = (a.get(j) - b.get(j)) / scales[j];
            sum += gap * gap;
        }
        return sum;
    }
}
