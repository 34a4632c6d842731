package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.fixture.Goal;
import io.winnow.core.fixture.Limit;
import io.winnow.core.fixture.Pattern;
import io.winnow.core.fixture.Reference;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What every algorithm owes, for every objective and constraint that it serves, on awkward streams. */
@ParameterizedClass(name = "{0} {1} {2}")
@MethodSource("combinations")
record WindowContractTest(Algorithm algorithm, Goal goal, Limit limit) {
    private static final double ROUNDING = 1e-8;

    static Stream<Arguments> combinations() {
        List<Arguments> combinations = new ArrayList<>();
        for (Algorithm algorithm : Algorithm.values()) {
            for (Goal goal : Goal.values()) {
                for (Limit limit : Limit.values()) {
                    boolean served = algorithm.serves(goal.type())
                            && limit.suits(goal.type())
                            && (limit == Limit.CARDINALITY || algorithm.isGeneral());
                    // One matroid is enough for the goals that are built on another.
                    if (served
                            && (goal.isPlain()
                                    || limit.hasBudget()
                                    || limit == Limit.CARDINALITY
                                    || limit == Limit.QUOTA)) {
                        combinations.add(Arguments.of(algorithm, goal, limit));
                    }
                }
            }
        }
        return combinations.stream();
    }

    @Test
    void everyAnswerIsFeasibleRightlyValuedAndWithinItsBounds() {
        for (Pattern pattern : Pattern.values()) {
            Random random = Seeds.forCase(this, pattern);
            int k = 1 + random.nextInt(3);
            Window window = random.nextBoolean()
                    ? Window.items(1 + random.nextInt(9))
                    : Window.eventTime(Duration.ofSeconds(1 + random.nextInt(7)));
            List<Item> stream = Pattern.numbered(pattern.stream(goal.type(), 30, random));
            Summarizer summarizer = Summarizer.create(settings(k, window));
            for (int seen = 1; seen <= stream.size(); seen++) {
                summarizer.add(stream.subList(seen - 1, seen));
                List<Item> inWindow = Reference.window(stream, seen, window);
                String where = Seeds.describe(pattern, k, window, "item " + seen);
                verify(summarizer.summary(), inWindow, k, where);
                if (algorithm.isGeneral() && inWindow.size() > 3) {
                    List<Item> lastThree = inWindow.subList(inWindow.size() - 3, inWindow.size());
                    verify(summarizer.summary(Window.items(3)), lastThree, k, where);
                }
            }
        }
    }

    private void verify(Summary summary, List<Item> window, int k, String where) {
        verifyPicks(summary, window, k, where);
        double optimum = Reference.optimum(goal.function(), limit, k, window);
        assertThat(summary.upperBound()).as(where).isGreaterThanOrEqualTo(optimum - ROUNDING);
        assertThat(summary.value()).as(where).isGreaterThanOrEqualTo(summary.guarantee() * optimum - ROUNDING);
        assertThat(summary.guarantee() * summary.upperBound())
                .as(where)
                .isGreaterThanOrEqualTo(summary.value() - ROUNDING);
        if (limit.hasBudget()) {
            assertThat(summary.guarantee()).as(where).isGreaterThan(limit == Limit.BUDGET ? 0.196 : 0.153);
            assertThat(summary.cost()).as(where).isLessThanOrEqualTo(Limit.MAX_COST);
        }
    }

    private void verifyPicks(Summary summary, List<Item> window, int k, String where) {
        List<Item> picks = summary.items();
        assertThat(summary.firstSeq()).as(where).isEqualTo(window.get(0).seq());
        assertThat(picks.stream().map(Item::seq))
                .as(where)
                .hasSizeLessThanOrEqualTo(limit.mostPicks(k))
                .doesNotHaveDuplicates()
                .allMatch(seq -> seq >= summary.firstSeq() && seq <= summary.lastSeq());
        if (goal.ignoresCopies()) {
            assertThat(picks.stream().map(Item::content)).as(where).doesNotHaveDuplicates();
        }
        assertThat(limit.allows(picks)).as(where).isTrue();
        assertThat(summary.value()).as(where).isCloseTo(goal.function().applyAsDouble(picks), within(ROUNDING));
        assertThat(summary.picks().stream().map(Summary.Pick::gain))
                .as(where)
                .allMatch(gain -> gain > 0)
                .isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(summary.picks().stream().mapToDouble(Summary.Pick::gain).sum())
                .as(where)
                .isCloseTo(summary.value(), within(ROUNDING));
        assertThat(summary.picks().stream().mapToDouble(Summary.Pick::share).sum())
                .as(where)
                .isCloseTo(picks.isEmpty() ? 0 : 1, within(ROUNDING));
    }

    /** The windows are long enough that winnow cannot keep them raw. */
    @Test
    void batchesQueriesAndRestartsChangeNothing() {
        Random random = Seeds.forCase(this);
        for (Window window : List.of(Window.items(600), Window.eventTime(Duration.ofSeconds(800)))) {
            Pattern pattern =
                    List.of(Pattern.RANDOM, Pattern.BURSTY, Pattern.COPIES).get(random.nextInt(3));
            List<Item> stream = Pattern.numbered(pattern.stream(goal.type(), 900, random));
            Settings settings = settings(4, window);
            InstantSource clock = InstantSource.fixed(Pattern.START);
            Summarizer undisturbed = Summarizer.create(settings, clock);
            undisturbed.add(stream);

            Summarizer disturbed = Summarizer.create(settings, clock);
            for (int seen = 0; seen < stream.size(); ) {
                disturbed = Summarizer.restore(settings, clock, disturbed.save());
                int end = Math.min(stream.size(), seen + 1 + random.nextInt(150));
                disturbed.add(stream.subList(seen, end));
                seen = end;
                verifyPicks(disturbed.summary(), Reference.window(stream, seen, window), 4, Seeds.describe(seen));
            }
            String where = Seeds.describe(pattern, window);
            assertThat(disturbed.summary()).as(where).isEqualTo(undisturbed.summary());
            assertThat(disturbed.stats()).as(where).isEqualTo(undisturbed.stats());
            assertThat(disturbed.save()).as(where).isEqualTo(undisturbed.save());
        }
    }

    @Test
    void itemsExpireByArrivalTimeWhileNothingArrives() {
        List<Item> stream = Pattern.RANDOM.stream(goal.type(), 20, Seeds.forCase(this));
        Instant[] now = {Pattern.START};
        Summarizer summarizer =
                Summarizer.create(settings(3, Window.arrivalTime(Duration.ofSeconds(10))), () -> now[0]);
        summarizer.add(stream.subList(0, 12));
        now[0] = now[0].plusSeconds(5);
        summarizer.add(stream.subList(12, 20));
        Summary before = summarizer.summary();

        now[0] = now[0].plusMillis(4_999);
        assertThat(summarizer.summary()).isSameAs(before);
        now[0] = now[0].plusMillis(1);
        verify(summarizer.summary(), Pattern.numbered(stream).subList(12, 20), 3, Seeds.describe("half expired"));
        now[0] = now[0].plusSeconds(5);
        assertThat(summarizer.summary().picks()).isEmpty();
        assertThat(summarizer.summary().value()).isZero();
        assertThat(summarizer.sample()).isEmpty();
    }

    private Settings settings(int k, Window window) {
        return limit.applyTo(goal.applyTo(Settings.builder().window(window).algorithm(algorithm)), k)
                .build();
    }
}
