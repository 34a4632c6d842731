package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.winnow.core.fixture.Logs;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.core.model.Window;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a row says of its lines' values: its headline, its numbers, and their shifts. */
class RowValuesTest {
    private static final InstantSource CLOCK = InstantSource.fixed(Instant.EPOCH);

    @Test
    void aHeadlineNeverClaimsMoreThanIsTrueOfAnySuffix() {
        Random random = Seeds.forCase("headline");
        List<String> mirrors = new ArrayList<>();
        Summarizer summarizer = create(600);
        int told = 0;
        for (int phase = 0; phase < 60; phase++) {
            int choices = List.of(1, 1, 2, 3, 4, 200).get(random.nextInt(6));
            int base = random.nextInt(3);
            for (int i = random.nextInt(400); i >= 0; i--) {
                mirrors.add("10.0.0." + (base + random.nextInt(choices)));
                summarizer.add(Logs.items(
                        List.of("INFO mirror " + mirrors.get(mirrors.size() - 1) + " sent block " + mirrors.size())));
            }
            for (int last : new int[] {4, 40, 200, 600}) {
                String shown = summarizer
                        .census(Window.items(last))
                        .digest(DigestQuery.DEFAULT)
                        .groups()
                        .get(0)
                        .headline()
                        .split(" ", -1)[1];
                Set<String> truth = new TreeSet<>(mirrors.subList(Math.max(0, mirrors.size() - last), mirrors.size()));
                String full = truth.size() == 1 ? truth.iterator().next() : "{" + String.join("|", truth) + "}";
                assertThat(shown).as(Seeds.describe("headline", phase, last)).isIn("<*>", full);
                told += shown.equals(full) ? 1 : 0;
            }
        }
        assertThat(told).isGreaterThan(50);
    }

    @Test
    void aPlaceThatWasFullOfIdsIsToldAgainOnceItHasSettled() {
        Digest.Group group = only(fed(1000, 3000, i -> "INFO shard " + (i < 1900 ? i : 12) + " answered query " + i));

        assertThat(group.headline()).isEqualTo("shard 12 answered query <*>");
        assertThat(group.numbers()).isEmpty();
    }

