package io.winnow.core.diff;

import io.winnow.core.count.LevelIndex;
import io.winnow.core.digest.Pairing;
import io.winnow.core.model.Content;
import io.winnow.core.model.Diff;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Level;
import io.winnow.core.value.Measured;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Compares text, pattern by pattern. */
public final class LineChanges {
    // A request that failed is often logged at info, like any other.
    private static final String SERVER_ERROR = "5xx";

    private LineChanges() {}

    private record Moved(Diff.Shift shift, double evidence) {}

    /** One pattern, with what each side has of it. */
    private record Kind(Pairing.Pair pair, Pairing.Side before, Pairing.Side after) {

        Counts counts() {
            return new Counts(count(before), count(after), isTrouble());
        }

        private static Counts.Side count(Pairing.Side side) {
            return new Counts.Side(side.count(), side.margin(), side.burstiness());
        }

        private boolean isTrouble() {
            return LevelIndex.reaches(pair.level(), Level.WARN)
                    || pair.pattern().tellsOfFailure()
                    || pair.pattern().spelling().contains(SERVER_ERROR);
        }

        /** An error that only the later side has needs no evidence. */
        Optional<Rates.Verdict> asNewError() {
            return before.count() == 0 && LevelIndex.reaches(pair.level(), Level.ERROR)
                    ? Optional.of(new Rates.Verdict(Diff.Type.NEW, 0))
                    : Optional.empty();
        }

        Optional<Moved> clearestShift() {
            List<Moved> moved = new ArrayList<>();
            for (Measured earlier : before.numbers()) {
                for (Measured later : after.numbers()) {
                    if (earlier.place() == later.place()) {
                        Diff.Shift shift =
                                new Diff.Shift(later.place(), later.unit(), earlier.median(), later.median());
                        moved.add(new Moved(shift, earlier.shiftTo(later)));
                    }
                }
            }
            return moved.stream().max(Comparator.comparingDouble(Moved::evidence));
        }

        Finding finding(Diff.Type type, double evidence, Diff.@Nullable Shift shift) {
            return new Finding(
                    type, pair.id(), pair.level(), isTrouble(), evidence, query -> describe(type, shift, query));
        }

        private Diff.Change describe(Diff.Type type, Diff.@Nullable Shift shift, DigestQuery query) {
            Digest.Group group = pair.group(!type.isLoss(), query);
            return new Diff.Change(
                    type,
                    pair.id(),
                    pair.level(),
                    group.pattern(),
                    group.headline(),
                    before.count(),
                    after.count(),
                    Math.max(before.margin(), after.margin()),
                    shift,
                    group.traits(),
                    group.example());
        }
    }

    public static Findings of(Pairing sides) {
        Diff.Side before = side(sides.beforeTotal(), sides.multiline(), sides.beforeSpan());
        Diff.Side after = side(sides.afterTotal(), sides.multiline(), sides.afterSpan());
        List<Kind> kinds = sides.kinds().stream()
                .map(pair -> new Kind(pair, pair.before(), pair.after()))
                .toList();
        Rates rates = new Rates(kinds.stream().map(Kind::counts).toList(), ratioOfDurations(before, after));
        double barOfShift = Rates.barFor(
                kinds.stream().mapToLong(kind -> kind.after.numbers().size()).sum());
        List<Finding> found = new ArrayList<>();
        for (Kind kind : kinds) {
            rates.of(kind.counts())
                    .or(kind::asNewError)
                    .ifPresent(verdict -> found.add(kind.finding(verdict.type(), verdict.evidence(), null)));
            kind.clearestShift()
                    .filter(moved -> moved.evidence >= barOfShift)
                    .ifPresent(moved -> found.add(kind.finding(Diff.Type.SHIFTED, moved.evidence, moved.shift)));
        }
        int unchanged =
                kinds.size() - (int) found.stream().map(Finding::id).distinct().count();
        return new Findings(before, after, rates.ratio(), unchanged, found, warnings(sides));
    }

    private static Diff.Side side(long total, boolean multiline, Digest.Span span) {
        return new Diff.Side(total, Content.Kind.TEXT, multiline, span.from(), span.to());
    }

    private static double ratioOfDurations(Diff.Side before, Diff.Side after) {
        double earlier = millis(before);
        double later = millis(after);
        return earlier > 0 && later > 0 ? later / earlier : 1;
    }

    private static double millis(Diff.Side side) {
        Instant from = side.from();
        return from == null || side.to() == null
                ? 0
                : (double) Duration.between(from, side.to()).toMillis();
    }

    private static List<String> warnings(Pairing sides) {
        List<String> warnings = new ArrayList<>();
        if (sides.overflowed(false)) {
            warnings.add(pastTheCap("Before", "an error may be listed as new though it was there"));
        }
        if (sides.overflowed(true)) {
            warnings.add(pastTheCap("After", "a rare new kind may be missing"));
        }
        return warnings;
    }

    private static String pastTheCap(String side, String consequence) {
        return side + " is past the cap on shapes and has dropped its rarest lines, so " + consequence
                + ". If lines differ in names or ids made of letters, a mask can mark those as variable.";
    }
}
