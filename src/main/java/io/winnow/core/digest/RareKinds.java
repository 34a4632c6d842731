package io.winnow.core.digest;

import io.winnow.core.count.LevelIndex;
import io.winnow.core.model.Digest;
import io.winnow.core.model.Level;
import io.winnow.core.text.Template;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells the rare kinds of line that stand out from those that merely make up a log's long tail. */
final class RareKinds {
    private static final int MANY = 8;
    private static final int FAILURES_COMPARED = 16;
    private static final int FAR_COMMONER = 20;
    private static final double SHARED_WORDS = 0.6;
    private static final int FEWEST_SHARED = 2;

    private RareKinds() {}

    /** A kind's words, and apart from them those that say how it ended. */
    private record Wording(LineKind kind, Set<Long> subject, Set<Long> outcomes) {
        static Wording of(LineKind kind) {
            Wording wording = new Wording(kind, new HashSet<>(), new HashSet<>());
            Template pattern = kind.pattern();
            for (int place = 0; place < pattern.size(); place++) {
                if (pattern.role(place) != Template.Role.VARIABLE) {
                    (pattern.isOutcome(place) ? wording.outcomes : wording.subject).add(pattern.word(place));
                }
            }
            return wording;
        }

        boolean isOtherOutcomeOf(Wording usual) {
            long shared = usual.subject.stream().filter(subject::contains).count();
            return FAR_COMMONER * kind.count() <= usual.kind.count()
                    && !usual.outcomes.containsAll(outcomes)
                    && shared >= Math.max(FEWEST_SHARED, SHARED_WORDS * Math.max(usual.subject.size(), subject.size()));
        }
    }

    /** Their flags must have been raised. */
    static void sift(List<LineKind> kinds) {
        markExceptions(kinds);
        kinds.stream()
                .filter(kind -> kind.isFew() && !kind.isException())
                .collect(Collectors.groupingBy(
                        kind -> LevelIndex.reaches(kind.level(), Level.ERROR) ? 2 : kind.isTrouble() ? 1 : 0))
                .values()
                .forEach(alike -> lowerCommonplaceFlags(alike, kinds.size()));
    }

    /** Such as the one login that was accepted, among hundreds that failed. */
    private static void markExceptions(List<LineKind> kinds) {
        List<Wording> failures = kinds.stream()
                .filter(kind -> kind.count() >= FAR_COMMONER && kind.isTrouble())
                .sorted(Ranking.LARGEST)
                .limit(FAILURES_COMPARED)
                .map(Wording::of)
                .filter(wording -> !wording.outcomes.isEmpty())
                .toList();
        for (LineKind kind : kinds) {
            if (!failures.isEmpty()
                    && FAR_COMMONER * kind.count() <= failures.get(0).kind.count()
                    && !kind.isTrouble()) {
                Wording wording = Wording.of(kind);
                if (failures.stream().anyMatch(wording::isOtherOutcomeOf)) {
                    kind.markAsException();
                }
            }
        }
    }

    /**
     * Where much of a log's kinds are rare, being so is nothing. Nor is being new, if such kinds have always been
     * coming.
     */
    private static void lowerCommonplaceFlags(List<LineKind> few, int kinds) {
        if (few.size() <= Math.max(MANY, kinds / 5)) {
            return;
        }
        long fresh = few.stream()
                .filter(kind -> kind.flags().contains(Digest.Flag.NEW))
                .count();
        for (LineKind kind : few) {
            kind.lower(Digest.Flag.RARE);
            if (2 * fresh <= few.size() && !kind.isTrouble()) {
                kind.lower(Digest.Flag.NEW);
            }
        }
    }
}
