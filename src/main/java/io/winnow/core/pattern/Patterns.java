package io.winnow.core.pattern;

import io.winnow.core.text.Template;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The pattern of each of some shapes. It depends on which shapes there are, and not on their order. Immutable. */
public final class Patterns {
    private static final int MOST_ROUNDS = 8;
    private static final int FAR_COMMONER = 8;

    private final List<Template> patterns;
    private final int[] patternOfShape;
    private final int[][] covers;

    private Patterns(Template[] joined) {
        // Patterns that differ only in where they have variables are one.
        Map<Long, Template> byConstants = new TreeMap<>();
        for (Template pattern : joined) {
            byConstants.merge(pattern.hashOfConstants(), pattern, Patterns::betterSpelt);
        }
        patterns = List.copyOf(byConstants.values());
        long[] hashes = byConstants.keySet().stream().mapToLong(Long::longValue).toArray();
        patternOfShape = Arrays.stream(joined)
                .mapToInt(pattern -> Arrays.binarySearch(hashes, pattern.hashOfConstants()))
                .toArray();
        covers = patterns.stream().map(new Covers(patterns)::of).toArray(int[][]::new);
    }

    public static Patterns of(List<Template> shapes) {
        Template[] current = shapes.toArray(new Template[0]);
        joinNeighbours(current);
        if (apply(ColumnJoin::of, current)) {
            joinNeighbours(current);
        }
        return new Patterns(current);
    }

    /** Whether any two of these shapes are of one pattern. */
    public static boolean anyJoin(List<Template> shapes) {
        return !OnePlaceJoin.of(shapes).isEmpty() || !ColumnJoin.of(shapes).isEmpty();
    }

    private static void joinNeighbours(Template[] current) {
        int round = 0;
        while (round < MOST_ROUNDS && apply(OnePlaceJoin::of, current)) {
            round++;
        }
    }

    private static boolean apply(Function<Collection<Template>, Map<Long, Template>> join, Template[] current) {
        Map<Long, Template> distinct = new HashMap<>();
        for (Template template : current) {
            distinct.merge(template.hash(), template, Patterns::betterSpelt);
        }
        Map<Long, Template> joined = join.apply(distinct.values());
        Arrays.setAll(current, i -> joined.getOrDefault(current[i].hash(), current[i]));
        return !joined.isEmpty();
    }

    private static Template betterSpelt(Template a, Template b) {
        return Template.BEST_SPELT.compare(a, b) <= 0 ? a : b;
    }

    public int size() {
        return patterns.size();
    }

    public Template get(int pattern) {
        return patterns.get(pattern);
    }

    /**
     * The number of each shape's pattern. A straggler goes to a far commoner pattern that covers it.
     *
     * @param lines how often each shape has been seen
     */
    public int[] assign(long[] lines) {
        long[] totals = new long[size()];
        for (int shape = 0; shape < lines.length; shape++) {
            totals[patternOfShape[shape]] += lines[shape];
        }
        return Arrays.stream(patternOfShape)
                .map(pattern -> home(pattern, totals))
                .toArray();
    }

    private int home(int pattern, long[] totals) {
        int best = pattern;
        for (int cover : covers[pattern]) {
            best = totals[cover] >= FAR_COMMONER * totals[pattern] && totals[cover] > totals[best] ? cover : best;
        }
        return best == pattern ? pattern : home(best, totals);
    }
}
