package io.winnow.core.pattern;

import io.winnow.core.text.Template;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the patterns that would match another if a variable could stand for a few plain words, or for none. */
final class Covers {
    private static final int MOST_WORDS = 3;
    // Bounds the search where thousands of patterns are made of the same few words.
    private static final int MOST_PER_WORD = 32;

    private final List<Template> patterns;
    private final Map<Long, List<Integer>> byRarestWord = new HashMap<>();

    Covers(List<Template> patterns) {
        this.patterns = patterns;
        Map<Long, Integer> uses = new HashMap<>();
        patterns.forEach(pattern -> words(pattern).forEach(word -> uses.merge(word, 1, Integer::sum)));
        for (int i = 0; i < patterns.size(); i++) {
            Template pattern = patterns.get(i);
            if (pattern.constants() >= OnePlaceJoin.ENOUGH_CONSTANTS && pattern.hasVariables()) {
                long rarest =
                        words(pattern).min(Comparator.comparing(uses::get)).orElseThrow();
                List<Integer> listed = byRarestWord.computeIfAbsent(rarest, word -> new ArrayList<>());
                if (listed.size() < MOST_PER_WORD) {
                    listed.add(i);
                }
            }
        }
    }

    /** The places of the patterns that cover this one. Each has fewer constants, so covering has no cycles. */
    int[] of(Template covered) {
        return words(covered)
                .flatMap(word -> byRarestWord.getOrDefault(word, List.of()).stream())
                .mapToInt(Integer::intValue)
                .filter(index -> covers(patterns.get(index), covered))
                .distinct()
                .toArray();
    }

    private static Stream<Long> words(Template pattern) {
        return IntStream.range(0, pattern.size()).mapToObj(pattern::word).filter(word -> word != 0);
    }

    private static boolean covers(Template general, Template covered) {
        int extra = covered.constants() - general.constants();
        if (general.level() != covered.level() || extra <= 0 || extra > general.constants()) {
            return false;
        }
        // The places of the covered template at which a match of the general one so far can end.
        BitSet ends = new BitSet();
        ends.set(0);
        for (int place = 0; place < general.size() && !ends.isEmpty(); place++) {
            BitSet next = new BitSet();
            for (int at = ends.nextSetBit(0); at >= 0; at = ends.nextSetBit(at + 1)) {
                if (general.word(place) == 0) {
                    next.set(at, 1 + endOfValue(covered, at, place == general.size() - 1));
                } else if (at < covered.size() && covered.word(at) == general.word(place)) {
                    next.set(at + 1);
                }
            }
            ends = next;
        }
        return ends.get(covered.size());
    }

    /** Words after a line's last value go on with its sentence, and are no part of the value. */
    private static int endOfValue(Template covered, int start, boolean isLast) {
        int words = 0;
        boolean afterVariable = false;
        for (int at = start; at < covered.size(); at++) {
            if (covered.word(at) == 0) {
                afterVariable = true;
            } else if (covered.role(at) != Template.Role.ORDINARY
                    || ++words > MOST_WORDS
                    || (isLast && afterVariable)) {
                return at;
            }
        }
        return covered.size();
    }
}
