package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.fixture.Logs;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Text;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineDigestTest {
    private static final DigestQuery ALL = DigestQuery.DEFAULT.withK(1000);
    private static final Instant START = Instant.parse("2024-03-04T10:00:00Z");
    private static final InstantSource CLOCK = InstantSource.fixed(START);

    @ParameterizedTest
    @ValueSource(ints = {60, 700, 7000, 30_000})
    void countsOfAnySuffixLieWithinTheirMargins(int last) {
        List<String> lines = Logs.steady(Seeds.forCase("slide"), 70_000, 40);
        Digest digest =
                fed(Window.items(30_000), lines).census(Window.items(last)).digest(ALL);

        assertIsTrueOf(digest, lines.subList(lines.size() - last, lines.size()));
        assertThat(digest.groups())
                .allSatisfy(group -> assertThat(group.margin()).isLessThanOrEqualTo(group.count() / 50));
    }

    @Test
    void aWindowOfWhichNothingHasExpiredIsExactAndASteadyOneRaisesNoFlag() {
        List<String> lines = Logs.steady(Seeds.forCase("whole"), 50_000, 40);
        Digest digest = fed(Window.items(50_000), lines).digest(ALL);

        assertIsTrueOf(digest, lines);
        assertThat(digest.groups())
                .allMatch(group -> group.margin() == 0 && group.flags().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 30, 1000})
    void soDoThoseOfAWindowOfTime(int seconds) {
        List<String> lines = Logs.steady(Seeds.forCase("time"), 30_000, 12);
        Summarizer summarizer = create(Window.eventTime(Duration.ofSeconds(1000)));
        summarizer.add(IntStream.range(0, lines.size())
                .mapToObj(i -> Item.of(Text.of(lines.get(i)), Attributes.NONE.withTime(START.plusMillis(100L * i))))
                .toList());
        Digest digest =
                summarizer.census(Window.eventTime(Duration.ofSeconds(seconds))).digest(ALL);

        assertThat(digest.total()).isCloseTo(10L * seconds, within(10L * seconds / 50));
        assertCountsAreTrueOf(digest, lines.subList(lines.size() - 10 * seconds, lines.size()));
    }

    @Test
    void batchesQueriesAndRestartsChangeNothingEvenPastTheCap() {
        Random random = Seeds.forCase("exact");
        List<String> lines = new ArrayList<>(Logs.steady(random, 24_000, 30));
        for (int i = 0; i < lines.size(); i += 2) {
            lines.set(i, i % 4 == 0 ? Logs.phrase(random) : "INFO session opened for " + Logs.word(random) + " again");
        }
        Summarizer interrupted = create(Window.items(20_000));
        for (int from = 0; from < lines.size(); from += 2400) {
            interrupted.add(Logs.items(lines.subList(from, from + 2400)));
            interrupted.digest();
            interrupted = Summarizer.restore(settings(Window.items(20_000)), CLOCK, interrupted.save());
        }
        Summarizer straight = fed(Window.items(20_000), lines);

        assertThat(straight.digest().warnings()).singleElement().asString().contains("cap on shapes");
        assertThat(interrupted.save()).isEqualTo(straight.save());
        assertThat(interrupted.digest(ALL)).isEqualTo(straight.digest(ALL));
    }

    @Test
    void aMergeHasThePatternsOfTheWholeAlsoAfterItsPartsWereSent() {
        Random random = Seeds.forCase("merge");
        List<String> lines = new ArrayList<>(Logs.steady(random, 30_000, 25));
        // No shard sees enough names to join them alone.
        List<String> names = List.of("ann", "bob", "cy", "dora", "eve", "flo");
        IntStream.range(0, 6).forEach(i -> lines.set(27_000 + i, "WARN the key of " + names.get(i) + " is old 1"));
        Map<String, Census> shards = new HashMap<>();
        for (int shard = 0; shard < 3; shard++) {
            int own = shard;
            List<String> part = IntStream.range(0, lines.size())
                    .filter(i -> i % 3 == own)
                    .mapToObj(lines::get)
                    .toList();
            shards.put(
                    "s" + shard,
                    Census.restore(fed(Window.items(4000), part).census().save()));
        }
        Digest merged = Census.merge(shards).digest(ALL);
        Map<String, Digest.Group> whole = byPattern(
                fed(Window.items(12_000), lines.subList(18_000, 30_000)).digest(ALL));

        assertAddsUp(merged);
        assertThat(byPattern(merged).keySet()).isEqualTo(whole.keySet()).contains("the key of <*> is old <*>");
        assertThat(merged.groups()).allSatisfy(group -> {
            assertThat(group.count()).isCloseTo(whole.get(group.pattern()).count(), within(group.margin()));
            assertThat(group.id()).isEqualTo(whole.get(group.pattern()).id());
            assertThat(group.example().source()).isIn(shards.keySet());
        });
    }

    @Test
    void aMergeOfDifferentContentNamesTheOddOne() {
        Summarizer numbers = create(Window.items(10));
        numbers.add(List.of(Item.of(Vector.of(1, 2))));
        Census text = fed(Window.items(10), List.of("a line")).census();

        assertThatThrownBy(() -> Census.merge(Map.of("a", numbers.census(), "b", text, "c", text)))
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageContaining("an item of 'a' is a vector");
    }

    @Test
    void anIncidentIsFlaggedAndGetsItsRows() {
        List<String> lines = new ArrayList<>(Logs.steady(Seeds.forCase("incident"), 10_000, 60));
        lines.set(1234, "ERROR ledger is damaged 1");
        IntStream.range(0, 280).forEach(i -> lines.set(25 * i, "INFO heartbeat was heard 1"));
        IntStream.range(0, 54).forEach(i -> lines.set(i < 24 ? 3 + 400 * i : 9463 + 10 * i, "INFO trying again 1"));
        IntStream.range(0, 9).forEach(i -> lines.set(9505 + 60 * i, "WARN replica lags by 1"));
        Summarizer summarizer = fed(Window.items(10_000), lines);
        Map<String, Digest.Group> rows = byPattern(summarizer.digest());

        assertThat(rows.get("ledger is damaged <*>").flags()).containsExactly(Digest.Flag.RARE);
        assertThat(rows.get("heartbeat was heard <*>").flags()).containsExactly(Digest.Flag.FALLING);
        assertThat(rows.get("trying again <*>").flags()).containsExactly(Digest.Flag.RISING);
        assertThat(rows.get("replica lags by <*>").flags()).containsExactly(Digest.Flag.NEW);
        assertThat(summarizer.digest(ALL.withLevel(Level.WARN)).groups()).hasSize(2);
        assertThat(summarizer.digest(ALL.withK(2)).other().notable()).isEqualTo(3);
        assertThat(byPattern(summarizer.digest(ALL.withBudget(25, group -> 10))))
                .hasSize(2)
                .containsKey("ledger is damaged <*>");
    }

    @Test
    void aKindThatHasLeftTheWindowIsNotNewWhenItReturns() {
        List<String> lines = new ArrayList<>(Logs.steady(Seeds.forCase("memory"), 20_000, 5));
        lines.set(0, "ERROR disk is full 1");
        lines.set(19_998, "ERROR disk is full 2");
        lines.set(19_999, "ERROR fan has stopped 3");
        Summarizer summarizer = fed(Window.items(1000), lines);

        for (Digest digest :
                List.of(summarizer.digest(), summarizer.census(Window.items(2)).digest(ALL))) {
            assertThat(byPattern(digest).get("disk is full <*>").flags()).doesNotContain(Digest.Flag.NEW);
            assertThat(byPattern(digest).get("fan has stopped <*>").flags()).contains(Digest.Flag.NEW);
        }
        assertThat(summarizer.newPatterns(Level.ERROR)).isEqualTo(2);
    }

    @Test
    void aFloodOfOneKindDoesNotMakeTheOthersFall() {
        List<Item> items = new ArrayList<>();
        for (int second = 0; second < 4000; second++) {
            Attributes at = Attributes.NONE.withTime(second == 7 ? Instant.EPOCH : START.plusSeconds(second));
            items.add(Item.of(Text.of("INFO tick went by"), at));
            items.addAll(Collections.nCopies(second < 3800 ? 1 : 50, Item.of(Text.of("INFO cart was read"), at)));
        }
        Summarizer summarizer = create(Window.items(50_000));
        summarizer.add(items);
        Map<String, Digest.Group> rows = byPattern(summarizer.digest());

        assertThat(summarizer.digest().window().from()).isEqualTo(START);
        assertThat(rows.get("cart was read").flags()).containsExactly(Digest.Flag.RISING);
        assertThat(rows.get("tick went by").flags()).isEmpty();
        assertThat(rows.get("tick went by").trend()).allMatch(part -> Math.abs(part - 4000 / 24.0) < 3);
    }

    @Test
    void whereEveryLineDiffersTheCommonOneAndTheOneErrorAreStillCounted() {
        Random random = Seeds.forCase("noise");
        List<String> lines = IntStream.range(0, 30_000)
                .mapToObj(i ->
                        i == 7 ? "ERROR pool is gone" : "INFO " + (i % 10 == 0 ? "tick went by" : Logs.phrase(random)))
                .toList();
        Summarizer summarizer = fed(Window.items(1_000_000), lines);
        Map<String, Digest.Group> rows = byPattern(summarizer.digest());

        assertAddsUp(summarizer.digest());
        assertThat(rows.get("tick went by"))
                .extracting(Digest.Group::count, Digest.Group::margin)
                .containsExactly(3000L, 0L);
        assertThat(rows.get("pool is gone").count()).isOne();
        assertThat(summarizer.digest().levels()).isEqualTo(Map.of(Level.INFO, 29_999L, Level.ERROR, 1L));
        assertThat(summarizer.bytes()).isLessThan(32 << 20);
    }

    @Test
    void idsOfLettersAreJoinedAtTheCapAndNoneIsLost() {
        Random random = Seeds.forCase("ids");
        Summarizer summarizer = fed(
                Window.items(1_000_000),
                Stream.generate(() -> "ERROR entry " + Logs.word(random) + " has gone stale")
                        .limit(15_000)
                        .toList());

        assertThat(summarizer.digest().warnings()).isEmpty();
        assertThat(summarizer.digest().groups())
                .singleElement()
                .extracting(Digest.Group::count)
                .isEqualTo(15_000L);
        assertThat(summarizer.newPatterns(Level.ERROR)).isLessThan(4);
        assertThat(summarizer.census().seen(Logs.items(List.of("ERROR entry zed has gone stale", "ERROR else"))))
                .containsExactly(15_000L, 0L);
    }

    @Test
    void hugeLinesCostAWarningAndBoundedMemory() {
        Random random = Seeds.forCase("huge");
        Summarizer summarizer = fed(Window.items(1_000_000), List.of("ERROR pool is gone"));
        String tail = "x".repeat(1 << 20);
        for (int i = 0; i < 40; i++) {
            Text beginning = Text.of(Logs.phrase(random));
            summarizer.add(List.of(Item.of(new Text(tail, beginning.words(), beginning.shape(), null))));
        }

        assertThat(summarizer.digest().warnings()).anyMatch(warning -> warning.contains("very long"));
        assertThat(byPattern(summarizer.digest())).containsKey("pool is gone").hasSizeLessThan(14);
    }

    @Test
    void theStateOfFormatOneIsEstimatedUntilTheWindowHasTurnedOver() {
        List<String> lines = Logs.steady(Seeds.forCase("upgrade"), 50_000, 10);
        Window window = Window.items(20_000);
        SavedState saved = fed(window, lines.subList(0, 30_000)).save();
        SavedState old = new SavedState(
                saved.numbers().subList(0, 3), List.of(), saved.parts().subList(0, 4));
        Summarizer summarizer = Summarizer.restore(settings(window), CLOCK, old);

        for (int end = 30_000; end < 50_000; end += 10_000) {
            assertIsTrueOf(summarizer.digest(ALL), lines.subList(end - 20_000, end));
            assertThat(summarizer.digest().warnings())
                    .singleElement()
                    .asString()
                    .contains("format 1");
            assertThat(summarizer.digest().groups())
                    .allMatch(group -> group.flags().isEmpty());
            summarizer.add(Logs.items(lines.subList(end, end + 10_000)));
        }
        assertIsTrueOf(summarizer.digest(ALL), lines.subList(30_000, 50_000));
        assertThat(summarizer.digest().warnings()).isEmpty();
    }

    @Test
    void aGroupShowsWhereItHappensAndWithWhichValues() {
        Random random = Seeds.forCase("traits");
        Summarizer summarizer = create(Window.items(5000));
        for (int i = 0; i < 5000; i++) {
            boolean fails = i % 125 == 0;
            Map<String, String> labels =
                    Map.of("host", "web-" + (fails ? 3 : random.nextInt(8)), "level", fails ? "error" : "info");
            summarizer.add(List.of(Item.of(
                    Text.of("order " + i + " went to 10.0.0.7", fails ? Level.ERROR : Level.INFO),
                    Attributes.NONE.withLabels(labels))));
        }
        List<Digest.Group> groups = summarizer.digest().groups();
        Digest.Detail detail =
                summarizer.census().group(groups.get(1).id(), ALL).orElseThrow();

        assertThat(groups.get(0).traits()).isEmpty();
        assertThat(groups.get(1).traits()).containsExactly(new Digest.FieldTrait("host", "web-3", 1));
        assertThat(detail.examples())
                .hasSize(10)
                .first()
                .extracting(example -> example.item().seq())
                .isEqualTo(4876L);
        assertThat(detail.values().get(1)).containsExactly(new Digest.Value("10.0.0.7", 1));
        assertThat(summarizer.census().group("none", ALL)).isEmpty();
    }

    private static void assertIsTrueOf(Digest digest, List<String> lines) {
        assertThat(digest.total()).isEqualTo(lines.size());
        assertCountsAreTrueOf(digest, lines);
    }

    private static void assertCountsAreTrueOf(Digest digest, List<String> lines) {
        Map<String, Long> truth = lines.stream()
                .collect(Collectors.groupingBy(line -> Text.of(line).shape(), Collectors.counting()));
        assertAddsUp(digest);
        assertThat(byPattern(digest).keySet()).isEqualTo(truth.keySet());
        assertThat(digest.groups())
                .allSatisfy(group -> assertThat(group.count())
                        .as(Seeds.describe(group.pattern()))
                        .isCloseTo(truth.get(group.pattern()), within(group.margin())));
    }

    static void assertAddsUp(Digest digest) {
        assertThat(digest.other().count()).isNotNegative();
        assertThat(digest.groups().stream().mapToLong(Digest.Group::count).sum()
                        + digest.other().count())
                .isEqualTo(digest.total())
                .isEqualTo(sum(digest.trend()));
        assertThat(digest.groups()).allMatch(group -> group.count() > 0 && sum(group.trend()) == group.count());
    }

    private static long sum(List<Long> trend) {
        return trend.stream().mapToLong(Long::longValue).sum();
    }

    private static Map<String, Digest.Group> byPattern(Digest digest) {
        return digest.groups().stream().collect(Collectors.toMap(Digest.Group::pattern, group -> group));
    }

    private static Settings settings(Window window) {
        return Settings.builder().window(window).k(2).build();
    }

    private static Summarizer create(Window window) {
        return Summarizer.create(settings(window), CLOCK);
    }

    private static Summarizer fed(Window window, List<String> lines) {
        Summarizer summarizer = create(window);
        summarizer.add(Logs.items(lines));
        return summarizer;
    }
}
