package io.winnow.core.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.ObjectiveType;
import io.winnow.core.fixture.Pattern;
import io.winnow.core.fixture.Reference;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.kernel.Scratch;
import io.winnow.core.kernel.TokenCosine;
import io.winnow.core.kernel.VectorCosine;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ObjectiveTest {

    @ParameterizedTest
    @EnumSource(ObjectiveType.class)
    void gainsOnlyFallAsASetGrows(ObjectiveType type) {
        for (Pattern pattern : Pattern.values()) {
            Random random = Seeds.forCase(type, pattern);
            List<Item> items = new ArrayList<>(Pattern.numbered(pattern.stream(type, 14, random)));
            try (Scratch scratch = Scratch.borrow(items.size())) {
                Objective objective = type == ObjectiveType.EXEMPLAR
                        ? new Exemplar(new VectorCosine(2), List.copyOf(items), scratch)
                        : Reference.objective(type);
                for (int round = 0; round < 40; round++) {
                    Collections.shuffle(items, random);
                    int small = random.nextInt(7);
                    double overSmall =
                            objective.select(items.subList(1, 1 + small)).gain(items.get(0));
                    double overLarge = objective
                            .select(items.subList(1, 2 + small + random.nextInt(6)))
                            .gain(items.get(0));
                    assertThat(overLarge).as(Seeds.describe(pattern, round)).isLessThanOrEqualTo(overSmall + 1e-9);
                    assertThat(overLarge >= 0 || !objective.isMonotone()).isTrue();
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LOG_DET", "COVERAGE", "CUT", "FEATURES"})
    void aPoolFindsWhatSingleGainsWould(ObjectiveType type) {
        for (Pattern pattern : Pattern.values()) {
            Objective objective = Reference.objective(type);
            List<Item> items = Pattern.numbered(pattern.stream(type, 1_100, Seeds.forCase(type, pattern)));
            Selection expected = objective.select(items.subList(0, 3));
            double bar = objective.bar(0.5 * objective.valueOf(items.get(3)));
            try (Pool pool = objective.pool(items)) {
                Gains gains = pool.gainsOver(expected);
                for (int i = gains.next(3, bar);
                        i != Gains.NONE && gains.selection().size() < 40;
                        i = gains.next(i + 1, bar)) {
                    gains.add(i);
                }
                for (Item item : items.subList(3, items.size())) {
                    expected = expected.size() < 40 && expected.clears(item, bar) ? expected.plus(item) : expected;
                }
                assertThat(gains.selection().items())
                        .as(Seeds.describe(pattern))
                        .isEqualTo(expected.items());
                assertThat(expected.value()).isCloseTo(Reference.value(type, expected.items()), within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LOG_DET", "COVERAGE", "FEATURES"})
    void aPoolFindsWhatSingleGainsWouldBySizeAndBeyondGivenItems(ObjectiveType type) {
        for (Pattern pattern : Pattern.values()) {
            Random random = Seeds.forCase("sizes", type, pattern);
            Objective objective =
                    Given.beyond(Pattern.RANDOM.stream(type, random.nextInt(4), random), Reference.objective(type));
            List<Item> items = Pattern.numbered(pattern.stream(type, 150, random));
            double[] sizes = random.doubles(items.size(), 0.05, 1).toArray();
            double rate = 0.1 + objective.valueOf(items.get(0));
            Selection expected = objective.empty();
            for (int i = 0; i < items.size(); i++) {
                expected = expected.gain(items.get(i)) >= rate * sizes[i] ? expected.plus(items.get(i)) : expected;
            }
            try (Pool pool = objective.pool(items)) {
                Gains gains = pool.gainsOver(objective.empty());
                for (int i = gains.nextForSize(0, rate, sizes);
                        i != Gains.NONE;
                        i = gains.nextForSize(i + 1, rate, sizes)) {
                    gains.add(i);
                }
                assertThat(gains.items()).as(Seeds.describe(pattern)).isEqualTo(expected.items());
                assertThat(gains.selection().value())
                        .as(Seeds.describe(pattern))
                        .isEqualTo(expected.value());
            }
        }
    }

    @Test
    void aCopyGainsOnlyByBeingHeavier() {
        Objective logDet = Reference.objective(ObjectiveType.LOG_DET);
        Selection set = logDet.empty().plus(weighing(2));
        assertThat(set.gain(weighing(2))).isZero();
        assertThat(set.gain(weighing(1))).isZero();
        assertThat(set.plus(weighing(3)).value()).isCloseTo(Math.log(10) / 2, within(1e-12));
    }

    private static Item weighing(double weight) {
        return Item.of(Vector.of(1, 2), Attributes.NONE.withWeight(weight));
    }

    @Test
    void exemplarIsTheMeanOfTheHighestSimilarities() {
        List<Item> population = Stream.of(Tokens.of("a"), Tokens.of("a"), Tokens.of("a", "b", "c", "d"), Tokens.of("z"))
                .map(Item::of)
                .toList();
        try (Scratch scratch = Scratch.borrow(4)) {
            Selection set = new Exemplar(new TokenCosine(), population, scratch).select(population.subList(0, 1));
            assertThat(set.value()).isEqualTo((1 + 1 + 0.5 + 0) / 4);
            assertThat(set.gain(population.get(3))).isEqualTo(0.25);
        }
    }
}
