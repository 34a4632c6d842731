package io.winnow.core.sample;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.saved.Saved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits the RBF kernel to raw vectors: a scale for each column, and the median scaled distance as the bandwidth.
 *
 * <p>The fit is reviewed at seqs that depend only on the stream. While the window fills, it is redone at each doubling
 * unless it has settled; at any time, when a column's width has moved more than twofold. A column that has never varied
 * has scale 1 and is watched in every item, since a sample would miss its first few changes. One that has stopped
 * varying keeps the scale it had.
 */
public final class KernelFit {
    private static final double DRIFTED = 2;
    private static final double UNSETTLED = 1.25;
    private static final double EXTREME = 1e300;
    private static final int REVIEWS_PER_WINDOW = 8;
    private static final long MIN_INTERVAL = 32;
    private static final long MAX_INTERVAL = 65_536;
    private static final long WAKING_INTERVAL = 256;

    private final SeededDraws draws;
    private final double[] origin;
    // For a column with no scale yet, the farthest that it has been from its first value.
    private final double[] strays;
    private double[] scales;
    private int[] unscaled;
    private double bandwidth;
    private long lastReview;
    private long nextReview;

    /** Starts with no fit. */
    public KernelFit(int dimension, long seed) {
        draws = new SeededDraws(seed, SeededDraws.Use.PAIRS);
        origin = new double[dimension];
        strays = new double[dimension];
        scales = new double[strays.length];
        unscaled = IntStream.range(0, strays.length).toArray();
    }

    /** Notes the item that is the {@code seen}th, and tells whether {@link #review} is due. */
    public boolean isDueAfter(Item item, long seen) {
        if (seen == 1) {
            Arrays.setAll(origin, item.vector()::get);
        }
        for (int column : unscaled) {
            double stray = Math.abs(item.vector().get(column) - origin[column]);
            if (stray > strays[column]) {
                strays[column] = bounded(stray);
                long pause = bandwidth == 0 ? 0 : Math.min(WAKING_INTERVAL, lastReview / REVIEWS_PER_WINDOW);
                nextReview = Math.min(nextReview, lastReview + pause);
            }
        }
        return seen >= nextReview;
    }

    /**
     * Compares the fit with the sample, and returns whether it has changed.
     *
     * @param sample the window's sample, with the newest item last
     * @param windowSize about how many items the window holds
     */
    public boolean review(List<Item> sample, long windowSize, long seen) {
        boolean filling = windowSize == seen;
        lastReview = seen;
        nextReview = seen + Math.max(MIN_INTERVAL, Math.min(MAX_INTERVAL, windowSize / REVIEWS_PER_WINDOW));
        if (filling) {
            nextReview = Math.min(nextReview, 2 * Long.highestOneBit(seen));
        }

        double[] newScales = new double[scales.length];
        Arrays.setAll(newScales, column -> measure(sample, column));
        double median = Scales.medianDistance(sample, orOne(newScales), draws);
        boolean woke = Arrays.stream(unscaled).anyMatch(column -> newScales[column] > 0);
        if (median == 0 && !woke) {
            return false;
        }
        double newBandwidth = median > 0 ? bounded(median) : bandwidth();
        // A refit loses nothing while the sample still holds the whole window, and the guarantee for a while after.
        double tolerance = filling && Long.bitCount(seen) == 1 ? (seen <= WindowSample.SIZE ? 1 : UNSETTLED) : DRIFTED;
        if (!woke && movement(newScales, newBandwidth) <= tolerance) {
            return false;
        }
        adopt(newScales, newBandwidth);
        return true;
    }

    /** Fits the kernel to a sample that is all there is to see. */
    public void fitOnce(List<Item> sample) {
        if (!sample.isEmpty()) {
            review(sample, sample.size(), sample.size());
        }
    }

    private double measure(List<Item> sample, int column) {
        double spread = Scales.spread(sample, column);
        if (spread == 0) {
            // The deviation that the column would have, were its stray value in the sample.
            spread = scales[column] > 0 ? scales[column] : strays[column] / Math.sqrt(sample.size());
        }
        return spread == 0 ? 0 : bounded(spread);
    }

    /** The largest factor by which a scaled column's width would change. */
    private double movement(double[] newScales, double newBandwidth) {
        double largest = 1;
        for (int j = 0; j < scales.length; j++) {
            if (scales[j] > 0) {
                double factor = bounded(newScales[j] * newBandwidth) / bounded(scales[j] * bandwidth);
                largest = Math.max(largest, Math.max(factor, 1 / factor));
            }
        }
        return largest;
    }

    private void adopt(double[] newScales, double newBandwidth) {
        scales = newScales;
        bandwidth = newBandwidth;
        unscaled = IntStream.range(0, scales.length).filter(j -> scales[j] == 0).toArray();
    }

    public double bandwidth() {
        return bandwidth > 0 ? bandwidth : 1;
    }

    public double[] scales() {
        return orOne(scales);
    }

    /** Each column's scale times the bandwidth. */
    public double[] widths() {
        return Arrays.stream(scales())
                .map(scale -> bounded(scale * bandwidth()))
                .toArray();
    }

    private static double[] orOne(double[] scales) {
        return Arrays.stream(scales).map(scale -> scale > 0 ? scale : 1).toArray();
    }

    private static double bounded(double value) {
        return Math.max(1 / EXTREME, Math.min(EXTREME, value));
    }

    public SavedState save() {
        List<Long> numbers = new ArrayList<>(List.of(lastReview, nextReview, Double.doubleToLongBits(bandwidth)));
        for (int j = 0; j < scales.length; j++) {
            DoubleStream.of(scales[j], strays[j], origin[j]).forEach(x -> numbers.add(Double.doubleToLongBits(x)));
        }
        return new SavedState(numbers, List.of(), List.of());
    }

    public void restore(SavedState state) {
        lastReview = Saved.count(state, 0, Long.MAX_VALUE / 2);
        nextReview = Saved.count(state, 1, lastReview + MAX_INTERVAL);
        double[] saved = new double[scales.length];
        Arrays.setAll(saved, j -> Saved.amount(state, 3 + 3 * j));
        Arrays.setAll(strays, j -> Saved.amount(state, 4 + 3 * j));
        Arrays.setAll(origin, j -> Double.longBitsToDouble(state.numbers().get(5 + 3 * j)));
        adopt(saved, Saved.amount(state, 2));
    }
}
