package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.fixture.Pattern;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Bounds where the algorithm itself proves nothing: after a refit, and on a state of format 1. */
class BoundsTest {

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void theyHoldThroughRefitsWithWeightsAndGivenItems(Algorithm algorithm) {
        Random random = Seeds.forCase("refits", algorithm);
        Settings settings = Settings.builder()
                .k(1)
                .algorithm(algorithm)
                .window(Window.items(3_000))
                .given(List.of(Item.of(Vector.of(0, 0))))
                .build();
        Summarizer summarizer = Summarizer.create(settings);
        List<Item> stream = new ArrayList<>();
        Set<Resolved> fits = new HashSet<>();
        for (int round = 0; round < 12; round++) {
            double scale = Math.pow(3, round % 6);
            for (int i = 0; i < 500; i++) {
                Vector point = Vector.of(scale * random.nextGaussian(), random.nextGaussian());
                stream.add(Item.of(point, Attributes.NONE.withWeight(Math.exp(random.nextGaussian()))));
            }
            summarizer.add(stream.subList(stream.size() - 500, stream.size()));
            Resolved fit = summarizer.resolved();
            fits.add(fit);
            double optimum = stream.subList(Math.max(0, stream.size() - 3_000), stream.size()).stream()
                    .mapToDouble(item -> gainOverOrigin(item, fit))
                    .max()
                    .orElseThrow();
            Summary summary = summarizer.summary();
            assertThat(summary.upperBound()).as(Seeds.describe(round)).isGreaterThanOrEqualTo(optimum - 1e-9);
            assertThat(summary.value())
                    .as(Seeds.describe(round))
                    .isGreaterThanOrEqualTo(summary.guarantee() * optimum - 1e-9);
        }
        assertThat(fits).hasSizeGreaterThan(3);
    }

    private static double gainOverOrigin(Item item, Resolved fit) {
        double squares = 0;
        for (int j = 0; j < 2; j++) {
            squares += Math.pow(item.vector().get(j) / fit.scales().get(j) / fit.bandwidth(), 2);
        }
        return Math.log1p(Math.pow(item.attributes().weight(), 2) * (1 - Math.exp(-2 * squares) / 2)) / 2;
    }

    @Test
    void aStateOfFormatOneSaysWhyItHasNoneUntilItsItemsHaveLeft() {
        Settings settings = Settings.builder()
                .algorithm(Algorithm.RANDOM)
                .window(Window.items(50))
                .build();
        List<Item> stream = Pattern.RANDOM.stream(ObjectiveType.COVERAGE, 50, Seeds.forCase("format one"));
        Summarizer summarizer = Summarizer.create(settings);
        summarizer.add(stream);
        SavedState saved = summarizer.save();
        SavedState formatOne = new SavedState(
                saved.numbers().subList(0, 3), List.of(), saved.parts().subList(0, 4));

        Summarizer upgraded = Summarizer.restore(settings, InstantSource.system(), formatOne);
        upgraded.add(stream.subList(0, 49));
        upgraded = Summarizer.restore(settings, InstantSource.system(), upgraded.save());
        assertThat(upgraded.summary().upperBound()).isNull();
        assertThat(upgraded.summary().warnings()).singleElement().asString().contains("earlier release");

        upgraded.add(stream.subList(49, 50));
        assertThat(upgraded.summary().upperBound()).isPositive();
        assertThat(upgraded.summary().warnings()).isEmpty();
    }
}
