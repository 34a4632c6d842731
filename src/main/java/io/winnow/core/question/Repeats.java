package io.winnow.core.question;

import io.winnow.core.constraint.Budget;
import io.winnow.core.constraint.Quota;
import io.winnow.core.model.Item;
import io.winnow.core.search.Bm25;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * Thins out a log. Lines of one shape that hold the same terms look the same to the kernel, so only as many of them as
 * can be picked need a look: the strongest, and of those the newest.
 */
final class Repeats {
    private static final Comparator<Line> WEAKEST_FIRST =
            Comparator.comparingDouble(Line::strength).thenComparingInt(Line::place);

    private record Kind(long wordsAndTerms, Map<String, String> labels) {}

    private record Line(int place, double strength, long fingerprint) {}

    /** The strongest lines of one kind, no two of them copies. */
    private static final class Strongest {
        private final PriorityQueue<Line> lines = new PriorityQueue<>(1, WEAKEST_FIRST);
        private final Map<Long, Line> byFingerprint = new HashMap<>(2);
        private final int most;

        Strongest(int most) {
            this.most = most;
        }

        /** Lines must come newest first. */
        void offer(int place, double strength, long fingerprint) {
            if (lines.size() == most && strength <= lines.element().strength) {
                return;
            }
            Line copy = byFingerprint.get(fingerprint);
            if (copy != null && strength <= copy.strength) {
                return;
            }
            if (copy != null) {
                lines.remove(copy);
            } else if (lines.size() == most) {
                byFingerprint.remove(lines.remove().fingerprint);
            }
            Line line = new Line(place, strength, fingerprint);
            lines.add(line);
            byFingerprint.put(fingerprint, line);
        }
    }

    private Repeats() {}

    /** Those of the places, which ascend, that are worth a look. Without a budget, the best set is among them. */
    static int[] thin(int[] places, double[] strengths, List<Item> items, Bm25 matches, Rules rules) {
        if (!rules.constraint().rules().stream().allMatch(Quota.class::isInstance)) {
            return places;
        }
        boolean labelled = !rules.constraint().rules().isEmpty();
        Map<Kind, Strongest> kinds = new HashMap<>();
        for (int i = places.length - 1; i >= 0; i--) {
            int place = places[i];
            Kind kind = new Kind(matches.kind(place), labelled ? rules.labels().apply(items.get(place)) : Map.of());
            Strongest strongest = kinds.get(kind);
            if (strongest == null) {
                strongest = new Strongest(mostPicksLike(items.get(place), rules));
                kinds.put(kind, strongest);
            }
            strongest.offer(place, strengths[place], matches.fingerprint(place));
        }
        return kinds.values().stream()
                .flatMap(strongest -> strongest.lines.stream())
                .mapToInt(Line::place)
                .sorted()
                .toArray();
    }

    private static int mostPicksLike(Item item, Rules rules) {
        Budget budget = rules.constraint().budget();
        int k = rules.constraint().k();
        return budget == null ? k : (int) Math.min(k, 1 + 2 * budget.max() / rules.costOf(item));
    }
}
