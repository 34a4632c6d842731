package io.winnow.core.diff;

import io.winnow.core.trend.Changes;

/**
 * One kind's items on both sides.
 *
 * @param isTrouble whether it is a warning or worse, or speaks of failure
 */
record Counts(Side before, Side after, boolean isTrouble) {
    /** Fewer items than this pass no test, and say next to nothing about a ratio. */
    static final int FEWEST = 6;

    /**
     * @param margin the truth is within this of the items
     * @param burstiness variance ÷ mean of its counts in the parts of the window; 1 if its items come independently
     */
    record Side(long items, long margin, double burstiness) {
        long least() {
            return Math.max(0, items - margin);
        }

        long most() {
            return items + margin;
        }
    }

    boolean isShared() {
        return Math.min(before.items, after.items) >= FEWEST;
    }

    /** The binomial log-likelihood ratio against the claim that after ÷ before is {@code ratio} but for chance. */
    static double evidence(long before, long after, double ratio) {
        double expected = (before + after) / (1 + ratio);
        return Changes.evidence((double) before, expected) + Changes.evidence((double) after, ratio * expected);
    }
}
