package io.winnow.core.trend;

import io.winnow.core.model.Digest;
import java.util.List;
import java.util.Optional;

/**
 * Tells how the rate of a kind of item has changed. A change must be large, and beyond chance. Lines that come in
 * bursts are far from independent, so the evidence is divided by how bursty the kind has been, as in a quasi-Poisson
 * model.
 */
public final class Changes {
    private static final double[] RECENT_PARTS = {1 / 64.0, 1 / 16.0, 1 / 4.0};
    private static final double NEWEST_QUARTER = 3 / 4.0;
    private static final double FOLD = 3;
    // By Chernoff's bound, chance passes this in under one test in a million.
    private static final double EVIDENCE = 14;
    private static final int FEWEST_ITEMS = 4;
    private static final int FEWEST_EARLIER = 12;

    private static final int BINS = TrendAxis.BINS;
    private static final int BINS_PER_PART = BINS / Digest.PARTS;
    private static final int[] BURST_BINS = {2, 4, 8, 16, 32};
    private static final int CALM_BINS = 4;
    private static final int FEWEST_IN_BURST = 10;
    private static final double BURST_FOLD = 5;
    // A burst is looked for in some hundreds of places.
    private static final double BURST_EVIDENCE = EVIDENCE + 6;

    private final TrendAxis axis;
    private final Series all;
    private final boolean hasPast;

    /** Counts by bin, summed from the oldest. */
    private static final class Series {
        private final double[] sums = new double[BINS + 1];

        Series(double[] bins) {
            for (int bin = 0; bin < BINS; bin++) {
                sums[bin + 1] = sums[bin] + bins[bin];
            }
        }

        double between(int from, int to) {
            return sums[Math.min(BINS, to)] - sums[Math.max(0, from)];
        }

        double total() {
            return sums[BINS];
        }

        /** Where the fullest stretch of this width begins, among those that lie between two bins; -1 if none does. */
        int fullest(int width, int from, int to) {
            int best = -1;
            for (int start = from; start + width <= to; start++) {
                best = best < 0 || between(start, start + width) > between(best, best + width) ? start : best;
            }
            return best;
        }

        double most(int width, int from, int to) {
            int start = fullest(width, from, to);
            return start < 0 ? between(from, to) : between(start, start + width);
        }
    }

    /** @param all every item of the window, counted as the kinds will be */
    public Changes(TrendAxis axis, List<Occurrences> all) {
        this.axis = axis;
        this.all = new Series(axis.spread(all));
        hasPast = this.all.between(0, (int) (NEWEST_QUARTER * BINS)) >= FEWEST_EARLIER;
    }

    /** Whether a kind of item is new, given the seq at which it was first seen. */
    public boolean isNew(Occurrences some, long firstSeq) {
        return firstSeq >= some.view().firstSeq() && (some.view().narrowed() || areLate(some));
    }

    /** Whether these items all lie in the newest quarter. In a window that has hardly begun, none does. */
    public boolean areLate(Occurrences some) {
        return hasPast && axis.start(some) >= NEWEST_QUARTER;
    }

    /** Rising, a spike, falling, or none of them. The most recent change counts, if there were several. */
    public Optional<Digest.Flag> of(List<Occurrences> occurrences, long items) {
        if (items < FEWEST_ITEMS) {
            return Optional.empty();
        }
        Series kind = new Series(axis.spread(occurrences));
        int change = 0;
        for (int i = 0; i < RECENT_PARTS.length && change == 0; i++) {
            change = axis.resolves(RECENT_PARTS[i]) ? change(kind, BINS - (int) (RECENT_PARTS[i] * BINS)) : 0;
        }
        if (change <= 0 && hadBurst(kind)) {
            return Optional.of(Digest.Flag.SPIKE);
        }
        return change == 0 ? Optional.empty() : Optional.of(change > 0 ? Digest.Flag.RISING : Digest.Flag.FALLING);
    }