    @Test
    void wordsThatWereJoinedAreValuesToo() {
        List<String> names = List.of("ann", "bob", "cy", "dora", "eve");
        Summarizer summarizer =
                fed(40, 140, i -> "INFO door 7 was held for " + names.get(i < 100 ? i % 5 : i % 2) + " by the guard");

        assertThat(only(summarizer).pattern()).isEqualTo("door <*> was held for <*> by the guard");
        assertThat(only(summarizer).headline()).isEqualTo("door 7 was held for {ann|bob} by the guard");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        cart was read in #      | 900 ms    | 1.2 s     | ms | 1200
        job ended after #       | 45s       | 1m30.5s   | ms | 90500
        heap is at # now        | 512 KiB   | 1.5 MB    | B  | 1500000
        disk is # full          | 91%       | 98%       | %  | 98
        served latency_ms=# ok  | 3         | 40        | ms | 40
        loaded # rows from disk | 7         | 12,345    |    | 12345
        queue depth is #        | 7         | 19        |    | 19
        upstream answered #     | 0.004     | 0.125     |    | 0.125
        listening on port #     | 8080      | 9090      |    |
        user # signed in        | 17        | 4711      |    |
        running version #       | 2.11      | 2.12      |    |
        """)
    void measurementsAreOnOneScaleAndIdsAreNone(String message, String usual, String largest, String unit, Double max) {
        List<Digest.Measurement> numbers = only(fed(
                        100, 30, i -> "INFO " + message.replace("#", i == 11 ? largest : usual)))
                .numbers();

        assertThat(numbers)
                .map(Digest.Measurement::max)
                .containsExactlyElementsOf(Stream.ofNullable(max).toList());
        assertThat(numbers).allMatch(found -> Objects.equals(found.unit(), unit) && found.sample() == 0);
    }

    @Test
    void aCounterThatOnlyGrowsIsNoMeasurement() {
        Summarizer summarizer = fed(5000, 4000, i -> "INFO has been up for " + i + " s");

        assertThat(only(summarizer).numbers()).isEmpty();
        assertThat(only(summarizer).flags()).isEmpty();
        assertThat(summarizer.shiftedPatterns(Level.INFO)).isZero();
    }

    @Test
    void quantilesSlideAndTheLargestIsExact() {
        Random random = Seeds.forCase("quantiles");
        Summarizer summarizer = fed(
                20_000,
                50_000,
                i -> took(i == 100 ? 99_999 : i == 31_000 ? 7777 : 1 + random.nextInt(i < 29_000 ? 5000 : 1000)));
        Digest.Measurement took = only(summarizer).numbers().get(0);

        assertThat(took.place()).isEqualTo(2);
        assertThat(took.median()).as(Seeds.describe("quantiles")).isCloseTo(500, withinPercentage(12));
        assertThat(took.p99()).isCloseTo(990, withinPercentage(2));
        assertThat(took.max()).isEqualTo(7777);
        assertThat(took.sample()).isBetween(1000L, 5000L);
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 2.5, 0.25})
    void aShiftIsFlaggedCountedOnceAndSurvivesRestarts(double fold) {
        Random random = Seeds.forCase("shift", fold);
        List<Item> items = Logs.items(IntStream.range(0, 9000)
                .mapToObj(i -> took((i < 8000 ? 100 : 100 * fold) * Math.exp(0.4 * random.nextGaussian())))
                .toList());
        Summarizer straight = create(10_000);
        straight.add(items);
        Summarizer interrupted = create(10_000);
        for (int from = 0; from < items.size(); from += 1000) {
            assertThat(interrupted.shiftedPatterns(Level.INFO)).isZero();
            interrupted.add(items.subList(from, from + 1000));
            interrupted = Summarizer.restore(settings(10_000), CLOCK, interrupted.save());
        }
        Digest.Shift shift = only(straight).numbers().get(0).shift();

        assertThat(only(straight).flags()).containsExactly(Digest.Flag.SHIFTED);
        assertThat(shift.lately() / shift.earlier()).isCloseTo(fold, withinPercentage(25));
        assertThat(straight.shiftedPatterns(Level.INFO)).isOne();
        assertThat(interrupted.save()).isEqualTo(straight.save());
        assertThat(Census.restore(straight.census().save()).digest(DigestQuery.DEFAULT))
                .isEqualTo(straight.digest());
    }

    @Test
    void steadyNumbersRaiseNothingHoweverTheyAreSpread() {
        Random random = Seeds.forCase("steady");
        List<IntFunction<String>> streams = List.of(
                i -> took(100 * Math.exp(2 * random.nextGaussian())),
                i -> took(random.nextBoolean() ? 5 : 500),
                i -> took(i / 1250 % 2 == 0 ? 10 : 100 + random.nextInt(9)));
        for (IntFunction<String> stream : streams) {
            assertThat(only(fed(20_000, 20_000, stream)).flags())
                    .as(Seeds.describe("steady"))
                    .isEmpty();
        }
        assertThat(fed(20_000, 20_000, streams.get(0)).shiftedPatterns(Level.INFO))
                .isZero();
        assertThat(fed(20_000, 20_000, streams.get(1)).shiftedPatterns(Level.INFO))
                .isZero();
    }

    @Test
    void sessionsMergeTheirValuesNumbersAndCounts() {
        Census east = fed(500, 300, i -> "INFO shard 1 answered in " + (10 + i % 3) + " ms")
                .census();
        Census west = fed(500, 100, i -> "INFO shard 2 answered in " + (90 + i % 3) + " ms")
                .census();
        Digest.Group group = Census.merge(Map.of("east", east, "west", west))
                .digest(DigestQuery.DEFAULT)
                .groups()
                .get(0);

        assertThat(group.headline()).isEqualTo("shard {1|2} answered in <*>");
        assertThat(group.numbers()).containsExactly(new Digest.Measurement(2, "ms", 11, 92, 92, 0, null));
        assertThat(group.sessions()).isEqualTo(Map.of("east", 300L, "west", 100L));
    }

    @Test
    void atTheCapOnMemorySamplesShrinkBeforeAnyShapeIsDropped() {
        Random random = Seeds.forCase("memory");
        List<String> kinds = Stream.generate(
                        () -> "INFO " + Logs.phrase(random) + " in # ms, then # ms, then # ms, then # ms")
                .limit(300)
                .toList();
        Summarizer summarizer =
                fed(1_000_000, 150_000, i -> kinds.get(i % 300).replace("#", String.valueOf(random.nextInt(100))));

        assertThat(summarizer.bytes()).isLessThan(30 << 20);
        assertThat(summarizer.digest().warnings()).isEmpty();
        assertThat(summarizer.digest().groups())
                .allMatch(group -> group.count() == 500 && group.numbers().size() == 4);
    }

    @Test
    void theFirstAndTheLastGoByTheLinesOwnTimes() {
        Summarizer summarizer = create(50_000);
        summarizer.add(IntStream.range(0, 20_000)
                .mapToObj(i -> Item.of(
                        Text.of("INFO cart was read"),
                        Attributes.NONE.withTime(Instant.ofEpochSecond((i + 7000) % 20_000))))
                .toList());

        assertThat(only(summarizer).first().item().seq()).isEqualTo(13_001);
        assertThat(only(summarizer).example().item().seq()).isEqualTo(13_000);
    }

    private static String took(double millis) {
        return "INFO cart 7 was read in " + Math.round(millis) + " ms";
    }

    private static Digest.Group only(Summarizer summarizer) {
        assertThat(summarizer.digest().groups()).hasSize(1);
        return summarizer.digest().groups().get(0);
    }

    private static Settings settings(long window) {
        return Settings.builder()
                .window(Window.items(window))
                .objective(ObjectiveType.EXEMPLAR)
                .build();
    }

    private static Summarizer create(long window) {
        return Summarizer.create(settings(window), CLOCK);
    }

    static Summarizer fed(long window, int lines, IntFunction<String> line) {
        Summarizer summarizer = create(window);
        summarizer.add(Logs.items(IntStream.range(0, lines).mapToObj(line).toList()));
        return summarizer;
    }
}
