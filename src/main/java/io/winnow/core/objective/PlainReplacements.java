package io.winnow.core.objective;

import io.winnow.core.model.Item;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Swaps for any objective: takes the member out, and asks for the gain of each candidate that could beat it. */
final class PlainReplacements implements Replacements {
    private final Pool pool;
    private final List<Item> members;

    PlainReplacements(Pool pool, Selection set) {
        this.pool = pool;
        this.members = set.items();
    }

    @Override
    public int best(int position, Predicate<Item> allowed) {
        List<Item> others = new ArrayList<>(members);
        Item leaving = others.remove(position);
        Selection rest = pool.objective().select(others);
        double bestGain = rest.gain(leaving);
        // Where copies count, a member would seem to gain by being taken twice.
        Set<Long> taken = members.stream().map(Item::seq).collect(Collectors.toSet());
        int best = Gains.NONE;
        for (int i = pool.size() - 1; i >= 0; i--) {
            Item item = pool.items().get(i);
            if (pool.single(i) > bestGain && !taken.contains(item.seq()) && allowed.test(item)) {
                double gain = rest.gain(item);
                if (gain > bestGain) {
                    bestGain = gain;
                    best = i;
                }
            }
        }
        return best;
    }

    @Override
    public void replace(int position, int index) {
        members.set(position, pool.items().get(index));
    }
}
