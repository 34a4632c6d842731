package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterDigestTest {
    private static final DigestQuery NAMED = DigestQuery.DEFAULT.withColumns(List.of("heat", "flow"));
    private static final double[] FLOWS = {500, 900, 100};

    @Test
    void threeStatesGiveThreeGroupsAndAGlitchItsOwn() {
        List<Item> readings = readings(Seeds.forCase("states"), 10_000);
        Item glitch = Item.of(Vector.of(20, 90_000));
        readings.set(4321, glitch);
        Summarizer summarizer = fed(readings);
        Digest digest = summarizer.digest(NAMED);

        LineDigestTest.assertAddsUp(digest);
        assertThat(digest.groups()).hasSize(4);
        assertThat(digest.trend()).allMatch(part -> Math.abs(part - 10_000 / 24.0) < 25);
        for (Digest.Group state : digest.groups().subList(0, 3)) {
            long truth = readings.stream()
                    .filter(item -> stateOf(item) == stateOf(state.example().item()))
                    .count();
            assertThat(state.count()).isCloseTo(truth, within(2 * state.margin()));
            assertThat(state.flags()).isEmpty();
        }
        Digest.Group far = digest.groups().get(3);
        assertThat(far.count()).isOne();
        assertThat(far.flags()).containsExactly(Digest.Flag.RARE);
        assertThat(far.traits()).extracting(Digest.Trait::field).containsExactly("flow");
        assertThat(summarizer.census().alike(List.of(glitch)).get(0)).isLessThan(0.002);
        assertThat(summarizer
                        .census()
                        .alike(List.of(Item.of(Vector.of(20, 500))))
                        .get(0))
                .isCloseTo(0.7, within(0.06));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void aGlitchIsRareAlsoWhenItIsInTheSample(int place) {
        List<Item> readings = readings(Seeds.forCase("loner"), 300);
        readings.set(place, Item.of(Vector.of(20, 9e9)));

        assertThat(fed(readings).digest().groups())
                .last()
                .extracting(Digest.Group::flags)
                .isEqualTo(List.of(Digest.Flag.RARE));
    }

    @Test
    void theSpanEndsWithTheNewestReadingThoughTheSampleLacksIt() {
        Instant start = Instant.parse("2026-03-04T10:00:00Z");
        Summarizer summarizer = fed(List.of());
        int second = 0;
        for (Item reading : readings(Seeds.forCase("span"), 8_000)) {
            Instant time = start.plusSeconds(second++);
            summarizer.add(List.of(Item.of(reading.content(), Attributes.NONE.withTime(time))));
            if (second > 7_995) {
                assertThat(summarizer.digest().window().to()).isEqualTo(time);
            }
        }
    }

    @Test
    void aWindowThatIsItsOwnSampleIsCountedExactly() {
        List<Item> readings = readings(Seeds.forCase("small"), 500);
        Digest digest = fed(readings).digest();

        assertThat(digest.groups()).hasSize(3).allSatisfy(state -> {
            assertThat(state.margin()).isZero();
            assertThat(state.count())
                    .isEqualTo(readings.stream()
                            .filter(item ->
                                    stateOf(item) == stateOf(state.example().item()))
                            .count());
        });
    }

    @Test
    void aStateThatHasJustBegunIsNew() {
        List<Item> readings = readings(Seeds.forCase("new"), 9500);
        readings.addAll(Collections.nCopies(500, Item.of(Vector.of(90, 500))));

        assertThat(fed(readings).digest().groups())
                .filteredOn(group -> group.flags().contains(Digest.Flag.NEW))
                .singleElement()
                .satisfies(group -> {
                    assertThat(group.trend().subList(0, 22)).containsOnly(0L);
                    assertThat(group.example().item().vector()).isEqualTo(Vector.of(90, 500));
                });
    }

    @Test
    void rowsKeepStillAsTheWindowSlidesAndAnOldIdStillFindsItsGroup() {
        Random random = Seeds.forCase("still");
        Supplier<Item> cloud =
                () -> Item.of(Vector.of(random.nextGaussian(), random.nextDouble(), random.nextGaussian()));
        Summarizer summarizer = fed(Stream.generate(cloud).limit(12_000).toList());
        DigestQuery ten = DigestQuery.DEFAULT.withK(10);
        long moved = 0;
        for (int push = 0; push < 30; push++) {
            List<Digest.Group> before = summarizer.digest(ten).groups();
            summarizer.add(Stream.generate(cloud).limit(20).toList());
            List<String> after = summarizer.digest(ten).groups().stream()
                    .map(Digest.Group::id)
                    .toList();
            moved +=
                    before.stream().filter(group -> !after.contains(group.id())).count();
            assertThat(summarizer.census().group(after.get(0), ten.withK(3))).isPresent();
        }
        System.out.println("Of ten rows, a push of 20 items moved " + moved / 30.0);
        assertThat(moved / 30.0).isLessThan(2);
    }

    @Test
    void windowsOfDifferentSizesWeighInAMergeAsTheyShould() {
        Census large = fed(Collections.nCopies(9000, Item.of(Vector.of(1, 1)))).census();
        Census small = Census.restore(fed(Collections.nCopies(1000, Item.of(Vector.of(5, 5))))
                .census()
                .save());
        Digest merged = Census.merge(Map.of(
                        "large", large, "small", small, "none", fed(List.of()).census()))
                .digest(NAMED);

        LineDigestTest.assertAddsUp(merged);
        assertThat(merged.groups())
                .extracting(group -> group.example().source())
                .containsExactly("large", "small");
        assertThat(merged.groups().get(1).count()).isCloseTo(1000L, within(20L));
    }

    @Test
    void embeddingsOfThreeTopicsGiveThreeGroups() {
        Random random = Seeds.forCase("topics");
        Summarizer summarizer =
                Summarizer.create(Settings.builder().kernel(KernelType.COSINE).build());
        summarizer.add(IntStream.range(0, 900)
                .mapToObj(i -> Item.of(Vector.of(IntStream.range(0, 96)
                        .mapToDouble(j -> (1 + i % 7) * ((j % 3 == i % 3 ? 2 : 0) + random.nextGaussian()))
                        .toArray())))
                .toList());

        assertThat(summarizer.digest().groups()).extracting(Digest.Group::count).containsExactly(300L, 300L, 300L);
    }

    @Test
    void smallTopicsBesideALargeOneKeepTheirGroups() {
        Random random = Seeds.forCase("small topics");
        Summarizer summarizer =
                Summarizer.create(Settings.builder().kernel(KernelType.COSINE).build());
        summarizer.add(IntStream.range(0, 900)
                .map(i -> Math.min(i % 20, 2))
                .mapToObj(topic -> Item.of(Vector.of(IntStream.range(0, 384)
                        .mapToDouble(j -> (j % 3 == topic ? 2 : 0) + random.nextGaussian())
                        .toArray())))
                .toList());

        assertThat(summarizer.digest().groups()).extracting(Digest.Group::count).containsExactly(810L, 45L, 45L);
    }

    @Test
    void tokenSetsAreGroupedByWhatTheyShare() {
        Digest digest = fed(IntStream.range(0, 1000)
                        .mapToObj(i -> Item.of(
                                i % 4 == 0
                                        ? Tokens.of("drink=beer", "crisps", "x" + i)
                                        : Tokens.of("drink=tea", "milk", "x" + i)))
                        .toList())
                .digest();

        assertThat(digest.groups()).extracting(Digest.Group::count).containsExactly(750L, 250L);
        assertThat(digest.groups().get(1).traits())
                .containsExactly(
                        new Digest.FieldTrait("drink", "beer", 1), new Digest.FieldTrait("token", "crisps", 1));
    }

    @Test
    void anyWindowAddsUpWhateverItHolds() {
        Random random = Seeds.forCase("odd");
        double[] numbers = {0, 0, 0, 1, -1, Double.MIN_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, 1e-300};
        for (int round = 0; round < 200; round++) {
            boolean tokens = round % 3 == 0;
            Summarizer summarizer = Summarizer.create(Settings.builder()
                    .window(Window.items(1 + random.nextInt(1500)))
                    .k(2)
                    .build());
            summarizer.preferKernel(round % 3 == 1 ? KernelType.COSINE : KernelType.RBF);
            summarizer.add(Stream.generate(() -> Item.of(
                            tokens
                                    ? Tokens.of(random.ints(random.nextInt(3), 0, 30)
                                            .mapToObj(Integer::toString)
                                            .toList())
                                    : Vector.of(random.ints(2, 0, numbers.length)
                                            .mapToDouble(i -> numbers[i])
                                            .toArray())))
                    .limit(random.nextInt(round % 10 == 0 ? 2000 : 12))
                    .toList());
            int k = 1 + random.nextInt(12);
            Digest digest = summarizer.digest(DigestQuery.DEFAULT.withK(k));

            LineDigestTest.assertAddsUp(digest);
            assertThat(digest.groups())
                    .as(Seeds.describe(round))
                    .hasSizeLessThanOrEqualTo(k)
                    .extracting(Digest.Group::id)
                    .doesNotHaveDuplicates();
        }
    }

    private static List<Item> readings(Random random, int count) {
        return random.ints(count, 0, 100)
                .map(draw -> draw < 70 ? 0 : draw < 92 ? 1 : 2)
                .mapToObj(state -> Item.of(Vector.of(
                        20 + 10 * state + random.nextGaussian() / 10, FLOWS[state] + 4 * random.nextGaussian())))
                .collect(Collectors.toList());
    }

    private static long stateOf(Item reading) {
        return Math.round(reading.vector().get(0) / 10);
    }

    private static Summarizer fed(List<Item> items) {
        Summarizer summarizer = Summarizer.create(Settings.builder().build());
        summarizer.add(items);
        return summarizer;
    }
}
