package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.fixture.Pattern;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.model.Receipt;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Score;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SummarizerTest {
    private static final Instant START = Pattern.START;

    @Test
    void aBatchWithABadItemChangesNothing() {
        Summarizer summarizer = Summarizer.create(Settings.builder().build());
        List<Item> batch = List.of(Item.of(Vector.of(1, 2)), Item.of(Vector.of(3)), Item.of(Tokens.of("a")));

        assertThatThrownBy(() -> summarizer.add(batch))
                .hasMessage(
                        "the item is a vector of dimension 1, but the stream's first item was a vector of dimension 2");
        assertThat(summarizer.check(batch))
                .extracting(fault -> fault.index() + " " + fault.field())
                .containsExactly("1 vector", "2 tokens");
        assertThat(summarizer.resolved()).isNull();
        assertThat(summarizer.add(batch.subList(2, 3))).isEqualTo(new Receipt(1, 0, 1));
        assertThat(summarizer.resolved().objective()).isEqualTo(ObjectiveType.COVERAGE);
    }

    @Test
    void anItemMustSuitTheSettings() {
        Item vector = Item.of(Vector.of(1));
        assertThat(fault(Settings.builder().objective(ObjectiveType.COVERAGE), vector))
                .contains("takes tokens or text");
        assertThat(fault(Settings.builder().bandwidth(1), Item.of(Tokens.of("a"))))
                .contains("takes vectors");
        assertThat(fault(Settings.builder().window(Window.eventTime(Duration.ofDays(1))), vector))
                .contains("no time");
        assertThat(fault(Settings.builder(), Item.of(Vector.of(1), Attributes.NONE.withWeight(1e200))))
                .contains("sigma");
    }

    private static String fault(Settings.Builder settings, Item item) {
        return Summarizer.create(settings.build()).check(List.of(item)).get(0).getMessage();
    }

    @Test
    void eventTimeSkipsWhatIsAlreadyOutsideAndLiftsWhatIsOutOfOrder() {
        Summarizer summarizer = Summarizer.create(Settings.builder()
                .window(Window.eventTime(Duration.ofSeconds(60)))
                .build());
        assertThat(summarizer.add(List.of(at(100, "a"), at(40, "late"), at(41, "b"))))
                .isEqualTo(new Receipt(2, 1, 2));
        summarizer.add(List.of(at(159, "c")));
        assertThat(summarizer.summary().value()).isEqualTo(3);
        assertThat(summarizer.summary(Window.eventTime(Duration.ofSeconds(59))).value())
                .isEqualTo(1);
        summarizer.add(List.of(at(160, "d")));
        assertThat(summarizer.summary().items()).extracting(Item::seq).containsExactly(4L, 3L);
    }

    private static Item at(int second, String token) {
        return Item.of(Tokens.of(token), Attributes.NONE.withTime(START.plusSeconds(second)));
    }

    @Test
    void aWindowOfItemsCanBeNarrowedByArrivalTime() {
        Summarizer summarizer = Summarizer.create(Settings.builder().build(), () -> START.plusSeconds(100));
        summarizer.add(List.of(at(0, "a")), START);
        summarizer.add(List.of(at(0, "b")), START.plusSeconds(90));
        summarizer.add(List.of(at(0, "clock set back")), START.plusSeconds(10));
        assertThat(summarizer
                        .summary(Window.arrivalTime(Duration.ofSeconds(30)))
                        .firstSeq())
                .isEqualTo(2);
        assertThat(summarizer.summary(Window.items(1_000_000)).firstSeq()).isEqualTo(1);
    }

    @Test
    void onlySomeAlgorithmsNarrow() {
        Summarizer summarizer =
                Summarizer.create(Settings.builder().algorithm(Algorithm.RANDOM).build());
        assertThatThrownBy(() -> summarizer.summary(Window.items(5))).hasMessageContaining("winnow, sw-rd, greedy");
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void theScaleOfTheObjectiveBreaksNothing(Algorithm algorithm) {
        Random random = Seeds.forCase(algorithm);
        List<Item> stream = Stream.generate(
                        () -> Item.of(Vector.of(1e8 + random.nextGaussian(), random.nextGaussian())))
                .limit(1_500)
                .toList();
        for (double sigma : new double[] {1e-6, 1e5, 1e100}) {
            Summarizer summarizer = Summarizer.create(Settings.builder()
                    .k(3)
                    .algorithm(algorithm)
                    .window(Window.items(1_000))
                    .bandwidth(0.01)
                    .sigma(sigma)
                    .build());
            summarizer.add(stream);
            double single = Math.log1p(1 / (sigma * sigma)) / 2;
            assertThat(summarizer.summary().value() / single)
                    .as(Seeds.describe(sigma))
                    .isBetween(1.99, 3.0001);
        }
    }

    @Test
    void blankItemsGainNothing() {
        for (List<Content> contents : List.<List<Content>>of(
                List.of(Vector.of(0, 0), Vector.of(3, 4), Vector.of(0, 0)),
                List.of(new Text("123", Tokens.of()), new Text("ok", Tokens.of("ok")), new Text("", Tokens.of())))) {
            Summarizer summarizer = Summarizer.create(
                    Settings.builder().kernel(KernelType.COSINE).build());
            summarizer.add(contents.stream().map(Item::of).toList());
            assertThat(summarizer.summary().items()).extracting(Item::seq).containsExactly(2L);
            assertThat(summarizer.summary().value()).isCloseTo(Math.log(2) / 2, within(1e-15));
        }
    }

    @Test
    void logDetFindsTheRareAndExemplarTheCommon() {
        List<Item> lines = IntStream.range(0, 5_000)
                .mapToObj(i -> i == 4_000 ? "kernel panic" : i % 5 == 0 ? "vm paused" : "vm started")
                .map(line -> Item.of(new Text(line, Tokens.of(line.split(" ")))))
                .toList();
        Summarizer different = Summarizer.create(Settings.builder().k(2).build());
        Summarizer typical = Summarizer.create(
                Settings.builder().k(2).objective(ObjectiveType.EXEMPLAR).build());
        different.add(lines);
        typical.add(lines);

        assertThat(different.summary().items()).extracting(Item::seq).contains(4_001L);
        Summary summary = typical.summary();
        assertThat(summary.items())
                .extracting(item -> ((Text) item.content()).line())
                .containsExactly("vm started", "vm paused");
        assertThat(summary.picks().get(0).share()).isCloseTo(0.8, within(0.05));
        assertThat(summary.guarantee()).isNull();
        assertThat(summary.upperBound()).isNull();
    }

    @Test
    void scoringTellsNewFromKnownAndChangesNothing() {
        Summarizer summarizer =
                Summarizer.create(Settings.builder().bandwidth(1).build());
        List<Item> probes = List.of(Item.of(Vector.of(0)), Item.of(Vector.of(1e6)));
        assertThat(summarizer.score(probes)).containsOnly(new Score(StrictMath.log1p(1) / 2, null));

        summarizer.add(List.of(Item.of(Vector.of(100)), Item.of(Vector.of(0))));
        SavedState before = summarizer.save();
        assertThat(summarizer.score(probes)).containsExactly(new Score(0, 2L), new Score(StrictMath.log1p(1) / 2, 1L));
        assertThat(summarizer.save()).isEqualTo(before);
    }

    @Test
    void theSeedDecidesTheRandomChoices() {
        List<Item> stream = Pattern.RANDOM.stream(ObjectiveType.COVERAGE, 500, new Random(0));
        LongFunction<List<Long>> picks = seed -> {
            Summarizer summarizer = Summarizer.create(
                    Settings.builder().algorithm(Algorithm.RANDOM).seed(seed).build());
            summarizer.add(stream);
            return summarizer.summary().items().stream().map(Item::seq).toList();
        };
        assertThat(picks.apply(1)).isEqualTo(picks.apply(1)).isNotEqualTo(picks.apply(2));
    }

    @Test
    void bytesFollowWhatIsHeld() {
        Summarizer summarizer =
                Summarizer.create(Settings.builder().window(Window.items(100)).build());
        Item large = Item.of(Tokens.of("x".repeat(100_000)));
        summarizer.add(Collections.nCopies(100, large));
        assertThat(summarizer.bytes()).isBetween(100 * large.bytes(), 125 * large.bytes());
        summarizer.add(Collections.nCopies(100, Item.of(Tokens.of("x"))));
        assertThat(summarizer.bytes()).isLessThan(large.bytes());
    }

    @Test
    void aPreferredKernelHoldsUnlessTheSettingsNameOneOrTheStreamHasBegun() {
        List<Item> embeddings = List.of(Item.of(Vector.of(1, 0)), Item.of(Vector.of(0, 2)));
        Settings open = Settings.builder().build();
        Summarizer preferring = Summarizer.create(open);
        preferring.preferKernel(KernelType.COSINE);
        preferring.add(embeddings);
        preferring.preferKernel(KernelType.RBF);
        Summarizer restored = Summarizer.restore(open, InstantSource.system(), preferring.save());
        assertThat(restored.resolved().kernel()).isEqualTo(KernelType.COSINE);

        Summarizer told = Summarizer.create(Settings.builder().bandwidth(1).build());
        told.preferKernel(KernelType.COSINE);
        told.add(embeddings);
        assertThat(told.resolved().kernel()).isEqualTo(KernelType.RBF);
    }

    @Test
    void weightsThatTheObjectiveDoesNotReadAreWarnedAbout() {
        Attributes heavy = Attributes.NONE.withWeight(3);
        Summarizer coverage = Summarizer.create(Settings.builder().build());
        assertThat(coverage.add(List.of(Item.of(Tokens.of("a")))).warnings()).isEmpty();
        assertThat(coverage.add(List.of(Item.of(Tokens.of("a"), heavy))).warnings())
                .singleElement()
                .asString()
                .contains("weights", "coverage");
        Summarizer logDet = Summarizer.create(Settings.builder().build());
        assertThat(logDet.add(List.of(Item.of(Vector.of(1), heavy))).warnings()).isEmpty();
    }

    @Test
    void theLargestKIsEstimatedWithinAFifthOfAGibibyte() {
        for (Window window : List.of(Window.items(1_000_000), Window.arrivalTime(Duration.ofHours(1)))) {
            assertThat(Settings.builder().k(1_000).window(window).build().estimateBytes(220))
                    .isLessThan((1L << 30) / 5);
        }
    }

    @Test
    void theLargerBlocksOfALargeKSurviveARestart() {
        Settings settings = Settings.builder()
                .k(70)
                .window(Window.items(10_000))
                .bandwidth(1)
                .build();
        List<Item> stream = Pattern.RANDOM.stream(ObjectiveType.LOG_DET, 4_000, Seeds.forCase("large k"));
        InstantSource clock = InstantSource.fixed(Pattern.START);
        Summarizer undisturbed = Summarizer.create(settings, clock);
        undisturbed.add(stream.subList(0, 2_000));
        Summarizer restored = Summarizer.restore(settings, clock, undisturbed.save());
        undisturbed.add(stream.subList(2_000, 4_000));
        restored.add(stream.subList(2_000, 4_000));
        assertThat(restored.summary()).isEqualTo(undisturbed.summary());
        assertThat(restored.save()).isEqualTo(undisturbed.save());
    }
}
