package io.winnow.core.digest;

import io.winnow.core.count.LevelIndex;
import io.winnow.core.medoid.Space;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.core.text.Template;
import io.winnow.core.trend.WindowView;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers one question about one or more windows of the same kind of content. */
public final class Digester {
    // Rows differ little in size, so after so many that do not fit, no other is likely to.
    private static final int MOST_MISFITS = 64;
    private static final List<Long> FLAT = Collections.nCopies(Digest.PARTS, 0L);

    private final List<WindowView> all;
    private final List<WindowView> views;
    private final List<String> warnings;
    private final long total;

    public Digester(List<WindowView> all, List<String> warnings) {
        this.warnings = warnings;
        this.all = all;
        views = all.stream()
                .filter(view -> view.total() > 0
                        && (view.lines() != null || !view.sample().isEmpty()))
                .toList();
        total = views.stream().mapToLong(WindowView::total).sum();
    }

    public long total() {
        return total;
    }

    public Digest digest(DigestQuery query) {
        boolean isOne = all.size() == 1 && all.get(0).source() == null;
        long lastSeq = isOne ? all.get(0).lastSeq() : total;
        if (views.isEmpty()) {
            Digest.Span span = new Digest.Span(lastSeq + 1, lastSeq, null, null, false);
            return new Digest(0, span, Map.of(), FLAT, Map.of(), List.of(), new Digest.Remainder(0, 0, 0), warnings);
        }
        Kinds kinds = kinds(query);
        Map<String, Digest.Group> rows = rows(kinds, query);
        List<? extends Kind> left = kinds.all().stream()
                .filter(kind -> !rows.containsKey(kind.id()))
                .toList();
        Digest.Remainder other = new Digest.Remainder(
                total - rows.values().stream().mapToLong(Digest.Group::count).sum(), left.size(), (int)
                        left.stream().filter(Kind::isNotable).count());
        Map<Level, Long> levels = new HashMap<>();
        Map<Level, List<Long>> levelTrends = new HashMap<>();
        long[] trend = new long[Digest.PARTS];
        for (int index = 0; kinds instanceof LineKinds lines && index < LevelIndex.COUNT; index++) {
            Level level = LevelIndex.at(index);
            List<Long> ofLevel = kinds.axis().trend(lines.occurrencesAt(index), lines.countAt(index));
            Arrays.setAll(trend, part -> trend[part] + ofLevel.get(part));
            if (level != null && lines.countAt(index) > 0) {
                levels.put(level, lines.countAt(index));
                levelTrends.put(level, ofLevel);
            }
        }
        return new Digest(
                total,
                kinds.axis().span(isOne ? all.get(0).firstSeq() : 1, lastSeq),
                levels,
                isText() ? Arrays.stream(trend).boxed().toList() : kinds.axis().trend(kinds.occurrences(), total),
                levelTrends,
                rows.values().stream()
                        .sorted(Comparator.comparingLong((Digest.Group group) -> -group.count())
                                .thenComparing(Digest.Group::id))
                        .toList(),
                other,
                Stream.concat(warnings.stream(), kinds.warnings().stream()).toList(),
                kinds instanceof LineKinds text && text.isMultiline());
    }

    /** Takes each kind in its turn if it still fits. */
    private Map<String, Digest.Group> rows(Kinds kinds, DigestQuery query) {
        Level least = query.level();
        List<Kind> wanted = kinds.all().stream()
                .filter(kind -> least == null || LevelIndex.reaches(kind.level(), least))
                .collect(Collectors.toList());
        FieldTraits fields = kinds.fields(query);
        Map<String, Digest.Group> rows = new HashMap<>();
        long room = query.budget();
        int misfits = 0;
        Iterator<Kind> ranked = kinds.ranked(wanted, query.k()).iterator();
        while (ranked.hasNext() && rows.size() < query.k() && misfits < MOST_MISFITS) {
            Kind kind = ranked.next();
            Digest.Group group = group(kind, kinds, fields);
            long cost = query.costOf(group);
            if (cost <= room) {
                rows.put(kind.id(), group);
                room -= cost;
            } else {
                misfits++;
            }
        }
        return rows;
    }

    public Optional<Digest.Detail> detail(String id, DigestQuery query) {
        if (views.isEmpty()) {
            return Optional.empty();
        }
        Kinds kinds = kinds(query);
        return kinds.find(id).map(kind -> {
            List<Digest.Example> members = kind.members();
            Template pattern = kind.pattern();
            return new Digest.Detail(
                    group(kind, kinds, kinds.fields(query)),
                    members.subList(0, Math.min(query.examples(), members.size())),
                    pattern == null ? List.of() : VariableValues.of(pattern, members));
        });
    }

    public Optional<Predicate<Item>> members(String id, DigestQuery query) {
        if (views.isEmpty()) {
            return Optional.empty();
        }
        Kinds kinds = kinds(query);
        return kinds.find(id).map(kinds::membership);
    }

    /** For each item, which must be of the windows' content, how many of its kind they hold. */
    public List<Long> seen(List<Item> items) {
        if (views.isEmpty() || items.isEmpty()) {
            return Collections.nCopies(items.size(), 0L);
        }
        if (isText()) {
            LineKinds kinds = LineKinds.of(views);
            return items.stream()
                    .map(item -> kinds.countOf((Text) item.content()))
                    .toList();
        }
        JoinedSample joined = new JoinedSample(views);
        int[] neighbours = Space.of(views.get(0).itemType(), joined.sample()).neighbours(items, joined.sample());
        return Arrays.stream(neighbours)
                .mapToObj(sampled -> Math.round(sampled * joined.weight()))
                .toList();
    }

    private boolean isText() {
        return views.get(0).lines() != null;
    }

    private Kinds kinds(DigestQuery query) {
        return isText() ? LineKinds.of(views).described() : new ClusterKinds(views, query.k());
    }

    static Digest.Group group(Kind kind, Kinds among, FieldTraits fields) {
        Template pattern = kind.pattern();
        List<Digest.Example> members = kind.members();
        return new Digest.Group(
                kind.id(),
                kind.count(),
                kind.margin(),
                pattern == null ? null : pattern.spelling(),
                kind.level(),
                kind.flags(),
                among.trendOf(kind),
                kind.traits(members, fields),
                members.get(0),
                kind.headline(),
                kind.first(members),
                kind.numbers(),
                kind.sessions());
    }

    /** Twelve hexadecimal digits, of a number's lowest bits. */
    static String id(long bits) {
        return HexFormat.of().toHexDigits(bits, 12);
    }
}
