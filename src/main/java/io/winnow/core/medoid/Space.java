package io.winnow.core.medoid;

import io.winnow.core.engine.ItemType;
import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.Scratch;
import io.winnow.core.kernel.TokenCosine;
import io.winnow.core.kernel.VectorCosine;
import io.winnow.core.model.Item;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the items of a sample are compared. Distance is 1 less similarity.
 *
 * @param nearby a distance within which nothing is far off, however tight the groups are
 */
public record Space(Kernel kernel, double nearby) {
    private static final double NEARBY_UNITS = 0.5;
    private static final double NEARBY_ANGLE = 0.2;
    private static final int PAIRS = 256;
    private static final int SHORTEST_EMBEDDING = 64;

    /** The sample must not be empty. */
    public static Space of(ItemType itemType, List<Item> sample) {
        if (itemType.isVector() && !itemType.byDirection() && !areOfUnitLength(sample)) {
            return new Space(new RobustDistance(sample), NEARBY_UNITS / RobustDistance.FARTHEST);
        }
        return new Space(
                itemType.isVector() ? new VectorCosine(itemType.dimension()) : new TokenCosine(), NEARBY_ANGLE);
    }

    /** Long vectors that are all of length 1 are embeddings, whatever they were sent as. */
    private static boolean areOfUnitLength(List<Item> sample) {
        return sample.get(0).vector().dimension() >= SHORTEST_EMBEDDING
                && sample.stream().allMatch(item -> Math.abs(item.vector().inverseLength() - 1) < 0.01);
    }

    /** For each item, how many of the sample are nearer to it than half the mean distance between two of them. */
    public int[] neighbours(List<Item> items, List<Item> sample) {
        int half = sample.size() / 2;
        double mean = IntStream.range(0, Math.min(half, PAIRS))
                .map(pair -> (int) ((long) pair * half / Math.min(half, PAIRS)))
                .mapToDouble(i -> 1 - kernel.between(sample.get(i), sample.get(half + i)))
                .average()
                .orElse(0);
        double least = 1 - Math.max(mean / 2, nearby / 2);
        try (Scratch scratch = Scratch.borrow(sample.size())) {
            Kernel.Columns columns = kernel.over(sample, scratch);
            double[] similarity = scratch.take();
            int[] counts = new int[items.size()];
            for (int i = 0; i < counts.length; i++) {
                columns.similarity(items.get(i), similarity);
                counts[i] = (int) Arrays.stream(similarity, 0, sample.size())
                        .filter(value -> value >= least)
                        .count();
            }
            return counts;
        }
    }
}
