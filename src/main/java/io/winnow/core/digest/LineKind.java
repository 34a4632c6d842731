package io.winnow.core.digest;

import io.winnow.core.count.Arrivals;
import io.winnow.core.count.LevelIndex;
import io.winnow.core.count.LineCounts;
import io.winnow.core.count.Tally;
import io.winnow.core.model.Digest;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.text.Template;
import io.winnow.core.trend.Changes;
import io.winnow.core.trend.Occurrences;
import io.winnow.core.trend.TrendAxis;
import io.winnow.core.trend.WindowView;
import io.winnow.core.value.Measured;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    private final List<WindowView> views;
    private final TrendAxis axis;
    private final List<Counted> shapes = new ArrayList<>();
    private final List<Member> sampled = new ArrayList<>();
    private final Set<Digest.Flag> flags = EnumSet.noneOf(Digest.Flag.class);
    private long count;
    private boolean isFew;
    private boolean isException;
    private @Nullable PatternValues values;

    /** One shape's lines in one window. */
    record Counted(WindowView view, Tally tally) {
        LineCounts lines() {
            return Objects.requireNonNull(view.lines());
        }
    }

    private record Member(Digest.Example example, long time) {
        static Member of(WindowView view, Item line) {
            return new Member(
                    view.example(line), view.timeOf(line) == Arrivals.NO_TIME ? line.stamp() : view.timeOf(line));
        }
    }

    LineKind(Template pattern, List<WindowView> views, TrendAxis axis) {
        this.pattern = pattern;
        this.views = views;
        this.axis = axis;
        id = Digester.id(pattern.hashOfConstants() >>> Short.SIZE);
    }

    void add(WindowView view, Tally tally) {
        shapes.add(new Counted(view, tally));
        count += tally.count();
    }

    void addSampled(WindowView view, Item line) {
        sampled.add(Member.of(view, line));
    }

    /** Once all shapes are added. */
    void raiseFlags(Changes changes, long total) {
        if (shapes.stream().allMatch(shape -> isNew(shape, changes))) {
            flags.add(Digest.Flag.NEW);
        } else if (shapes.stream()
                .allMatch(shape -> shape.lines().linesPerSample() <= 1
                        && shape.tally.history().missed() <= count)) {
            changes.of(occurrences(), count).ifPresent(flags::add);
        }
        isFew = count <= HANDFUL && RARE_AMONG * count <= total;
        if (isFew && count + dropped() <= HANDFUL) {
            flags.add(Digest.Flag.RARE);
        }
        if (count >= Measured.FEWEST_TO_SHIFT && measured().stream().anyMatch(numbers -> numbers.shift() != null)) {
            flags.add(Digest.Flag.SHIFTED);
        }
    }

    void lower(Digest.Flag flag) {
        flags.remove(flag);
    }

    /** A shape may have been seen before if lines were dropped or never counted. An error gets the doubt's benefit. */
    private boolean isNew(Counted counted, Changes changes) {
        Tally.History history = counted.tally.history();
        return counted.lines().linesPerSample() == 0
                && (history.missed() == 0 || LevelIndex.reaches(level(), Level.ERROR))
                && changes.isNew(new Occurrences(counted.view, counted.tally.arrivals()), history.firstSeq());
    }

    /** Whether it has only a handful of lines, however many other kinds do. */
    boolean isFew() {
        return isFew;
    }

    /** Whether its level or its words say that something went wrong. */
    boolean isTrouble() {
        return LevelIndex.reaches(level(), Level.WARN) || pattern.tellsOfFailure();
    }

    /** Whether it is the seldom success of something that mostly fails. */
    boolean isException() {
        return isException;
    }

    void markAsException() {
        isException = true;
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
                .mapToLong(shape -> shape.lines().linesPerSample())
                .max()
                .orElse(0);
        if (perSample > 1) {
            margin += (long) Math.ceil(DEVIATIONS * Math.sqrt((double) count * perSample)) + UNSEEN_SAMPLES * perSample;
        }
        return margin + dropped();
    }

    /**
     * The most of its lines that were dropped at the cap, in any of the windows. Of one shape, only its own lines can
     * have been. Of a join, so can whole shapes.
     */
    private long dropped() {
        long dropped = 0;
        for (WindowView view : views) {
            LineCounts.OfLevel ofLevel =
                    Objects.requireNonNull(view.lines()).levels().get(LevelIndex.index(level()));
            if (ofLevel.lost() > 0) {
                dropped += Math.min(ofLevel.lost(), isOneShape() ? missedIn(view, ofLevel) : Long.MAX_VALUE);
            }
        }
        return dropped;
    }

    private boolean isOneShape() {
        return shapes.stream()
                .allMatch(shape ->
                        !shape.tally.history().folded() && shape.tally.shape().hash() == pattern.hash());
    }

    @SuppressWarnings("ReferenceEquality") // Two windows may well be equal.
    private long missedIn(WindowView view, LineCounts.OfLevel ofLevel) {
        List<Counted> own = shapes.stream().filter(shape -> shape.view == view).toList();
        return own.isEmpty()
                ? ofLevel.mostMissed()
                : own.stream()
                        .mapToLong(shape -> shape.tally.history().missed())
                        .sum();
    }

    @Override
    public List<Digest.Flag> flags() {
        return List.copyOf(flags);
    }

    @Override
    public List<Occurrences> occurrences() {
        return shapes.stream()
                .map(shape -> new Occurrences(shape.view, shape.tally.arrivals()))
                .toList();
    }

    @Override
    public List<Digest.Example> members() {
        List<Member> members = new ArrayList<>(sampled);
        shapes.forEach(shape -> shape.tally.examples().forEach(line -> members.add(Member.of(shape.view, line))));
        members.sort(NEWEST);
        List<Digest.Example> distinct = new ArrayList<>(members.size());
        for (Member member : members) {
            if (distinct.isEmpty() || !isSame(distinct.get(distinct.size() - 1), member.example)) {
                distinct.add(member.example);
            }
        }
        return distinct;
    }

    private static boolean isSame(Digest.Example one, Digest.Example other) {
        return one.item().seq() == other.item().seq() && Objects.equals(one.source(), other.source());
    }

    @Override
    public Digest.Example first(List<Digest.Example> members) {
        return members.get(members.size() - 1);
    }

    @Override
    public List<Digest.Trait> traits(List<Digest.Example> members, FieldTraits fields) {
        return fields.of(members, count);
    }

    @Override
    public Map<String, Long> sessions() {
        Map<String, Long> counts = new HashMap<>();
        for (Counted shape : shapes) {
            if (shape.view.source() != null && shape.tally.count() > 0) {
                counts.merge(shape.view.source(), shape.tally.count(), Long::sum);
            }
        }
        return counts;
    }

    private PatternValues values() {
        if (values == null) {
            values = new PatternValues(pattern, shapes, axis);
        }
        return values;
    }

    /** Nothing is known of lines that were dropped or never counted. */
    @Override
    public String headline() {
        boolean isAllSeen = dropped() == 0
                && shapes.stream().allMatch(shape -> shape.lines().linesPerSample() <= 1);
        return isAllSeen ? values().headline() : pattern.spelling();
    }

    List<Measured> measured() {
        return pattern.hasVariables() ? values().measured() : List.of();
    }

    @Override
    public List<Digest.Measurement> numbers() {
        long fewest =
                count - shapes.stream().mapToLong(shape -> shape.tally.margin()).sum() + dropped();
        return measured().stream()
                .filter(numbers -> !numbers.isConstant())
                .map(numbers -> numbers.figures(fewest))
                .toList();
    }

    @Override
    public Template pattern() {
        return pattern;
    }

    @Override
    public @Nullable Level level() {
        return pattern.level();
    }
}
