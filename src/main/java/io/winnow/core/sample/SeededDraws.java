package io.winnow.core.sample;

import io.winnow.core.model.Item;
import java.util.Arrays;
import java.util.List;

/**
 * A number drawn uniformly from (0, 1) for each seq. It is a hash of the seed and the seq (SplitMix64), so there is no
 * random state to save, and an item draws the same number however often it is asked.
 */
public final class SeededDraws {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private final long origin;

    /** What the numbers are for. Each use gets its own, independent of the others'. */
    public enum Use {
        WINDOW_SAMPLE,
        ALGORITHM,
        PAIRS,
        READINGS
    }

    public SeededDraws(long seed, Use use) {
        origin = mix(mix(seed) + use.name().hashCode());
    }

    public double draw(long seq) {
        return ((mix(origin + seq * GOLDEN_GAMMA) >>> 11) | 1) * 0x1p-53;
    }

    /** The j for which the draw is in [2^-(j+1), 2^-j). */
    int level(long seq) {
        return Long.numberOfLeadingZeros(mix(origin + seq * GOLDEN_GAMMA) | 1 << 11);
    }

    /** The {@code count} items that drew lowest, in their given order. */
    List<Item> winners(List<Item> items, int count) {
        if (items.size() <= count) {
            return items;
        }
        double[] draws = new double[items.size()];
        Arrays.setAll(draws, i -> draw(items.get(i).seq()));
        double highest = Ranks.select(draws, count - 1);
        return items.stream().filter(item -> draw(item.seq()) <= highest).toList();
    }

    private static long mix(long value) {
        long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }
}
