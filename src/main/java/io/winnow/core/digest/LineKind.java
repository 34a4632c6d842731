package io.winnow.core.digest;

import io.winnow.core.count.LevelIndex;
import io.winnow.core.count.LineCounts;
import io.winnow.core.count.Shape;
import io.winnow.core.count.Tally;
import io.winnow.core.count.Wave;
import io.winnow.core.model.Digest;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.text.Template;
import io.winnow.core.trend.Changes;
import io.winnow.core.trend.Occurrences;
import io.winnow.core.trend.WindowView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The lines of one pattern and level. */
final class LineKind implements Kind {
    private static final int HANDFUL = 5;
    private static final int RARE_AMONG = 100;
    // For counts from a sample: by Chernoff's bound, the truth lies outside about once in a million times.
    private static final double DEVIATIONS = 5.5;
    private static final int UNSEEN_SAMPLES = 30;
    private static final Comparator<Member> NEWEST = Comparator.comparingLong(Member::time)
            .thenComparingLong(member -> member.example.item().seq())
            .reversed();

    private final Template pattern;
    private final String id;
    private final List<Counted> shapes = new ArrayList<>();
    private final List<Member> sampled = new ArrayList<>();
    private long count;
    private List<Digest.Flag> flags = List.of();

    private record Counted(WindowView view, LineCounts lines, Tally tally) {}

    private record Member(Digest.Example example, long time) {
        static Member of(WindowView view, Item line) {
            // Within one window, the newest line is the last that came, whatever time it bears.
            return new Member(
                    new Digest.Example(line, view.source()),
                    view.source() == null ? 0 : view.timeOf(line) == Wave.NO_TIME ? line.stamp() : view.timeOf(line));
        }
    }

    LineKind(Template pattern) {
        this.pattern = pattern;
        id = Digester.id(pattern.hashOfConstants() >>> Short.SIZE);
    }

    void add(WindowView view, LineCounts lines, Tally tally) {
        shapes.add(new Counted(view, lines, tally));
        count += tally.count();
    }

    void addSampled(WindowView view, Item line) {
        sampled.add(Member.of(view, line));
    }

    /** Once all shapes are added. */
    void raiseFlags(Changes changes, long total) {
        flags = new ArrayList<>(2);
        if (shapes.stream().allMatch(shape -> isNew(shape, changes))) {
            flags.add(Digest.Flag.NEW);
        } else if (shapes.stream()
                .allMatch(shape ->
                        shape.lines.linesPerSample() <= 1 && shape.tally.shape().missed() <= count)) {
            changes.of(occurrences(), count).ifPresent(flags::add);
        }
        if (count <= HANDFUL && RARE_AMONG * count <= total) {
            flags.add(Digest.Flag.RARE);
        }
    }

    /** A shape may have been seen before if lines were dropped or never counted. An error gets the doubt's benefit. */
    private boolean isNew(Counted counted, Changes changes) {
        Shape shape = counted.tally.shape();
        return counted.lines.linesPerSample() == 0
                && (shape.missed() == 0 || LevelIndex.reaches(shape.level(), Level.ERROR))
                && changes.isNew(new Occurrences(counted.view, counted.tally.wave()), shape.firstSeq());
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public long margin() {
        long margin = shapes.stream().mapToLong(shape -> shape.tally.margin()).sum();
        long perSample = shapes.stream()
                .mapToLong(shape -> shape.lines.linesPerSample())
                .max()
                .orElse(0);
        if (perSample > 1) {
            margin += (long) Math.ceil(DEVIATIONS * Math.sqrt((double) count * perSample)) + UNSEEN_SAMPLES * perSample;
        }
        return margin + dropped();
    }

    /** Of one shape, only its own earlier lines can have been dropped. Of a join, so can whole shapes. */
    private long dropped() {
        Counted first = shapes.get(0);
        if (shapes.size() == 1 && !first.tally.shape().folded()) {
            return Math.min(first.tally.shape().missed(), lostAtLevel(first));
        }
        Set<LineCounts> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return shapes.stream()
                .filter(shape -> seen.add(shape.lines))
                .mapToLong(this::lostAtLevel)
                .sum();
    }

    private long lostAtLevel(Counted shape) {
        return shape.lines.levels().get(LevelIndex.index(level())).lost();
    }

    @Override
    public List<Digest.Flag> flags() {
        return flags;
    }

    @Override
    public List<Occurrences> occurrences() {
        return shapes.stream()
                .map(shape -> new Occurrences(shape.view, shape.tally.wave()))
                .toList();
    }

    @Override
    public List<Digest.Example> members() {
        List<Member> members = new ArrayList<>(sampled);
        shapes.forEach(shape -> shape.tally.examples().forEach(line -> members.add(Member.of(shape.view, line))));
        members.sort(NEWEST);
        List<Digest.Example> distinct = new ArrayList<>(members.size());
        for (Member member : members) {
            if (distinct.isEmpty() || !distinct.get(distinct.size() - 1).equals(member.example)) {
                distinct.add(member.example);
            }
        }
        return distinct;
    }

    @Override
    public List<Digest.Trait> traits(List<Digest.Example> members, FieldTraits fields) {
        return fields.of(members, count);
    }

    @Override
    public Template pattern() {
        return pattern;
    }

    @Override
    public @Nullable Level level() {
        return shapes.get(0).tally.shape().level();
    }
}
