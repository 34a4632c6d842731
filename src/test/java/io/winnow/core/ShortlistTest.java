package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.fixture.Goal;
import io.winnow.core.fixture.Limit;
import io.winnow.core.fixture.Pattern;
import io.winnow.core.fixture.Reference;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Content;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import io.winnow.core.saved.Items;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One summary of several summarizers. */
class ShortlistTest {
    private static final double ROUNDING = 1e-8;

    @ParameterizedTest
    @EnumSource(Goal.class)
    void theUnionIsFeasibleRightlyValuedAndWithinItsBounds(Goal goal) {
        for (Limit limit : List.of(Limit.CARDINALITY, Limit.QUOTA, Limit.BUDGET_AND_K, Limit.BUDGET)) {
            for (Pattern pattern : limit.suits(goal.type()) ? Pattern.values() : new Pattern[0]) {
                Random random = Seeds.forCase(goal, limit, pattern);
                List<Item> stream = pattern.stream(goal.type(), 24, random);
                Map<String, Shortlist> shortlists = new HashMap<>();
                List<Item> union = new ArrayList<>();
                for (int part = 0; part < 3; part++) {
                    Algorithm algorithm = List.of(Algorithm.WINNOW, Algorithm.SW_RD, Algorithm.GREEDY)
                            .get(random.nextInt(3));
                    Settings settings = limit.applyTo(
                                    goal.applyTo(Settings.builder()
                                            .algorithm(algorithm)
                                            .window(Window.items(4))),
                                    2)
                            .build();
                    Summarizer summarizer = Summarizer.create(settings);
                    summarizer.add(stream.subList(8 * part, 8 * part + 8));
                    union.addAll(stream.subList(8 * part + 4, 8 * part + 8));
                    shortlists.put(
                            String.valueOf(part),
                            Shortlist.restore(settings, summarizer.shortlist().save()));
                }
                Shortlist.Merged merged = Shortlist.merge(shortlists);
                Summary summary = merged.summary();
                String where = Seeds.describe(limit, pattern);
                for (int i = 0; i < summary.picks().size(); i++) {
                    Item pick = summary.items().get(i);
                    Item sent = stream.get(8 * Integer.parseInt(merged.sources().get(i)) + (int) pick.seq() - 1);
                    assertThat(pick.attributes()).as(where).isEqualTo(sent.attributes());
                    assertThat(union).as(where).contains(sent);
                }
                double optimum = Reference.optimum(goal.function(), limit, 2, union);
                assertThat(limit.allows(summary.items())).as(where).isTrue();
                assertThat(summary.value())
                        .as(where)
                        .isCloseTo(goal.function().applyAsDouble(summary.items()), within(ROUNDING));
                assertThat(summary.upperBound()).as(where).isGreaterThanOrEqualTo(optimum - ROUNDING);
                assertThat(summary.value()).as(where).isGreaterThanOrEqualTo(summary.guarantee() * optimum - ROUNDING);
            }
        }
    }

    @Test
    void fittedKernelsAreFittedOnceMoreAndSharesFollowTheWindowsSizes() {
        Random random = Seeds.forCase("fitted");
        Settings settings = Settings.builder().k(2).build();
        Map<String, Shortlist> shortlists = new HashMap<>();
        for (int size : List.of(6_000, 3_000, 0)) {
            Summarizer summarizer = Summarizer.create(settings);
            summarizer.add(Stream.generate(() -> Item.of(Vector.of(size + random.nextGaussian())))
                    .limit(size)
                    .toList());
            shortlists.put("of " + size, summarizer.shortlist());
        }
        Shortlist.Merged merged = Shortlist.merge(shortlists);

        assertThat(merged.sources()).containsExactlyInAnyOrder("of 6000", "of 3000");
        assertThat(merged.summary()
                        .picks()
                        .get(merged.sources().indexOf("of 3000"))
                        .share())
                .isCloseTo(1.0 / 3, within(0.01));
        assertThat(merged.summary().upperBound()).isCloseTo(Math.log(2), within(ROUNDING));
        assertThat(merged.summary().lastSeq()).isEqualTo(9_000);
    }

    @Test
    void aStoredWindowSendsOnlyItsBest() {
        Summarizer summarizer =
                Summarizer.create(Settings.builder().algorithm(Algorithm.GREEDY).build());
        summarizer.add(Pattern.RANDOM.stream(ObjectiveType.COVERAGE, 10_000, Seeds.forCase("stored")));
        Shortlist shortlist = summarizer.shortlist();
        assertThat(Items.heldBy(shortlist.save())).hasSizeLessThan(1_500);
        assertThat(Shortlist.merge(Map.of("one", shortlist)).summary().value())
                .isGreaterThanOrEqualTo(summarizer.summary().value());
    }

    @Test
    void theOddOneIsNamed() {
        Shortlist usual = of(Settings.builder(), Vector.of(1, 2));
        Map<String, Shortlist> odd = Map.of(
                "k", of(Settings.builder().k(3), Vector.of(1, 2)),
                "kind of item", of(Settings.builder(), Vector.of(1)),
                "constraints", of(Settings.builder().quota(List.of("host"), 1), Vector.of(1, 2)),
                "objective", of(Settings.builder().bandwidth(2), Vector.of(1, 2)));
        odd.forEach((what, shortlist) -> assertThatThrownBy(
                        () -> Shortlist.merge(Map.of("a", shortlist, "b", usual, "c", usual)))
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageContaining("\"a\" differs from \"b\" in its " + what));
    }

    @Test
    void aMalformedStateIsRefused() {
        Settings settings = Settings.builder().objective(ObjectiveType.COVERAGE).build();
        for (SavedState state : List.of(
                SavedState.ofParts(List.of()),
                of(Settings.builder(), Vector.of(1)).save())) {
            assertThatThrownBy(() -> Shortlist.restore(settings, state)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    private static Shortlist of(Settings.Builder settings, Content content) {
        Summarizer summarizer = Summarizer.create(settings.build());
        summarizer.add(List.of(Item.of(content)));
        return summarizer.shortlist();
    }
}