    /** When all traffic rises or falls together, only a kind that is most of it is flagged. */
    private int change(Series kind, int from) {
        double recent = kind.between(from, BINS);
        double needed = EVIDENCE * burstiness(kind, 0, from);
        int change = change(recent, kind.total(), 1 - (double) from / BINS, FOLD, needed);
        boolean isMost =
                change > 0 ? 2 * recent > all.between(from, BINS) : 2 * kind.between(0, from) > all.between(0, from);
        return isMost || change(recent, kind.total(), all.between(from, BINS) / all.total(), FOLD, needed) == change
                ? change
                : 0;
    }

    /** 1 or -1 if the items inside a part of the window are too many or too few for it, else 0. */
    private static int change(double inside, double count, double part, double fold, double needed) {
        double outside = Math.max(0, count - inside);
        double ratio = (inside / part) / (outside / (1 - part));
        int direction = ratio >= fold ? 1 : ratio <= 1 / fold ? -1 : 0;
        boolean isPossible = direction != 0 && part > 0 && part < 1;
        return isPossible && evidence(inside, count * part) + evidence(outside, count * (1 - part)) > needed
                ? direction
                : 0;
    }

    private boolean hadBurst(Series kind) {
        for (int width : BURST_BINS) {
            int start = kind.fullest(width, 0, BINS);
            if (axis.resolves((double) width / BINS) && isBurst(kind, start, start + width)) {
                return true;
            }
        }
        return false;
    }

    /** It has calm on both sides, and nothing like it elsewhere: a kind that often comes in bursts has no spike. */
    private boolean isBurst(Series kind, int from, int to) {
        double inside = kind.between(from, to);
        int width = to - from;
        if (inside < FEWEST_IN_BURST || from < CALM_BINS || to > BINS - CALM_BINS) {
            return false;
        }
        double rival = Math.max(kind.most(width, 0, from), kind.most(width, to, BINS));
        boolean isOver = FOLD * kind.between(BINS - CALM_BINS, BINS) / CALM_BINS <= inside / width;
        double ofAll = all.between(from, to);
        return isOver
                && FOLD * rival <= inside
                && change(inside, kind.total(), (double) width / BINS, BURST_FOLD, BURST_EVIDENCE) > 0
                && (2 * inside > ofAll
                        || change(inside, kind.total(), ofAll / all.total(), BURST_FOLD, BURST_EVIDENCE) > 0);
    }

    /** How many times more a kind's counts vary than those of independent items would; at least 1. */
    public double burstiness(List<Occurrences> kind) {
        return burstiness(new Series(axis.spread(kind)), 0, BINS);
    }

    /**
     * From the differences between neighbouring parts (von Neumann, 1941), to which one lasting step adds little. What
     * merely follows all traffic is no burst.
     */
    private double burstiness(Series kind, int from, int to) {
        double share = kind.between(from, to) / Math.max(1, all.between(from, to));
        double plain = 0;
        double besideTraffic = 0;
        double items = 0;
        for (int bin = from + BINS_PER_PART; bin + BINS_PER_PART <= to; bin += BINS_PER_PART) {
            double step = kind.between(bin, bin + BINS_PER_PART) - kind.between(bin - BINS_PER_PART, bin);
            double expected = share * (all.between(bin, bin + BINS_PER_PART) - all.between(bin - BINS_PER_PART, bin));
            plain += step * step;
            besideTraffic += (step - expected) * (step - expected);
            items += kind.between(bin - BINS_PER_PART, bin + BINS_PER_PART);
        }
        // A kind that is most of the traffic follows it by definition.
        return Math.max(1, (2 * share > 1 ? plain : Math.min(plain, besideTraffic)) / Math.max(1, items));
    }

    /** One term of a log-likelihood ratio. */
    public static double evidence(double seen, double expected) {
        return seen <= 0 ? 0 : seen * StrictMath.log(seen / expected);
    }
}
