package io.winnow.core.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.ObjectiveType;
import io.winnow.core.constraint.Constraint;
import io.winnow.core.fixture.Limit;
import io.winnow.core.fixture.Pattern;
import io.winnow.core.fixture.Reference;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import io.winnow.core.objective.Coverage;
import io.winnow.core.offline.Problem;
import io.winnow.core.sample.Horizon;
import io.winnow.core.saved.Items;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Brute force against a winnow whose tail and blocks are so small that its checkpoints must do the work. */
class WinnowTest {
    private static final double EPSILON = 0.2;

    static Stream<Arguments> problems() {
        return Stream.of(ObjectiveType.LOG_DET, ObjectiveType.COVERAGE, ObjectiveType.CUT, ObjectiveType.FEATURES)
                .flatMap(objective -> Stream.of(Limit.values())
                        .filter(limit -> limit.suits(objective))
                        .map(limit -> Arguments.of(objective, limit)));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theGuaranteeHoldsForEverySuffix(ObjectiveType objective, Limit limit) {
        for (Pattern pattern : Pattern.values()) {
            Random random = Seeds.forCase(objective, limit, pattern);
            assertThat(breaches(objective, limit, pattern, true, random))
                    .as(Seeds.describe(pattern))
                    .isEmpty();
        }
    }

    @Test
    void withoutHalvingTheGuaranteeFails() {
        Random random = Seeds.forCase("no halving");
        // Not every stream is hard enough.
        Stream<List<String>> attempts = Stream.generate(
                () -> breaches(ObjectiveType.COVERAGE, Limit.CARDINALITY, Pattern.DECAYING, false, random));
        assertThat(attempts.limit(30).anyMatch(found -> !found.isEmpty()))
                .as(Seeds.describe("no halving"))
                .isTrue();
    }

    private static List<String> breaches(
            ObjectiveType objective, Limit limit, Pattern pattern, boolean halving, Random random) {
        List<String> breaches = new ArrayList<>();
        for (Window window : List.of(Window.items(64), Window.eventTime(Duration.ofSeconds(64)))) {
            int k = window.countsItems() ? 1 + random.nextInt(2) : 1 + random.nextInt(3);
            Problem problem = new Problem(Reference.objective(objective), limit.constraint(k));
            Winnow winnow = tiny(problem, window, 8, halving);
            List<Item> stream = Pattern.numbered(pattern.stream(objective, 75, random));
            for (int seen = 1; seen <= stream.size(); seen++) {
                winnow.add(stream.get(seen - 1));
                // Brute force cannot reach a whole window of blocks this large, but every suffix has the same promise.
                Window suffix = Window.items(8 + random.nextInt(5));
                Horizon horizon =
                        Horizon.at(window, stream.get(seen - 1)).and(Horizon.at(suffix, stream.get(seen - 1)));
                List<Item> candidates =
                        stream.subList(0, seen).stream().filter(horizon::admits).toList();
                if (!holds(winnow.answer(horizon), candidates, objective, limit, k)) {
                    breaches.add(window + ", k " + k + ", item " + seen + ", " + suffix);
                }
            }
        }
        return breaches;
    }

    @ParameterizedTest
    @EnumSource(Pattern.class)
    void theGuaranteeHoldsAsCheckpointsExpire(Pattern pattern) {
        Random random = Seeds.forCase(pattern);
        for (Window window : List.of(
                Window.items(9),
                Window.items(48),
                Window.eventTime(Duration.ofSeconds(12)),
                Window.eventTime(Duration.ofSeconds(40)))) {
            int k = window.equals(Window.items(9)) ? 3 : 1;
            Problem problem = new Problem(new Coverage(), Constraint.cardinality(k));
            Winnow winnow = tiny(problem, window, 2 + 2 * random.nextInt(3), true);
            List<Item> stream = Pattern.numbered(pattern.stream(ObjectiveType.COVERAGE, 200, random));
            for (int seen = 1; seen <= stream.size(); seen++) {
                winnow.add(stream.get(seen - 1));
                Answer answer = winnow.answer(Horizon.at(window, stream.get(seen - 1)));
                assertThat(holds(
                                answer,
                                Reference.window(stream, seen, window),
                                ObjectiveType.COVERAGE,
                                Limit.CARDINALITY,
                                k))
                        .as(Seeds.describe(window, seen))
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20, 33, 1_000})
    void theGuaranteeHoldsBeforeAndAfterTheFirstHeavyItem(int firstHeavy) {
        Random random = Seeds.forCase("heavy", firstHeavy);
        Window window = Window.items(14);
        Problem problem = new Problem(Reference.objective(ObjectiveType.LOG_DET), Constraint.cardinality(3));
        Winnow winnow = tiny(problem, window, 4, true);
        List<Item> stream = new ArrayList<>();
        List<Double> guarantees = new ArrayList<>();
        for (int seq = 1; seq <= 60; seq++) {
            double weight = seq < firstHeavy ? 1 : 1.1 + 3 * random.nextDouble();
            Vector point = Vector.of(random.nextGaussian(), random.nextGaussian());
            stream.add(new Item(seq, 0, point, Attributes.NONE.withWeight(weight)));
            winnow.add(stream.get(seq - 1));
            Answer answer = winnow.answer(Horizon.at(window, stream.get(seq - 1)));
            assertThat(holds(
                            answer, Reference.window(stream, seq, window), ObjectiveType.LOG_DET, Limit.CARDINALITY, 3))
                    .as(Seeds.describe(firstHeavy, seq))
                    .isTrue();
            guarantees.add(answer.guarantee());
        }

        double full = 1 / (3 + 4 * EPSILON + 2 * EPSILON * EPSILON);
        double withEveryRung = 1 / (3 + 3 * EPSILON + EPSILON * EPSILON);
        double weaker = 1 / (4 + 5 * EPSILON + 2 * EPSILON * EPSILON);
        boolean switchesMidStream = firstHeavy > 1 && firstHeavy <= 60;
        assertThat(guarantees.stream().anyMatch(ratio -> Math.abs(ratio - weaker) < 1e-12))
                .isEqualTo(switchesMidStream);
        assertThat(guarantees.get(59)).isCloseTo(firstHeavy <= 60 ? withEveryRung : full, within(1e-12));
    }

    private static boolean holds(Answer answer, List<Item> window, ObjectiveType objective, Limit limit, int k) {
        double optimum = Reference.optimum(objective, limit, k, window) * (1 - 1e-9);
        assertThat(answer.guarantee()).isPositive();
        return window.containsAll(answer.items())
                && answer.items().size() <= limit.mostPicks(k)
                && limit.allows(answer.items())
                && answer.ceiling().bound() >= optimum
                && Reference.value(objective, answer.items()) >= answer.guarantee() * optimum;
    }

    private static Winnow tiny(Problem problem, Window window, int tail, boolean halving) {
        return new Winnow(problem, window, EPSILON, tail, base -> new Checkpoints(problem, base, EPSILON) {
            @Override
            List<Instance> fillGap(Instance older, Instance newer, List<Item> items) {
                return halving ? super.fillGap(older, newer, items) : List.of();
            }
        });
    }

    @Test
    void aBurstStaysRepresentedWhileItExpiresIntoAFloodOfCopies() {
        Window window = Window.items(32_768);
        Winnow winnow = new Winnow(new Problem(new Coverage(), Constraint.cardinality(5)), window, EPSILON);
        Item newest = null;
        for (int seq = 1; seq <= 32_768 + 1_200; seq++) {
            // Each item of the burst is a little worse than the one before, so a joined slice would keep its oldest.
            int size = seq <= 1_800 ? 90 - 7 * (seq / 300) : 1;
            String prefix = seq <= 1_800 ? seq + "." : "flood";
            Tokens tokens =
                    Tokens.of(IntStream.range(0, size).mapToObj(t -> prefix + t).toList());
            newest = new Item(seq, 0, tokens, Attributes.NONE);
            winnow.add(newest);
        }
        List<Item> picks = winnow.answer(Horizon.at(window, newest)).items();
        assertThat(Reference.value(ObjectiveType.COVERAGE, picks)).isEqualTo(5 * 62);
    }

    @Test
    void theLastItemsOfAKindStayUntilTheyExpire() {
        Random random = Seeds.forCase("stragglers");
        Window window = Window.items(2_000);
        Problem problem = new Problem(Reference.objective(ObjectiveType.LOG_DET), Constraint.cardinality(5));
        Winnow winnow = new Winnow(problem, window, EPSILON);
        int lastOfItsKind = 310;
        for (int seq = 1; seq < lastOfItsKind + window.length(); seq++) {
            // Greedy prefers two outliers of the first kind to its last items.
            double x = seq > lastOfItsKind ? 0 : seq == 260 || seq == 300 ? 1.9 : 1.5;
            double y = seq == 260 ? 0.2 : seq == 300 ? -0.2 : 0;
            Vector point = Vector.of(x + 0.01 * random.nextGaussian(), y + 0.01 * random.nextGaussian());
            Item item = new Item(seq, 0, point, Attributes.NONE);
            winnow.add(item);
            if (seq > lastOfItsKind + 1_900) {
                assertThat(winnow.answer(Horizon.at(window, item)).items())
                        .as(Seeds.describe(seq))
                        .anyMatch(pick -> pick.seq() <= lastOfItsKind);
            }
        }
    }

    @Test
    void whatItHoldsDoesNotGrowWithTheWindow() {
        Random random = Seeds.forCase("held");
        Problem problem = new Problem(Reference.objective(ObjectiveType.LOG_DET), Constraint.cardinality(10));
        Winnow winnow = new Winnow(problem, Window.items(1_000_000), EPSILON);
        for (int seq = 1; seq <= 300_000; seq++) {
            winnow.add(new Item(seq, 0, Vector.of(random.nextGaussian(), random.nextGaussian()), Attributes.NONE));
        }
        assertThat(winnow.itemsHeld())
                .isEqualTo(Items.heldBy(winnow.save()).size())
                .isLessThan(1_000);
    }
}
