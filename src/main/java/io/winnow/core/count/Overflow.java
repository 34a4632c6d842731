package io.winnow.core.count;

import io.winnow.core.model.Level;
import io.winnow.core.pattern.Patterns;
import io.winnow.core.text.Template;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Makes room when there are too many shapes. It forgets the expired, and joins what can be joined. If that is not
 * enough, it keeps the shapes that recur most, then the worst levels, and then the commonest of the rest.
 */
final class Overflow {
    /** Stopping short of the cap keeps the next overflow some way off. */
    static final double TOLERATED = 7 / 8.0;

    private static final double KEPT = 1 / 2.0;
    private static final double KEPT_FOR_RECURRING = 1 / 4.0;
    private static final int PROBED = 64;
    private static final int MOST_LINES_FOLDED = 128;

    /** The counters that stay, in their order. */
    final List<ShapeCounter> kept = new ArrayList<>();
    /** The counters that go, though they have lines in the window. */
    final List<ShapeCounter> lost = new ArrayList<>();

    private final List<ShapeCounter> counters;
    private final Supplier<Arrivals> newArrivals;
    private int keptShapes;
    private long keptBytes;

    /** Commonest first, then worst, then newest. */
    private static final class Candidate implements Comparable<Candidate> {
        private final ShapeCounter counter;
        private final long live;
        private final int level;
        private final long lastSeq;
        private final long bytes;
        private boolean stays;

        Candidate(ShapeCounter counter) {
            this.counter = counter;
            live = counter.arrivals.live();
            level = LevelIndex.index(counter.level);
            lastSeq = counter.arrivals.lastSeq();
            bytes = counter.charged;
        }

        @Override
        public int compareTo(Candidate other) {
            return live != other.live
                    ? Long.compare(other.live, live)
                    : level != other.level ? other.level - level : Long.compare(other.lastSeq, lastSeq);
        }
    }

    /** @param isLosing whether lines of the window have been dropped before */
    Overflow(List<ShapeCounter> all, Supplier<Arrivals> newArrivals, boolean isLosing) {
        this.newArrivals = newArrivals;
        counters = new ArrayList<>(all);
        if (!liveOnesFit() && (!isLosing || newestWouldJoin())) {
            fold();
        }
        List<Candidate> candidates = counters.stream().map(Candidate::new).toList();
        choose(candidates.stream().sorted().toList());
        for (Candidate candidate : candidates) {
            if (candidate.stays || candidate.live > 0) {
                (candidate.stays ? kept : lost).add(candidate.counter);
            }
        }
    }

    private void choose(List<Candidate> ranked) {
        if (liveOnesFit()) {
            keep(ranked, candidate -> candidate.live > 0, 1);
        } else {
            // The worst level has the first call on half of the room, so that a flood at one level cannot push out
            // another.
            keep(
                    ranked,
                    candidate -> candidate.live > 0 && candidate.counter.level == Level.FATAL,
                    KEPT_FOR_RECURRING / 2);
            keep(ranked, candidate -> candidate.live > 1, KEPT_FOR_RECURRING);
            for (Level level : List.of(Level.FATAL, Level.ERROR, Level.WARN)) {
                double used =
                        Math.max((double) keptShapes / Counters.MOST_SHAPES, (double) keptBytes / Counters.MOST_BYTES);
                keep(
                        ranked,
                        candidate -> candidate.live > 0 && candidate.counter.level == level,
                        used + 3 * (KEPT - used) / 4);
            }
        }
        keep(ranked, candidate -> true, KEPT);
    }

    private boolean liveOnesFit() {
        int shapes = 0;
        long bytes = 0;
        for (ShapeCounter counter : counters) {
            if (counter.arrivals.live() > 0) {
                shapes++;
                bytes += counter.charged;
            }
        }
        return shapes <= TOLERATED * Counters.MOST_SHAPES && bytes <= TOLERATED * Counters.MOST_BYTES;
    }

    private void keep(List<Candidate> ranked, Predicate<Candidate> wanted, double part) {
        for (Candidate candidate : ranked) {
            if (keptShapes >= part * Counters.MOST_SHAPES) {
                return;
            }
            if (!candidate.stays
                    && keptBytes + candidate.bytes <= part * Counters.MOST_BYTES
                    && wanted.test(candidate)) {
                candidate.stays = true;
                keptShapes++;
                keptBytes += candidate.bytes;
            }
        }
    }

    /** Joining thousands of shapes takes long, and where all lines differ it is in vain. A few tell which it is. */
    private boolean newestWouldJoin() {
        List<ShapeCounter> newest = counters.subList(Math.max(0, counters.size() - PROBED), counters.size());
        return Patterns.anyJoin(newest.stream().map(ShapeCounter::template).toList());
    }

    private void fold() {
        Patterns patterns =
                Patterns.of(counters.stream().map(ShapeCounter::template).toList());
        int[] patternOf = patterns.assign(
                counters.stream().mapToLong(counter -> counter.arrivals.lines()).toArray());
        Map<Integer, List<ShapeCounter>> members = new TreeMap<>();
        for (int i = 0; i < patternOf.length; i++) {
            members.computeIfAbsent(patternOf[i], pattern -> new ArrayList<>()).add(counters.get(i));
        }
        Set<ShapeCounter> folded = new HashSet<>();
        members.forEach((pattern, alike) -> folded.addAll(fold(patterns.get(pattern), alike)));
        counters.removeIf(folded::contains);
    }

    private List<ShapeCounter> fold(Template pattern, List<ShapeCounter> alike) {
        Optional<ShapeCounter> earlier = alike.stream()
                .filter(counter -> counter.folded && counter.shape.equals(pattern.spelling()))
                .max(Comparator.comparingLong(counter -> counter.arrivals.lastSeq()));
        long after = earlier.map(counter -> counter.arrivals.lastSeq()).orElse(0L);
        List<ShapeCounter> joining =
                alike.stream().filter(counter -> canFold(counter, after)).toList();
        if (joining.size() < (earlier.isPresent() ? 1 : 2)) {
            return List.of();
        }
        ShapeCounter into = earlier.orElseGet(() -> open(pattern, joining.get(0)));
        into.fold(joining);
        into.charged = into.bytes();
        return joining;
    }

    /** A common shape would lose its values. And a wave only grows at its end, by lines that are all known. */
    private static boolean canFold(ShapeCounter counter, long after) {
        long live = counter.arrivals.live();
        return !counter.folded
                && live > 0
                && live <= MOST_LINES_FOLDED
                && !(counter.arrivals instanceof Wave wave && !(wave.isExact() && wave.seq(1) > after));
    }

    private ShapeCounter open(Template pattern, ShapeCounter oldest) {
        ShapeCounter counter = new ShapeCounter(
                pattern.spelling(), oldest.level, true, newArrivals.get(), oldest.firstSeq, oldest.missed);
        counters.add(counter);
        return counter;
    }
}
