package io.winnow.core.diff;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Tells how many of a kind's lines are worth one independent observation.
 *
 * <p>Lines that bunch within a side need not differ between the sides: two runs of a job bunch alike, and two hours of
 * a service do not. So the bunched kinds show how much of their bunching carries over, by how far their two counts
 * typically disagree. This is genomic control (Devlin and Roeder, 1999).
 */
final class Bursts {
    private static final double BUNCHED = 2;
    private static final int FEWEST_KINDS = 5;
    private static final double CARRIED_IF_UNKNOWN = 0.25;
    // The median of a log-likelihood ratio under chance alone: half that of χ² with one degree of freedom.
    private static final double MEDIAN_EVIDENCE = 0.2275;
    // A median of few kinds is often half of what it should be.
    private static final double CAUTION = 2;

    private final double carried;
    private final double usual;

    Bursts(List<Counts> shared, double ratio) {
        List<Counts> bunched =
                shared.stream().filter(kind -> onBothSides(kind) >= BUNCHED).toList();
        if (bunched.size() < FEWEST_KINDS) {
            carried = CARRIED_IF_UNKNOWN;
            usual = 1;
        } else {
            carried = Math.max(0, Math.min(1, CAUTION * median(bunched, kind -> carriedBy(kind, ratio))));
            usual = median(bunched, Bursts::onEitherSide);
        }
    }

    /** By how much its two counts disagree more than chance has them do, as a part of its bunching. */
    private static double carriedBy(Counts kind, double ratio) {
        double disagreement =
                Counts.evidence(kind.before().items(), kind.after().items(), ratio) / MEDIAN_EVIDENCE;
        return (disagreement - 1) / (onBothSides(kind) - 1);
    }

    /** At least 1. Evidence about the kind is to be divided by it. */
    double clumping(Counts kind) {
        if (kind.before().items() == 0 && kind.isTrouble()) {
            return 1;
        }
        // A kind that one side all but lacks shows no habit of its own, and is taken to have the log's.
        double burstiness = kind.isShared() ? onBothSides(kind) : Math.min(usual, onEitherSide(kind));
        return 1 + carried * (burstiness - 1);
    }

    /** A burst on one side alone is a change, and no habit. */
    private static double onBothSides(Counts kind) {
        return Math.min(kind.before().burstiness(), kind.after().burstiness());
    }

    private static double onEitherSide(Counts kind) {
        return Math.max(kind.before().burstiness(), kind.after().burstiness());
    }

    private static double median(List<Counts> kinds, ToDoubleFunction<Counts> figure) {
        return kinds.stream().mapToDouble(figure).sorted().toArray()[kinds.size() / 2];
    }
}
