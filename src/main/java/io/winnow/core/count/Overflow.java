package io.winnow.core.count;

import io.winnow.core.model.Level;
import io.winnow.core.pattern.Patterns;
import io.winnow.core.saved.Items;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes room when there are too many shapes: forgets the expired, joins what can be joined, then drops the rarest. */
final class Overflow {
    static final int MOST_SHAPES = 4096;
    static final long MOST_BYTES = 24L << 20;

    // Stopping short of the cap keeps the next overflow some way off.
    private static final double TOLERATED = 7 / 8.0;
    private static final double KEPT = 1 / 2.0;
    private static final double KEPT_BEFORE_ERRORS = 1 / 4.0;

    private static final Comparator<ShapeCounter> COMMONEST = Comparator.<ShapeCounter>comparingLong(
                    counter -> -counter.live())
            .thenComparingLong(counter -> -counter.lastSeq());

    private final Set<ShapeCounter> kept = new HashSet<>();
    private final List<ShapeCounter> counters;
    private long keptBytes;

    private record Line(long seq, long stamp, long time) {}

    /** Their expired lines must have been dropped. */
    Overflow(List<ShapeCounter> all) {
        counters = new ArrayList<>(all);
        if (!liveOnesFit()) {
            fold();
        }
        boolean fit = liveOnesFit();
        List<ShapeCounter> ranked = counters.stream().sorted(COMMONEST).toList();
        keep(ranked, counter -> counter.live() > 0, fit ? 1 : KEPT_BEFORE_ERRORS);
        keep(ranked, counter -> counter.live() > 0 && LevelIndex.reaches(counter.shape.level(), Level.ERROR), KEPT);
        keep(ranked, counter -> true, KEPT);
    }

    /** The counters that stay, in their order. */
    List<ShapeCounter> kept() {
        return counters.stream().filter(kept::contains).toList();
    }

    /** The counters that go, though they have lines in the window. */
    List<ShapeCounter> lost() {
        return counters.stream()
                .filter(counter -> counter.live() > 0 && !kept.contains(counter))
                .toList();
    }

    private boolean liveOnesFit() {
        List<ShapeCounter> live =
                counters.stream().filter(counter -> counter.live() > 0).toList();
        return live.size() <= TOLERATED * MOST_SHAPES
                && live.stream().mapToLong(ShapeCounter::bytes).sum() <= TOLERATED * MOST_BYTES;
    }

    private void keep(List<ShapeCounter> ranked, Predicate<ShapeCounter> wanted, double part) {
        for (ShapeCounter counter : ranked) {
            boolean fits = kept.size() < part * MOST_SHAPES && keptBytes + counter.bytes() <= part * MOST_BYTES;
            if (fits && wanted.test(counter) && kept.add(counter)) {
                keptBytes += counter.bytes();
            }
        }
    }

    private void fold() {
        Patterns patterns = Patterns.of(
                counters.stream().map(counter -> counter.shape.template()).toList());
        int[] patternOf = patterns.assign(
                counters.stream().mapToLong(counter -> counter.wave.lines()).toArray());
        Map<Integer, List<ShapeCounter>> members = new TreeMap<>();
        for (int i = 0; i < patternOf.length; i++) {
            members.computeIfAbsent(patternOf[i], pattern -> new ArrayList<>()).add(counters.get(i));
        }
        Set<ShapeCounter> folded = new HashSet<>();
        members.forEach((pattern, alike) -> folded.addAll(fold(patterns.get(pattern), alike)));
        counters.removeIf(folded::contains);
    }

    /** A wave only grows at its end, so it takes in the shapes whose lines are all known and newer than its own. */
    private List<ShapeCounter> fold(Template pattern, List<ShapeCounter> alike) {
        Optional<ShapeCounter> earlier = alike.stream()
                .filter(counter -> counter.shape.folded())
                .max(Comparator.comparingLong(ShapeCounter::lastSeq));
        long after = earlier.map(ShapeCounter::lastSeq).orElse(0L);
        List<ShapeCounter> joining = alike.stream()
                .filter(counter -> !counter.shape.folded() && counter.live() > 0)
                .filter(counter -> counter.wave.isExact() && counter.wave.seq(1) > after)
                .toList();
        if (joining.size() < (earlier.isPresent() ? 1 : 2)) {
            return List.of();
        }
        ShapeCounter into = earlier.orElseGet(() -> open(pattern, joining.get(0).shape));
        joining.stream()
                .flatMap(counter -> linesOf(counter.wave))
                .sorted(Comparator.comparingLong(Line::seq))
                .forEach(line -> into.wave.add(line.seq, line.stamp, line.time, 1));
        Items.inOrder(joining.stream()
                        .flatMap(counter -> counter.examples.all().stream())
                        .toList())
                .forEach(into.examples::add);
        return joining;
    }

    private ShapeCounter open(Template pattern, Shape oldest) {
        ShapeCounter counter = new ShapeCounter(
                new Shape(pattern, oldest.level(), true, oldest.firstSeq(), oldest.missed()), new Wave());
        counters.add(counter);
        return counter;
    }

    private static Stream<Line> linesOf(Wave wave) {
        return IntStream.range(1, wave.size())
                .mapToObj(mark -> new Line(wave.seq(mark), wave.stamp(mark), wave.time(mark)));
    }
}
