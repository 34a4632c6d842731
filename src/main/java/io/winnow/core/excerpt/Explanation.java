package io.winnow.core.excerpt;

import io.winnow.core.constraint.Budget;
import io.winnow.core.constraint.Constraint;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.objective.Objective;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Greedy;
import io.winnow.core.offline.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The excerpt's objective. Within each kind, the chosen lines are ranked by value, and the one of rank r = 0, 1, …
 * counts for its value times {@link #FADE}ʳ. That is a sum of weighted rank functions of uniform matroids, so it is
 * monotone and submodular.
 */
final class Explanation extends Objective {
    static final double FADE = 0.8;
    private static final Tokens NO_CONTENT = Tokens.of("line");

    private final List<Candidate> candidates;

    /** @param line its index among the lines held */
    record Candidate(int line, long kind, double value, int cost) {}

    Explanation(List<Candidate> candidates) {
        this.candidates = candidates;
    }

    /** The budgeted greedy's picks, in the order in which it took them. */
    List<Candidate> maximise(int budget) {
        // No candidate costs less than a byte, so the number of picks is no limit of its own.
        Problem problem = new Problem(this, new Constraint(budget, List.of(), new Budget(budget, budget, false)));
        try (Pool pool = pool(items())) {
            return Greedy.over(problem, pool).items().stream()
                    .map(this::candidate)
                    .toList();
        }
    }

    List<Item> items() {
        List<Item> items = new ArrayList<>();
        for (Candidate candidate : candidates) {
            items.add(new Item(items.size(), 0, NO_CONTENT, Attributes.NONE.withCost(candidate.cost)));
        }
        return items;
    }

    private Candidate candidate(Item item) {
        return candidates.get((int) item.seq());
    }

    @Override
    public Selection empty() {
        return new Chosen();
    }

    private final class Chosen extends Selection {
        Chosen() {
            super(Explanation.this);
        }

        Chosen(Chosen before, Item last) {
            super(before, last, before.computeGain(last));
        }

        @Override
        public Selection plus(Item item) {
            return new Chosen(this, item);
        }

        /** The line takes its rank, and moves each lesser one of its kind down by one. */
        @Override
        protected double computeGain(Item item) {
            Candidate added = candidate(item);
            double[] lesser = new double[4];
            int count = 0;
            double share = 1;
            for (Selection set = this; set.size() > 0; set = set.before()) {
                Candidate member = candidate(set.last());
                if (member.line == added.line) {
                    return 0;
                } else if (member.kind == added.kind && member.value >= added.value) {
                    share *= FADE;
                } else if (member.kind == added.kind) {
                    lesser = count == lesser.length ? Arrays.copyOf(lesser, 2 * count) : lesser;
                    lesser[count++] = member.value;
                }
            }
            Arrays.sort(lesser, 0, count);
            double gain = share * added.value;
            for (int i = count - 1; i >= 0; i--) {
                gain -= share * (1 - FADE) * lesser[i];
                share *= FADE;
            }
            return gain;
        }
    }
}
