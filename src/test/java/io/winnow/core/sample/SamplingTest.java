package io.winnow.core.sample;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Window;
import io.winnow.core.window.RandomSample;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingTest {

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void randomPicksEveryPlaceAndEveryPairEquallyOften(boolean byCount) {
        Window window = byCount ? Window.items(10) : Window.eventTime(Duration.ofMillis(10));
        Random random = Seeds.forCase(window);
        List<Item> stream = stream(137);
        int trials = 9_000;
        Map<List<Item>, Integer> counts = new HashMap<>();
        for (int trial = 0; trial < trials; trial++) {
            RandomSample sample = new RandomSample(2, window, random.nextLong());
            stream.forEach(sample::add);
            counts.merge(sample.answer(Horizon.at(window, stream.get(136))).items(), 1, Integer::sum);
        }
        assertThat(counts).hasSize(45);
        // Chi-squared with 44 degrees of freedom passes 100 once in 300,000 runs.
        assertThat(chiSquared(counts.values(), trials / 45.0))
                .as(Seeds.describe())
                .isLessThan(100);
    }

    @Test
    void thePrioritySampleIsTheLowestDrawsOfAnySuffixAndHoldsLittleElse() {
        Window window = Window.items(50_000);
        SeededDraws draws = new SeededDraws(Seeds.forCase("priority").nextLong(), SeededDraws.Use.ALGORITHM);
        PrioritySample sample = new PrioritySample(10, window, draws);
        List<Item> stream = stream(80_000);
        stream.forEach(sample::add);
        for (int last : new int[] {3, 10, 700, 50_000}) {
            List<Item> lowest = stream.subList(80_000 - last, 80_000).stream()
                    .sorted(Comparator.comparingDouble(item -> draws.draw(item.seq())))
                    .limit(10)
                    .toList();
            assertThat(sample.sample(Horizon.afterSeq(80_000 - last))).containsExactlyInAnyOrderElementsOf(lowest);
        }
        assertThat(sample.save().items()).hasSizeLessThan(350);
    }

    @ParameterizedTest
    @CsvSource({"true, 40000", "true, 1000000", "false, 40000"})
    void theWindowsSampleHasAboutAThousandItemsSpreadEvenly(boolean byCount, int length) {
        Window window = byCount ? Window.items(length) : Window.eventTime(Duration.ofMillis(length));
        WindowSample sample = new WindowSample(window, Seeds.forCase(window).nextLong());
        List<Item> stream = stream(100_000);
        stream.forEach(sample::add);
        Horizon horizon = Horizon.at(window, stream.get(99_999));
        List<Item> drawn = sample.of(horizon);

        assertThat(drawn)
                .hasSizeBetween(880, 1_170)
                .hasSize(sample.size(horizon))
                .allMatch(horizon::admits);
        int tenth = Math.min(length, 100_000) / 10;
        Map<Long, Integer> counts = new HashMap<>();
        drawn.forEach(item -> counts.merge((100_000 - item.seq()) / tenth, 1, Integer::sum));
        assertThat(counts).hasSize(10);
        assertThat(chiSquared(counts.values(), drawn.size() / 10.0))
                .as(Seeds.describe())
                .isLessThan(42);
        assertThat(sample.of(Horizon.afterSeq(99_950))).isEqualTo(stream.subList(99_950, 100_000));
    }

    @Test
    void theTimelineIsExactForFewStampsAndCloseForMany() {
        for (int length : new int[] {900, 50_000}) {
            Window window = Window.eventTime(Duration.ofMillis(length));
            Timeline timeline = new Timeline(window);
            for (Item item : stream(120_000)) {
                timeline.add(item);
                if (item.seq() % 997 == 0) {
                    long first = Math.max(1, item.seq() - length + 1);
                    assertThat(timeline.locate(Horizon.at(window, item)).firstSeq())
                            .isBetween(first, first + (length < 1_000 ? 0 : length / 256));
                }
            }
            assertThat(timeline.save().numbers()).hasSizeLessThan(4_200);
        }
    }

    @Test
    void selectionAgreesWithSorting() {
        Random random = Seeds.forCase("ranks");
        for (int size = 1; size < 60; size++) {
            double[] values = random.ints(size, 0, 12).asDoubleStream().toArray();
            int rank = random.nextInt(size);
            double expected = Arrays.stream(values).sorted().toArray()[rank];
            assertThat(Ranks.select(values, rank)).as(Seeds.describe(size)).isEqualTo(expected);
        }
    }

    private static double chiSquared(Collection<Integer> counts, double expected) {
        return counts.stream()
                .mapToDouble(count -> Math.pow(count - expected, 2) / expected)
                .sum();
    }

    /** One item a millisecond. */
    private static List<Item> stream(int length) {
        Tokens content = Tokens.of("x");
        return LongStream.rangeClosed(1, length)
                .mapToObj(seq -> new Item(seq, seq * 1000, content, Attributes.NONE))
                .toList();
    }
}
