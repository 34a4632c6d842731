package io.winnow.core.trend;

import java.util.Arrays;
import java.util.List;

/** Whole shares that add up. */
public final class Shares {
    private Shares() {}

    /** Each is within 1 of its due, and a weight of 0 gets nothing. If all weights are 0, all shares are. */
    public static long[] of(long total, double[] weights) {
        double sum = 0;
        for (double weight : weights) {
            sum += weight;
        }
        long[] shares = new long[weights.length];
        double reached = 0;
        long given = 0;
        for (int i = 0; i < weights.length && sum > 0; i++) {
            reached += weights[i];
            shares[i] = (reached == sum ? total : Math.round(total * (reached / sum))) - given;
            given += shares[i];
        }
        return shares;
    }

    public static List<Long> listOf(long total, double[] weights) {
        return Arrays.stream(of(total, weights)).boxed().toList();
    }
}
