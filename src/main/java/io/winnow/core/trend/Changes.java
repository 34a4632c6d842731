package io.winnow.core.trend;

import io.winnow.core.count.Wave;
import io.winnow.core.model.Digest;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells whether the rate of a kind of item has changed of late. */
public final class Changes {
    private static final double[] RECENT_PARTS = {1 / 64.0, 1 / 16.0, 1 / 4.0};
    private static final double NEWEST_QUARTER = 3 / 4.0;
    private static final double FOLD = 3;
    // By Chernoff's bound, chance passes this in under one test in a million.
    private static final double EVIDENCE = 14;
    private static final int FEWEST_ITEMS = 4;
    private static final int FEWEST_EARLIER = 12;

    private final TrendAxis axis;
    private final double[] allRecent;
    private final double total;
    private final boolean hasPast;

    /** @param all every item of the window, counted as the kinds will be */
    public Changes(TrendAxis axis, List<Occurrences> all) {
        this.axis = axis;
        double[] bins = axis.spread(all, 0);
        allRecent = Arrays.stream(RECENT_PARTS).map(part -> newest(bins, part)).toArray();
        total = newest(bins, 1);
        hasPast = total - newest(bins, 1 - NEWEST_QUARTER) >= FEWEST_EARLIER;
    }

    /** Whether a kind of item is new, given the seq at which it was first seen.  */
    public boolean isNew(Occurrences some, long firstSeq) {
        return firstSeq >= some.view().firstSeq() && (some.view().narrowed() || areLate(some));
    }

    /** Whether these items all lie in the newest quarter. Files may be read in another order than that of time. */
    public boolean areLate(Occurrences some) {
        Wave wave = some.wave();
        return IntStream.range(1, wave.size()).allMatch(mark -> isLate(some.view(), wave.seq(mark), wave.time(mark)));
    }

    /** Whether an item lies in the newest quarter. In a window that has hardly begun, none does. */
    private boolean isLate(WindowView view, long seq, long time) {
        return hasPast && axis.place(view, seq, time) >= NEWEST_QUARTER;
    }

    /** Rising, falling or neither. The most recent change counts, if there were several. */
    public Optional<Digest.Flag> of(List<Occurrences> kind, long items) {
        double count = (double) items;
        if (count < FEWEST_ITEMS) {
            return Optional.empty();
        }
        double[] bins = axis.spread(kind, 1 - RECENT_PARTS[RECENT_PARTS.length - 1]);

        for (int i = 0; i < RECENT_PARTS.length; i++) {
            double part = RECENT_PARTS[i];
            double recent = newest(bins, part);
            int change = axis.resolves(part) ? change(recent, count, part) : 0;
            if (change != 0 && isItsOwn(change, recent, count, allRecent[i])) {
                return Optional.of(change > 0 ? Digest.Flag.RISING : Digest.Flag.FALLING);
            }
        }
        return Optional.empty();
    }

    /** When all traffic rises or falls together, only a kind that is most of it is flagged. */
    private boolean isItsOwn(int change, double recent, double count, double ofAll) {
        boolean isMost = change > 0 ? 2 * recent > ofAll : 2 * (count - recent) > total - ofAll;
        return isMost || change(recent, count, ofAll / total) == change;
    }

    /** 1 or -1 if the recent items are too many or too few for their part of the window, else 0. */
    private static int change(double recent, double count, double part) {
        double earlier = Math.max(0, count - recent);
        double ratio = (recent / part) / (earlier / (1 - part));
        int direction = ratio >= FOLD ? 1 : ratio <= 1 / FOLD ? -1 : 0;
        boolean isPossible = direction != 0 && part > 0 && part < 1;
        return isPossible && evidence(recent, count * part) + evidence(earlier, count * (1 - part)) > EVIDENCE
                ? direction
                : 0;
    }

    /** One term of a log-likelihood ratio. */
    public static double evidence(double seen, double expected) {
        return seen <= 0 ? 0 : seen * StrictMath.log(seen / expected);
    }

    private static double newest(double[] bins, double part) {
        double sum = 0;
        for (int bin = bins.length - (int) Math.round(part * bins.length); bin < bins.length; bin++) {
            sum += bins[bin];
        }
        return sum;
    }
}
