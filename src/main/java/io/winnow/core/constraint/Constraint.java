package io.winnow.core.constraint;

import io.winnow.core.model.Item;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * At most k items, under any number of rules or under a budget.
 *
 * <p>A matroid cut off at rank k is still a matroid, so k is folded into the first rule that is a single matroid. That
 * keeps p, and with it every guarantee, as good as it can be.
 */
public record Constraint(int k, List<Rule> rules, @Nullable Budget budget) {
    public Constraint {
        rules = List.copyOf(rules);
    }

    public Constraint(int k, List<Rule> rules) {
        this(k, rules, null);
    }

    public static Constraint cardinality(int k) {
        return new Constraint(k, List.of());
    }

    public boolean isCardinality() {
        return rules.isEmpty() && budget == null;
    }

    /** Whether the item alone is within the budget, if there is one. */
    public boolean affords(Item item) {
        return budget == null || budget.affords(item);
    }

    /** The p of the guarantees: the most matroids that any one item is in. */
    public int p() {
        boolean foldsK = rules.stream().anyMatch(rule -> rule.matroids() == 1);
        return rules.stream().mapToInt(Rule::matroids).sum() + (foldsK ? 0 : 1);
    }

    /** Which items may join these members, who are asked for only if there is a rule or a budget. Ignores k. */
    public Predicate<Item> roomBeside(Supplier<List<Item>> members) {
        Predicate<Item> room = budget == null ? item -> true : budget.roomBeside(members.get());
        for (int i = 0; i < rules.size(); i++) {
            room = room.and(rules.get(i).roomBeside(members.get()));
        }
        return room;
    }

    /** Whether the set is feasible. */
    public boolean allows(List<Item> items) {
        for (int i = 0; i < items.size(); i++) {
            List<Item> before = items.subList(0, i);
            if (i == k || !roomBeside(() -> before).test(items.get(i))) {
                return false;
            }
        }
        return true;
    }

    /** As {@link Rule#conflicts}, for all the rules and k. */
    public List<BitSet> conflicts(List<Item> members, Item candidate) {
        List<BitSet> conflicts = new ArrayList<>();
        boolean needsRoom = members.size() >= k;
        boolean folded = false;
        for (Rule rule : rules) {
            boolean broken = conflicts.addAll(rule.conflicts(members, candidate));
            if (!folded && rule.matroids() == 1) {
                folded = true;
                // Repairing this matroid makes room too. A second eviction would break the bound.
                needsRoom &= !broken;
            }
        }
        if (needsRoom) {
            BitSet everyone = new BitSet(members.size());
            everyone.set(0, members.size());
            conflicts.add(everyone);
        }
        return conflicts;
    }

    /** Whether a feasible set is sure to stay so with the substitute in the item's place. */
    public boolean allowsInPlaceOf(Item substitute, Item item) {
        for (Rule rule : rules) {
            if (!rule.cannotTellApart(substitute, item)) {
                return false;
            }
        }
        return budget == null || budget.costOf(substitute) <= budget.costOf(item);
    }
}
