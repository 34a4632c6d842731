package io.winnow.core.logdet;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.ObjectiveType;
import io.winnow.core.constraint.Constraint;
import io.winnow.core.fixture.Reference;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.kernel.RbfKernel;
import io.winnow.core.kernel.VectorCosine;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.model.Vector;
import io.winnow.core.objective.Objective;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Greedy;
import io.winnow.core.offline.Problem;
import io.winnow.core.offline.Swaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lazy, blocked and fused path over a pool, against one gain at a time. They must agree bit for bit. */
class SubstitutionTest {

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
    void greedyOverManyStretchesIsPlainGreedy(int dimension) {
        double[] widths = new double[dimension];
        Arrays.fill(widths, 2);
        LogDet objective = new LogDet(dimension % 3 == 0 ? new VectorCosine(dimension) : new RbfKernel(widths), 1);
        List<Item> items = drifting(dimension, 700);
        int k = 45;

        Selection plain = objective.empty();
        while (plain.size() < k) {
            Item best = null;
            double bestProduct = 0;
            for (Item item : items) {
                double product = ((Factor) plain).strength(item)
                        * objective.solver.variance(((Factor) plain).lastRow(), item, 0);
                if (product >= bestProduct) {
                    bestProduct = product;
                    best = item;
                }
            }
            plain = plain.plus(best);
        }
        Selection fast = Greedy.over(new Problem(objective, Constraint.cardinality(k)), items);

        assertThat(fast.items()).as(Seeds.describe(dimension)).isEqualTo(plain.items());
        assertThat(fast.gains()).isEqualTo(plain.gains());
    }

    @Test
    void manyItemsAtOnceGiveWhatOneAtATimeDoes() {
        Objective objective = Reference.objective(ObjectiveType.LOG_DET);
        List<Item> items = drifting(2, 300);
        Selection plain = objective.empty();
        for (Item item : items) {
            plain = plain.plus(item);
        }
        Selection fast = objective.select(items.subList(0, 10)).plusAll(items.subList(10, 300));

        assertThat(fast.gains()).isEqualTo(plain.gains());
        Item other = Item.of(Vector.of(0.5, 0.25));
        assertThat(fast.gain(other)).isEqualTo(plain.gain(other));
    }

    @Test
    void swapsAreTheSameWhetherOrNotGreedysWorkIsReused() {
        Problem problem = new Problem(Reference.objective(ObjectiveType.LOG_DET), Constraint.cardinality(15));
        try (Pool pool = problem.pool(drifting(2, 900))) {
            Selection greedy = Greedy.over(problem, pool);
            Selection reused = Swaps.improve(problem, pool, greedy);
            Selection afresh = Swaps.improve(problem, pool, problem.objective().select(greedy.items()));
            assertThat(reused.items()).isEqualTo(afresh.items());
        }
    }

    /** Some are copies, of other weights. */
    private static List<Item> drifting(int dimension, int length) {
        Random random = Seeds.forCase("drifting", dimension);
        List<Item> items = new ArrayList<>();
        for (int seq = 1; seq <= length; seq++) {
            double centre = seq / 200.0;
            Content content = seq % 9 == 0
                    ? items.get(random.nextInt(items.size())).content()
                    : Vector.of(
                            random.doubles(dimension, centre - 2, centre + 2).toArray());
            items.add(new Item(seq, 0, content, Attributes.NONE.withWeight(1 + random.nextInt(3))));
        }
        return items;
    }
}
