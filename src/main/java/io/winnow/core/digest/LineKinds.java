package io.winnow.core.digest;

import io.winnow.core.count.LevelIndex;
import io.winnow.core.count.LineCounts;
import io.winnow.core.count.Tally;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.pattern.Joiner;
import io.winnow.core.pattern.Patterns;
import io.winnow.core.text.Template;
import io.winnow.core.trend.Changes;
import io.winnow.core.trend.Occurrences;
import io.winnow.core.trend.TrendAxis;
import io.winnow.core.trend.WindowView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The patterns of text, with the counts of their shapes added up. */
final class LineKinds implements Kinds {
    private final List<LineKind> kinds;
    private final List<LineCounts> counts;
    private final List<WindowView> views;
    private final TrendAxis axis;
    // By the hash of a shape's or a pattern's constants.
    private final Map<Long, LineKind> byConstants = new HashMap<>();
    private final List<Map<String, LineKind>> byLevelAndShape = Stream.<Map<String, LineKind>>generate(HashMap::new)
            .limit(LevelIndex.COUNT)
            .toList();

    LineKinds(List<WindowView> views) {
        this.views = views;
        counts =
                views.stream().map(view -> Objects.requireNonNull(view.lines())).toList();
        List<Tally> tallies =
                counts.stream().flatMap(lines -> lines.tallies().stream()).toList();
        Joiner joiner = counts.size() == 1 ? counts.get(0).joiner() : new Joiner();
        Patterns patterns = joiner.join(
                tallies.stream().map(tally -> tally.shape().template()).toList());
        int[] patternOf =
                patterns.assign(tallies.stream().mapToLong(Tally::lifetime).toArray());
        List<LineKind> every = IntStream.range(0, patterns.size())
                .mapToObj(pattern -> new LineKind(patterns.get(pattern)))
                .toList();
        int shape = 0;
        for (int i = 0; i < views.size(); i++) {
            for (Tally tally : counts.get(i).tallies()) {
                LineKind kind = every.get(patternOf[shape++]);
                kind.add(views.get(i), counts.get(i), tally);
                byLevelAndShape
                        .get(LevelIndex.index(tally.shape().level()))
                        .put(tally.shape().template().spelling(), kind);
            }
        }
        kinds = every.stream().filter(kind -> kind.count() > 0).toList();
        axis = new TrendAxis(views, occurrences());
    }

    /** Finds what only a digest needs: flags, and the lines of the sample that traits are taken from. */
    LineKinds described() {
        Changes changes = new Changes(axis, occurrences());
        long total = counts.stream().mapToLong(LineCounts::total).sum();
        kinds.forEach(kind -> kind.raiseFlags(changes, total));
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
        return IntStream.range(0, views.size())
                .mapToObj(i -> new Occurrences(
                        views.get(i), counts.get(i).levels().get(level).wave()))
                .toList();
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
        return Ranking.of(some, rows);
    }

    @Override
    public Predicate<Item> membership(Kind kind) {
        return item -> item.content() instanceof Text text && kind.equals(kindOf(text));
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (counts.stream().anyMatch(LineCounts::overflowed)) {
            warnings.add("The cap on shapes was reached, so the rarest lines are counted only in the remainder,"
                    + " and margins are wider. If lines differ in names or ids made of letters, a mask can mark"
                    + " those as variable.");
        }
        if (counts.stream().anyMatch(lines -> lines.linesPerSample() > 0)) {
            warnings.add("Some lines were stored in format 1, which kept no counts. Until they leave the window,"
                    + " counts are estimated from a sample, and rare kinds may be missing.");
        }
        if (counts.stream().anyMatch(LineCounts::hasLongLines)) {
            warnings.add("Some lines are very long, and are told apart by their beginnings alone.");
        }
        return warnings;
    }
}
