package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.fixture.Logs;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Diff;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
    private static final DigestQuery ALL = DigestQuery.DEFAULT.withK(1000);
    private static final List<String> RELEASE =
            List.of("new ledger", "shifted cart", "more retrying", "fewer cache", "gone heartbeat");

    private final Random random = Seeds.forCase("comparison");
    private final List<String> usual = Logs.steady(random, 8000, 40);

    @Test
    void aReleaseShowsJustWhatChangedAndTheWorstFirst() {
        Diff diff = diff(before(), after());

        assertThat(named(diff)).containsExactlyInAnyOrderElementsOf(RELEASE);
        assertThat(named(diff).subList(0, 3)).isEqualTo(RELEASE.subList(0, 3));
        assertThat(diff.changes().get(0).headline()).contains("segment 88");
        assertThat(diff.changes().get(1).shift()).satisfies(shift -> {
            assertThat(shift.unit()).isEqualTo("ms");
            assertThat(shift.before()).isCloseTo(12, within(2.0));
            assertThat(shift.after()).isCloseTo(240, within(30.0));
        });
        assertThat(diff.unchanged()).isEqualTo(41);
        assertThat(diff.ratio()).isCloseTo(1, within(0.15));
    }

    @Test
    void theNewestPartOfAWindowComparesAsTwoWindowsDo() {
        List<String> after = after();
        Summarizer summarizer = fed(Logs.items(joined(before(), after)));
        Diff diff = Comparison.ofNewest(summarizer.census(), summarizer.census(Window.items(after.size())))
                .diff(ALL);

        assertThat(named(diff)).containsExactlyInAnyOrderElementsOf(RELEASE);
        assertThat(diff.after().total()).isEqualTo(after.size());
    }

    @Test
    void oneEarlierLineKeepsAFloodOfErrorsFromBeingNew() {
        List<String> after = shuffled(joined(usual.subList(4000, 8000), some(5000, "ERROR lease %d was lost")));
        Summarizer summarizer =
                fed(Logs.items(joined(usual.subList(0, 4000), some(1, "ERROR lease %d was lost"), after)));

        assertThat(named(Comparison.ofNewest(summarizer.census(), summarizer.census(Window.items(after.size())))
                        .diff(ALL)))
                .containsExactly("more lease");
    }

    @Test
    void aSideMayBeSeveralWindows() {
        List<String> after = after();
        Census shards = Census.merge(
                Map.of("a", census(after.subList(0, 2000)), "b", census(after.subList(2000, after.size()))));

        assertThat(named(Comparison.of(census(before()), shards).diff(ALL)))
                .containsExactlyInAnyOrderElementsOf(RELEASE);
    }

    @Test
    void whatIsNotListedIsStillCounted() {
        Comparison comparison = Comparison.of(census(before()), census(after()));
        Diff none = comparison.diff(ALL.withLevel(Level.FATAL));

        assertThat(comparison.diff(ALL.withK(2)).omitted()).isEqualTo(3);
        assertThat(none.changes()).isEmpty();
        assertThat(none.omitted()).isEqualTo(5);
        assertThat(none.newErrors()).isOne();
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 400, 4000})
    void aSideWithLessTrafficIsNoChange(int lines) {
        assertThat(named(diff(usual.subList(0, 4000), usual.subList(4000, 4000 + lines))))
                .isEmpty();
    }

    @Test
    void aFloodBesideOneOtherKindIsTheOnlyChange() {
        List<String> calm = joined(some(100, "INFO order %d was stored"), some(1000, "INFO retrying part %d now"));
        List<String> flood = joined(some(100, "INFO order %d was stored"), some(9000, "INFO retrying part %d now"));

        assertThat(named(diff(calm, flood))).containsExactly("more retrying");
        assertThat(named(diff(flood, calm))).containsExactly("fewer retrying");
    }

    @Test
    void anOutageInWhichTheUsualKindsStopIsNotTakenForMoreTraffic() {
        List<String> before = joined(
                usual.subList(0, 4000), some(30, "INFO retrying part %d now"), some(30, "ERROR lease %d was lost"));
        List<String> after = joined(some(2000, "INFO retrying part %d now"), some(2000, "ERROR lease %d was lost"));

        assertThat(named(diff(shuffled(before), shuffled(after)))).startsWith("more lease", "more retrying");
    }

    @Test
    void kindsThatAlwaysComeInBurstsAreNoChange() {
        List<String> kinds = Stream.generate(() -> "INFO " + Logs.phrase(random) + " %d")
                .limit(40)
                .toList();
        Supplier<List<String>> hour = () -> Stream.generate(() -> some(30, kinds.get(random.nextInt(kinds.size()))))
                .limit(200)
                .flatMap(List::stream)
                .toList();

        assertThat(named(diff(hour.get(), hour.get()))).isEmpty();
        assertThat(named(diff(hour.get(), joined(hour.get(), some(30, "WARN replica lags behind by %d")))))
                .containsExactly("new replica");
    }

    @Test
    void aSidePastTheCapOnShapesIsNamed() {
        List<String> wild =
                Stream.generate(() -> "INFO " + Logs.phrase(random)).limit(6000).toList();
        Diff diff = diff(joined(usual.subList(0, 4000), wild), usual.subList(4000, 8000));

        assertThat(diff.warnings()).singleElement().asString().startsWith("Before is past the cap");
        assertThat(diff.changes()).isEmpty();
    }

    @Test
    void sidesThatCannotBeComparedAreRefused() {
        Census lines = census(usual.subList(0, 10));
        Census readings = fed(List.of(Item.of(Vector.of(1, 2)))).census();

        assertThatThrownBy(() -> Comparison.of(lines, census(List.of())))
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageStartingWith("after has no items");
        assertThatThrownBy(() -> Comparison.of(lines, readings)).hasMessageContainingAll("vector", "text");
        assertThatThrownBy(() -> Comparison.ofNewest(lines, lines)).hasMessageContaining("whole window of 10 items");
    }

    @Test
    void readingsThatDriftGainARegion() {
        List<Item> calm = readings(3000, 20);
        List<Item> drifted = joined(readings(2700, 20), readings(300, 45));
        Summarizer both = fed(joined(calm, drifted));

        assertThat(Comparison.of(fed(calm).census(), fed(readings(5000, 20)).census())
                        .diff(ALL)
                        .changes())
                .isEmpty();
        for (Comparison comparison : List.of(
                Comparison.of(fed(calm).census(), fed(drifted).census()),
                Comparison.ofNewest(both.census(), both.census(Window.items(3000))))) {
            List<Diff.Change> changes =
                    comparison.diff(ALL.withColumns(List.of("heat", "flow"))).changes();
            assertThat(changes).isNotEmpty().allSatisfy(change -> {
                assertThat(change.type()).isEqualTo(Diff.Type.NEW);
                assertThat(change.traits()).extracting(Digest.Trait::field).startsWith("heat");
            });
            assertThat(changes.stream().mapToLong(Diff.Change::after).sum()).isBetween(180L, 420L);
        }
    }

    @Test
    void tokenSetsThatStopComingAreGone() {
        List<Item> before = joined(baskets(900, "bread", "milk"), baskets(100, "coal", "matches"));
        Diff diff = Comparison.of(
                        fed(before).census(),
                        fed(baskets(1000, "bread", "milk")).census())
                .diff(ALL);

        assertThat(diff.changes()).isNotEmpty().allSatisfy(change -> {
            assertThat(change.type()).isEqualTo(Diff.Type.GONE);
            assertThat(change.example().item().tokens().asGiven()).contains("coal");
        });
    }

    @Test
    void aChangeInOneColumnOrOneTokenOfAFewItemsIsFound() {
        Supplier<List<Item>> rows =
                () -> Stream.generate(() -> Item.of(Vector.of(random.doubles(12).toArray())))
                        .limit(1000)
                        .toList();
        List<Item> drifted = new ArrayList<>(rows.get());
        List<Item> tagged = new ArrayList<>(baskets(1000, "bread", "milk"));
        for (int i = 0; i < 1000; i += 25) {
            double[] cells = drifted.get(i).vector().toArray();
            cells[4] += 1;
            drifted.set(i, Item.of(Vector.of(cells)));
            tagged.set(i, Item.of(Tokens.of("bread", "milk", "extra" + i, "coupon")));
        }

        assertThat(Comparison.of(fed(rows.get()).census(), fed(drifted).census())
                        .diff(ALL)
                        .changes())
                .singleElement()
                .satisfies(change -> assertThat(change.traits().get(0).field()).isEqualTo("x5"));
        assertThat(Comparison.of(
                                fed(baskets(1000, "bread", "milk")).census(),
                                fed(tagged).census())
                        .diff(ALL)
                        .changes())
                .singleElement()
                .satisfies(change -> assertThat(change.traits().toString()).contains("coupon"));
    }

    private List<String> before() {
        return shuffled(joined(
                usual.subList(0, 4000),
                requests(12),
                some(20, "INFO retrying upload of part %d"),
                some(600, "INFO cache entry %d served from memory"),
                some(200, "INFO heartbeat %d was sent"),
                doors("ann", "bob")));
    }

    /** The door's pattern widens with its new names. */
    private List<String> after() {
        return shuffled(joined(
                usual.subList(4000, 8000),
                requests(240),
                some(4000, "INFO retrying upload of part %d"),
                some(60, "INFO cache entry %d served from memory"),
                List.of("ERROR ledger checksum mismatch in segment 88"),
                doors("carol", "dave", "erin", "frank")));
    }

    private List<String> requests(double millis) {
        return Stream.generate(() -> "INFO cart " + random.nextInt(1_000_000) + " read in "
                        + Math.round(millis * Math.exp(0.4 * random.nextGaussian())) + " ms")
                .limit(900)
                .toList();
    }

    private List<String> doors(String... names) {
        return Stream.generate(() -> "INFO door opened for " + names[random.nextInt(names.length)] + " by the guard")
                .limit(40)
                .toList();
    }

    private List<String> some(int count, String line) {
        return Stream.generate(() -> line.formatted(random.nextInt(1_000_000)))
                .limit(count)
                .toList();
    }

    private List<Item> readings(int count, double heat) {
        return Stream.generate(() -> Item.of(Vector.of(heat + random.nextGaussian(), 500 + 30 * random.nextGaussian())))
                .limit(count)
                .toList();
    }

    private List<Item> baskets(int count, String first, String second) {
        return Stream.generate(() -> Item.of(Tokens.of(List.of(first, second, "extra" + random.nextInt(500)))))
                .limit(count)
                .toList();
    }

    private List<String> shuffled(List<String> lines) {
        Collections.shuffle(lines, random);
        return lines;
    }

    @SafeVarargs
    private static <T> List<T> joined(List<T>... parts) {
        List<T> all = new ArrayList<>();
        for (List<T> part : parts) {
            all.addAll(part);
        }
        return all;
    }

    private static List<String> named(Diff diff) {
        return diff.changes().stream()
                .map(change -> change.type() + " "
                        + Objects.requireNonNull(change.pattern()).split(" ", 2)[0])
                .toList();
    }

    private static Diff diff(List<String> before, List<String> after) {
        return Comparison.of(census(before), census(after)).diff(ALL);
    }

    private static Census census(List<String> lines) {
        CensusTaker taker = CensusTaker.create();
        taker.add(Logs.items(lines));
        return taker.census();
    }

    private static Summarizer fed(List<Item> items) {
        Summarizer summarizer = Summarizer.create(
                Settings.builder().window(Window.items(20_000)).build());
        summarizer.add(items);
        return summarizer;
    }
}
