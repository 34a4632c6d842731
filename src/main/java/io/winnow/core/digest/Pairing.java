package io.winnow.core.digest;

import io.winnow.core.count.LineCounts;
import io.winnow.core.medoid.Space;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Level;
import io.winnow.core.text.Template;
import io.winnow.core.trend.WindowView;
import io.winnow.core.value.Measured;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of line on two sides, before and after. Their shapes are joined together, once, so a pattern that is wider
 * on one side is still one kind.
 */
public final class Pairing {
    private final List<LineKinds> sides;
    private final List<Pair> pairs = new ArrayList<>();

    /**
     * A kind's lines on one side.
     *
     * @param burstiness how many times more its counts vary than those of independent lines would; at least 1
     */
    public record Side(long count, long margin, double burstiness, List<Measured> numbers) {}

    /** One kind, with lines on at least one side. */
    public final class Pair {
        private final int pattern;

        private Pair(int pattern) {
            this.pattern = pattern;
        }

        public String id() {
            return kind(true).id();
        }

        public Template pattern() {
            return kind(true).pattern();
        }

        public @Nullable Level level() {
            return kind(true).level();
        }

        public Side before() {
            return side(false);
        }

        public Side after() {
            return side(true);
        }

        private Side side(boolean after) {
            LineKind kind = kind(after);
            return kind.count() == 0
                    ? new Side(0, kind.margin(), 1, List.of())
                    : new Side(
                            kind.count(),
                            kind.margin(),
                            of(after).changes().burstiness(kind.occurrences()),
                            kind.measured());
        }

        /** Its row in the digest of one side, or of the other if that one has none of its lines. */
        public Digest.Group group(boolean after, DigestQuery query) {
            boolean side = kind(after).count() > 0 ? after : !after;
            LineKinds kinds = of(side).described();
            return Digester.group(kind(side), kinds, kinds.fields(query));
        }

        private LineKind kind(boolean after) {
            return of(after).ofPattern(pattern);
        }
    }

    private Pairing(List<WindowView> before, List<WindowView> after) {
        sides = LineKinds.ofSides(List.of(before, after));
        for (int pattern = 0; pattern < of(true).patterns(); pattern++) {
            if (of(false).ofPattern(pattern).count()
                            + of(true).ofPattern(pattern).count()
                    > 0) {
                pairs.add(new Pair(pattern));
            }
        }
    }

    /** All of the windows must hold text. */
    public static Pairing of(List<WindowView> before, List<WindowView> after) {
        return new Pairing(before, after);
    }

    /** What sets some vectors or token sets apart from those of these windows. */
    public static List<Digest.Trait> traits(List<WindowView> views, List<Digest.Example> members, DigestQuery query) {
        JoinedSample joined = new JoinedSample(views);
        return ClusterKind.traits(
                Space.of(views.get(0).itemType(), joined.sample()),
                members,
                members.size(),
                new FieldTraits(query, joined.sample(), joined.total));
    }

    private LineKinds of(boolean after) {
        return sides.get(after ? 1 : 0);
    }

    public List<Pair> kinds() {
        return pairs;
    }

    public long beforeTotal() {
        return of(false).total();
    }

    public long afterTotal() {
        return of(true).total();
    }

    public Digest.Span beforeSpan() {
        return of(false).span();
    }

    public Digest.Span afterSpan() {
        return of(true).span();
    }

    /** Whether any text has several lines. */
    public boolean multiline() {
        return sides.stream().anyMatch(LineKinds::isMultiline);
    }

    /** Whether a side has dropped lines at the cap on shapes. */
    public boolean overflowed(boolean after) {
        return of(after).has(LineCounts.Note.OVERFLOWED);
    }
}
