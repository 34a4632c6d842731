package io.winnow.core.objective;

import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Swaps under coverage. Tokens are numbered once, so that trying every candidate reads only arrays. */
final class CoverageReplacements implements Replacements {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Pool pool;
    private final int[][] members;
    private final int[][] candidates;
    private final int[] timesCovered;

    CoverageReplacements(Pool pool, Selection set) {
        this.pool = pool;
        members = set.items().stream().map(this::number).toArray(int[][]::new);
        candidates = pool.items().stream().map(this::number).toArray(int[][]::new);
        timesCovered = new int[numbers.size()];
        for (int[] member : members) {
            cover(member, 1);
        }
    }

    private int[] number(Item item) {
        Tokens tokens = item.tokens();
        int[] numbered = new int[tokens.size()];
        Arrays.setAll(numbered, t -> numbers.computeIfAbsent(tokens.get(t), token -> numbers.size()));
        return numbered;
    }

    @Override
    public int best(int position, Predicate<Item> allowed) {
        cover(members[position], -1);
        int bestGain = gain(members[position]);
        int best = Gains.NONE;
        for (int i = candidates.length - 1; i >= 0; i--) {
            int gain = candidates[i].length > bestGain ? gain(candidates[i]) : 0;
            if (gain > bestGain && allowed.test(pool.items().get(i))) {
                bestGain = gain;
                best = i;
            }
        }
        cover(members[position], 1);
        return best;
    }

    @Override
    public void replace(int position, int index) {
        cover(members[position], -1);
        members[position] = candidates[index];
        cover(members[position], 1);
    }

    private int gain(int[] tokens) {
        pool.objective().count(1);
        int uncovered = 0;
        for (int token : tokens) {
            uncovered += (timesCovered[token] - 1) >>> 31;
        }
        return uncovered;
    }

    private void cover(int[] tokens, int change) {
        for (int token : tokens) {
            timesCovered[token] += change;
        }
    }
}
