package io.winnow.core.digest;

import io.winnow.core.count.LevelIndex;
import io.winnow.core.count.LineCounts;
import io.winnow.core.count.Tally;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.pattern.PatternCache;
import io.winnow.core.pattern.Patterns;
import io.winnow.core.text.Template;
import io.winnow.core.trend.Changes;
import io.winnow.core.trend.Occurrences;
import io.winnow.core.trend.TrendAxis;
import io.winnow.core.trend.WindowView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The patterns of text, with the counts of their shapes added up. */
final class LineKinds implements Kinds {
    private final List<WindowView> views;
    private final List<LineCounts> counts;
    private final TrendAxis axis;
    // One for each pattern, with lines or without.
    private final List<LineKind> every;
    private final List<LineKind> kinds;
    // By the hash of a shape's or a pattern's constants.
    private final Map<Long, LineKind> byConstants = new HashMap<>();
    private final List<Map<String, LineKind>> byLevelAndShape = LevelIndex.each(HashMap::new);
    private @Nullable Changes changes;
    private boolean isDescribed;

    /** @param patternOf gives the pattern of each of the windows' tallies in turn */
    private LineKinds(List<WindowView> views, Patterns patterns, PrimitiveIterator.OfInt patternOf) {
        this.views = views;
        counts = views.stream().map(LineKinds::linesOf).toList();
        axis = new TrendAxis(views, occurrences());
        every = IntStream.range(0, patterns.size())
                .mapToObj(pattern -> new LineKind(patterns.get(pattern), views, axis))
                .toList();
        for (WindowView view : views) {
            for (Tally tally : linesOf(view).tallies()) {
                LineKind kind = every.get(patternOf.nextInt());
                kind.add(view, tally);
                byLevelAndShape
                        .get(LevelIndex.index(tally.shape().level()))
                        .put(tally.shape().spelling(), kind);
            }
        }
        kinds = every.stream().filter(kind -> kind.count() > 0).toList();
    }

    static LineKinds of(List<WindowView> views) {
        return ofSides(List.of(views)).get(0);
    }

    /** The kinds on each side, with the patterns that the shapes of all sides make together. */
    static List<LineKinds> ofSides(List<List<WindowView>> sides) {
        List<LineCounts> counts =
                sides.stream().flatMap(List::stream).map(LineKinds::linesOf).toList();
        List<Tally> tallies =
                counts.stream().flatMap(lines -> lines.tallies().stream()).toList();
        PatternCache patternCache = counts.size() == 1 ? counts.get(0).patternCache() : new PatternCache();
        Patterns patterns = patternCache.join(tallies.stream().map(Tally::shape).toList());
        PrimitiveIterator.OfInt patternOf = Arrays.stream(patterns.assign(tallies.stream()
                        .mapToLong(tally -> tally.history().lines())
                        .toArray()))
                .iterator();
        List<LineKinds> kinds = new ArrayList<>();
        sides.forEach(side -> kinds.add(new LineKinds(side, patterns, patternOf)));
        return kinds;
    }

    private static LineCounts linesOf(WindowView view) {
        return Objects.requireNonNull(view.lines());
    }

    int patterns() {
        return every.size();
    }

    LineKind ofPattern(int pattern) {
        return every.get(pattern);
    }

    long total() {
        return counts.stream().mapToLong(LineCounts::total).sum();
    }

    Digest.Span span() {
        return views.size() == 1
                ? axis.span(views.get(0).firstSeq(), views.get(0).lastSeq())
                : axis.span(1, total());
    }

    boolean has(LineCounts.Note note) {
        return counts.stream().anyMatch(lines -> lines.has(note));
    }

    /**
     * Whether a text at hand has several lines. Such texts seldom share a shape with others, so one is nearly sure to
     * be.
     */
    boolean isMultiline() {
        return Stream.concat(
                        views.stream().flatMap(view -> view.sample().stream()),
                        counts.stream()
                                .flatMap(lines -> lines.tallies().stream())
                                .flatMap(tally -> tally.examples().stream()))
                .anyMatch(item -> ((Text) item.content()).line().indexOf('\n') >= 0);
    }

