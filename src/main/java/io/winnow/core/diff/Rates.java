package io.winnow.core.diff;

import io.winnow.core.model.Diff;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Tells which kinds of item changed their rate. The two sides may be of any length, and one kind may flood, so the
 * yardstick is neither time nor the totals but the ratio of the typical kind's two counts.
 */
final class Rates {
    private static final double FOLD = 2;
    // Chernoff's bound on a false alarm among all kinds. The true chance is several times smaller.
    private static final double CHANCE = 0.03;
    // One over the variance of a log ratio. Fifty items on each side give a whole vote.
    private static final int PRECISION_OF_A_VOTE = 25;
    // Trouble says little about how much traffic there was.
    private static final double VOTE_OF_TROUBLE = 0.25;
    private static final double VOTE_OF_GUESS = 0.5;
    private static final double EVIDENCE_OF_STRAYING = 3;

    private final double ratio;
    private final double bar;
    private final Bursts bursts;

    /** @param evidence a log-likelihood ratio */
    record Verdict(Diff.Type type, double evidence) {}

    private record Vote(double ratio, double weight) {}

    /** @param guess after ÷ before if nothing but the sides' lengths differed, which settles a tie */
    Rates(List<Counts> kinds, double guess) {
        List<Counts> shared = kinds.stream().filter(Counts::isShared).toList();
        ratio = shared.isEmpty() ? ratioOfTotals(kinds) : yardstick(kinds, typicalRatio(shared, guess), guess);
        bursts = new Bursts(shared, ratio);
        bar = barFor(kinds.stream()
                .filter(kind -> kind.before().items() + kind.after().items() >= Counts.FEWEST)
                .count());
    }

    /** The evidence that one of so many tests needs. */
    static double barFor(long tests) {
        return StrictMath.log(Math.max(1, tests) / CHANCE);
    }

    private static double ratioOfTotals(List<Counts> kinds) {
        long before = kinds.stream().mapToLong(kind -> kind.before().items()).sum();
        long after = kinds.stream().mapToLong(kind -> kind.after().items()).sum();
        return (double) Math.max(1, after) / Math.max(1, before);
    }

    /**
     * The typical ratio, if most of the earlier side's kinds keep to it. In an outage, where the usual kinds stop and a
     * few others flood, none is typical. Then it is the sides' lengths or their totals, whichever lies nearer.
     */
    private static double yardstick(List<Counts> kinds, double typical, double guess) {
        double majority = 0;
        for (Counts kind : kinds) {
            long before = kind.before().items();
            long after = kind.after().items();
            boolean strays = distance((double) after / Math.max(1, before), typical) >= StrictMath.log(FOLD)
                    && Counts.evidence(before, after, typical) >= EVIDENCE_OF_STRAYING;
            majority += before < Counts.FEWEST ? 0 : (strays ? -1 : 1) * vote(kind, before / 2.0);
        }
        double totals = ratioOfTotals(kinds);
        return majority >= 0 ? typical : distance(guess, typical) < distance(totals, typical) ? guess : totals;
    }

    private static double distance(double ratio, double other) {
        return Math.abs(StrictMath.log(ratio / other));
    }

    private static double vote(Counts kind, double precision) {
        return Math.min(1, precision / PRECISION_OF_A_VOTE) * (kind.isTrouble() ? VOTE_OF_TROUBLE : 1);
    }

    /** A weighted median, in which no kind has more than one vote, however large it is. */
    private static double typicalRatio(List<Counts> shared, double guess) {
        List<Vote> votes = new ArrayList<>();
        for (Counts kind : shared) {
            double before = (double) kind.before().items();
            double after = (double) kind.after().items();
            votes.add(new Vote(after / before, vote(kind, before * after / (before + after))));
        }
        double strongest = votes.stream().mapToDouble(Vote::weight).max().orElseThrow();
        votes.add(new Vote(guess, VOTE_OF_GUESS * strongest));
        votes.sort(Comparator.comparingDouble(Vote::ratio));
        double half = votes.stream().mapToDouble(Vote::weight).sum() / 2;
        int median = 0;
        for (double below = votes.get(0).weight; below < half; below += votes.get(median).weight) {
            median++;
        }
        return votes.get(median).ratio;
    }

    /** After ÷ before, for the typical kind. */
    double ratio() {
        return ratio;
    }

    /** How a kind changed, if it did so twofold and beyond chance, wherever in their margins its counts lie. */
    Optional<Verdict> of(Counts kind) {
        return of(kind, bar);
    }

    /** The same, for one of some further tests, which have a {@link #barFor bar} of their own. */
    Optional<Verdict> of(Counts kind, double needed) {
        boolean grew = kind.after().items() > ratio * kind.before().items();
        long before = grew ? kind.before().most() : kind.before().least();
        long after = grew ? kind.after().least() : kind.after().most();
        boolean isLarge = grew ? after >= FOLD * ratio * before : FOLD * after <= ratio * before;
        double evidence = Counts.evidence(before, after, ratio) / bursts.clumping(kind);
        if (!isLarge || evidence < needed) {
            return Optional.empty();
        }
        Diff.Type gain = kind.before().items() == 0 ? Diff.Type.NEW : Diff.Type.MORE;
        Diff.Type loss = kind.after().items() == 0 ? Diff.Type.GONE : Diff.Type.FEWER;
        return Optional.of(new Verdict(grew ? gain : loss, evidence));
    }
}
