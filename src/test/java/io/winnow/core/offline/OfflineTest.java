package io.winnow.core.offline;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.ObjectiveType;
import io.winnow.core.constraint.Budget;
import io.winnow.core.constraint.Constraint;
import io.winnow.core.fixture.Limit;
import io.winnow.core.fixture.Pattern;
import io.winnow.core.fixture.Reference;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.kernel.TokenCosine;
import io.winnow.core.logdet.LogDet;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.objective.Coverage;
import io.winnow.core.objective.Cut;
import io.winnow.core.objective.Objective;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OfflineTest {

    @ParameterizedTest
    @MethodSource("io.winnow.core.window.WinnowTest#problems")
    void swapsEndWhereNoSingleSwapHelps(ObjectiveType objective, Limit limit) {
        for (Pattern pattern : List.of(Pattern.RANDOM, Pattern.COPIES, Pattern.GROWING)) {
            Problem problem = new Problem(Reference.objective(objective), limit.constraint(4));
            List<Item> stream =
                    Pattern.numbered(pattern.stream(objective, 30, Seeds.forCase(objective, limit, pattern)));
            try (Pool pool = problem.pool(stream)) {
                Selection set = Greedy.over(problem, stream.subList(0, 6));
                double before;
                do {
                    before = set.value();
                    set = Swaps.improve(problem, pool, set);
                } while (set.value() > before);

                assertThat(limit.allows(set.items())).isTrue();
                assertThat(bestSingleSwap(set, stream, objective, limit))
                        .as(Seeds.describe(pattern))
                        .isLessThanOrEqualTo(set.value() * (1 + 1e-6));
            }
        }
    }

    private static double bestSingleSwap(Selection set, List<Item> stream, ObjectiveType objective, Limit limit) {
        double best = 0;
        for (int position = 0; position < set.size(); position++) {
            for (Item candidate : stream) {
                List<Item> swapped = set.items();
                swapped.set(position, candidate);
                if (swapped.stream().map(Item::content).distinct().count() == set.size() && limit.allows(swapped)) {
                    best = Math.max(best, Reference.value(objective, swapped));
                }
            }
        }
        return best;
    }

    @ParameterizedTest
    @MethodSource("io.winnow.core.window.WinnowTest#problems")
    void eachGreedyStepTakesTheLargestAllowedGainForItsShare(ObjectiveType objective, Limit limit) {
        for (Pattern pattern : Pattern.values()) {
            List<Item> stream =
                    Pattern.numbered(pattern.stream(objective, 25, Seeds.forCase(objective, limit, pattern)));
            Problem problem = new Problem(Reference.objective(objective), limit.constraint(5));
            Budget budget = problem.constraint().budget();
            List<Item> picks = Greedy.over(problem, stream).items();
            for (int taken = 0; taken < Math.min(problem.k(), picks.size() + 1); taken++) {
                List<Item> before = picks.subList(0, taken);
                ToDoubleFunction<Item> rate =
                        item -> (Reference.value(objective, with(before, item)) - Reference.value(objective, before))
                                / (budget == null ? 1 : budget.shareOf(item));
                double reached = taken < picks.size() ? rate.applyAsDouble(picks.get(taken)) : 0;
                for (Item rival : stream) {
                    if (!before.contains(rival) && limit.allows(with(before, rival))) {
                        assertThat(rate.applyAsDouble(rival))
                                .as(Seeds.describe(pattern, taken))
                                .isLessThanOrEqualTo(reached + 1e-6);
                    }
                }
            }
        }
    }

    private static List<Item> with(List<Item> set, Item item) {
        return Stream.concat(set.stream(), Stream.of(item)).toList();
    }

    @Test
    void theNewestWinsATie() {
        List<Item> stream = Pattern.numbered(
                Stream.of("a", "b", "c").map(Tokens::of).map(Item::of).toList());
        for (Objective objective : List.of(new Coverage(), new LogDet(new TokenCosine(), 1))) {
            assertThat(Greedy.over(new Problem(objective, Constraint.cardinality(2)), stream)
                            .items())
                    .extracting(Item::seq)
                    .containsExactly(3L, 2L);
        }
    }

    @Test
    void aHubThatGreedyTakesFirstIsDroppedWhenItHurts() {
        List<Item> stream = Pattern.numbered(List.of(
                node("hub", "1", "2", "3", "4"),
                node("a", "hub", "5", "6"),
                node("b", "hub", "7", "8"),
                node("c", "hub", "9", "10"),
                node("d", "hub", "11", "12"),
                node("e", "hub", "13", "14")));
        Problem problem = new Problem(new Cut(), Constraint.cardinality(3));
        try (Pool pool = problem.pool(stream)) {
            assertThat(Greedy.over(problem, pool).value()).isEqualTo(8);
            assertThat(Offline.solve(problem, pool).value()).isEqualTo(9);
        }
    }

    private static Item node(String id, String... targets) {
        return Item.of(Tokens.of(targets), Attributes.NONE.withId(id));
    }

    @Test
    void narrowingKeepsThePoolSmallTheNewestAndTheBest() {
        int k = 1_000;
        List<Item> stream = Pattern.numbered(IntStream.range(0, 30_000)
                .mapToObj(i -> Item.of(i % 40 == 0 ? Tokens.of("a" + i, "b" + i) : Tokens.of("a" + i)))
                .toList());
        Problem problem = new Problem(new Coverage(), Constraint.cardinality(k));

        List<Item> kept = Offline.narrow(problem, stream, 4_000);

        assertThat(kept)
                .hasSizeLessThanOrEqualTo(Offline.LARGEST_POOL / k)
                .isSortedAccordingTo(Comparator.comparingLong(Item::seq));
        assertThat(kept.subList(kept.size() - 4_000, kept.size())).isEqualTo(stream.subList(26_000, 30_000));
        assertThat(Greedy.over(problem, kept).value())
                .isEqualTo(Greedy.over(problem, stream).value());
    }
}