    Changes changes() {
        if (changes == null) {
            changes = new Changes(axis, occurrences());
        }
        return changes;
    }

    /** Finds what only a digest needs: flags, and the lines of the sample that traits are taken from. */
    LineKinds described() {
        if (isDescribed) {
            return this;
        }
        isDescribed = true;
        long total = total();
        kinds.forEach(kind -> kind.raiseFlags(changes(), total));
        RareKinds.sift(kinds);
        for (WindowView view : views) {
            for (Item line : view.sample()) {
                LineKind kind = ofKnownShape((Text) line.content());
                if (kind != null) {
                    kind.addSampled(view, line);
                }
            }
        }
        return this;
    }

    @Override
    public FieldTraits fields(DigestQuery query) {
        return new FieldTraits(
                query, views.size() == 1 ? views.get(0).sample() : new JoinedSample(views).sample(), total());
    }

    private @Nullable LineKind ofKnownShape(Text text) {
        return byLevelAndShape.get(LevelIndex.index(text.level())).get(text.shape());
    }

    /** The lines of a text's kind. */
    long countOf(Text text) {
        LineKind kind = kindOf(text);
        return kind == null ? 0 : kind.count();
    }

    /** An unknown shape may be a known pattern with one more value. */
    private @Nullable LineKind kindOf(Text text) {
        LineKind kind = ofKnownShape(text);
        if (kind == null) {
            if (byConstants.isEmpty()) {
                kinds.forEach(known -> byConstants.put(known.pattern().hashOfConstants(), known));
            }
            Template shape = new Template(text.shape(), text.level());
            kind = byConstants.get(shape.hashOfConstants());
            for (int place = 0; kind == null && place < shape.size(); place++) {
                kind = withValueAt(shape, place);
            }
        }
        return kind;
    }

    private @Nullable LineKind withValueAt(Template shape, int place) {
        if (shape.role(place) != Template.Role.ORDINARY) {
            return null;
        }
        Template varied = shape.varying(other -> other == place);
        LineKind kind = byConstants.get(varied.hashOfConstants());
        return kind != null && kind.pattern().hash() == varied.hash() ? kind : null;
    }

    long countAt(int level) {
        return counts.stream()
                .mapToLong(lines -> lines.levels().get(level).count())
                .sum();
    }

    List<Occurrences> occurrencesAt(int level) {
        List<Occurrences> all = new ArrayList<>();
        for (WindowView view : views) {
            linesOf(view).levels().get(level).arrivals().forEach(some -> all.add(new Occurrences(view, some)));
        }
        return all;
    }

    @Override
    public List<Occurrences> occurrences() {
        return IntStream.range(0, LevelIndex.COUNT)
                .boxed()
                .flatMap(level -> occurrencesAt(level).stream())
                .toList();
    }

    @Override
    public TrendAxis axis() {
        return axis;
    }

    @Override
    public List<LineKind> all() {
        return kinds;
    }

    @Override
    public List<Kind> ranked(List<Kind> some, int rows) {
        return Ranking.of(some.stream().map(LineKind.class::cast).toList(), rows);
    }

    @Override
    public Predicate<Item> membership(Kind kind) {
        return item -> item.content() instanceof Text text && kind.equals(kindOf(text));
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (has(LineCounts.Note.OVERFLOWED)) {
            warnings.add("The cap on shapes was reached, so the rarest lines are counted only in the remainder,"
                    + " and margins are wider. If lines differ in names or ids made of letters, a mask can mark"
                    + " those as variable.");
        }
        if (counts.stream().anyMatch(lines -> lines.linesPerSample() > 0)) {
            warnings.add("Some lines were stored in format 1, which kept no counts. Until they leave the window,"
                    + " counts are estimated from a sample, and rare kinds may be missing.");
        }
        if (has(LineCounts.Note.LONG_LINES)) {
            warnings.add("Some lines are very long, and are told apart by their beginnings alone.");
        }
        return warnings;
    }
}
