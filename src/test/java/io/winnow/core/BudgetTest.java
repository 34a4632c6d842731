package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.model.Attributes;
import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Score;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A budget's edges. {@link WindowContractTest} holds its guarantee against brute force. */
class BudgetTest {

    @ParameterizedTest
    @EnumSource(names = {"WINNOW", "SW_RD", "GREEDY"})
    void oneDearItemBeatsACheapDenseOne(Algorithm algorithm) {
        assertThat(picks(budget(10).algorithm(algorithm), costing("a", 0.001), costing("bcdefghij", 10)))
                .containsExactly(2L);
    }

    @Test
    void aDearCopyDoesNotDisplaceACheapOne() {
        assertThat(picks(budget(10), costing("ab", 2), costing("ab", 9), costing("cd", 8)))
                .containsExactlyInAnyOrder(1L, 3L);
    }

    @Test
    void itemsBeyondTheBudgetAreAcceptedAndNeverPicked() {
        Summarizer summarizer = Summarizer.create(budget(10).build());
        assertThat(summarizer
                        .add(Collections.nCopies(2_000, costing("abc", 11)))
                        .accepted())
                .isEqualTo(2_000);
        assertThat(summarizer.summary().picks()).isEmpty();
        assertThat(summarizer.summary().upperBound()).isZero();
    }

    @Test
    void decimalCostsAddUpAsTheyRead() {
        Summarizer summarizer = Summarizer.create(budget(0.3).build());
        summarizer.add(List.of(costing("a", 0.1), costing("b", 0.2)));
        assertThat(summarizer.summary().cost()).isEqualTo(0.3);
    }

    @Test
    void withoutKACostCountsAsAThousandthOfTheBudget() {
        Summarizer summarizer = Summarizer.create(budget(7).build());
        summarizer.add(IntStream.range(0, 1_500)
                .mapToObj(i -> Item.of(Tokens.of("t" + i), Attributes.NONE.withCost(1e-300)))
                .toList());
        assertThat(summarizer.summary().picks()).hasSize(1_000);
        assertThat(summarizer.stats().oracleCalls()).isLessThan(1_500 * 200);
    }

    @Test
    void textCostsItsBytesAndAllElseNeedsACost() {
        Summarizer lines = Summarizer.create(budget(100).build());
        lines.add(List.of(Item.of(new Text("größe", Tokens.of("größe")))));
        assertThat(lines.summary().cost()).isEqualTo(7);

        Summarizer sets = Summarizer.create(budget(100).build());
        List<Item> free = List.of(Item.of(Tokens.of("a")));
        assertThat(sets.check(free)).extracting(InvalidItemException::field).containsExactly("cost");
        assertThat(sets.score(free)).extracting(Score::gain).containsExactly(1.0);
    }

    @Test
    void exemplarsFitABudgetAndSayWhyTheyHaveNoBound() {
        Summarizer summarizer = Summarizer.create(budget(5)
                .objective(ObjectiveType.EXEMPLAR)
                .given(List.of(costing("z", 1)))
                .build());
        summarizer.add(List.of(costing("a", 3), costing("a", 3), costing("b", 3), costing("z", 1), costing("z", 1)));
        assertThat(summarizer.summary().items()).extracting(Item::seq).containsExactly(2L);
        assertThat(summarizer.summary().guarantee()).isNull();
        assertThat(summarizer.summary().warnings()).singleElement().asString().contains("exemplar");
    }

    @Test
    void whatCannotBeServedNamesWhatCan() {
        assertThatThrownBy(() -> budget(1).algorithm(Algorithm.RANDOM).build())
                .hasMessageContaining("winnow, sw-rd, greedy");
        assertThatThrownBy(() -> budget(1).objective(ObjectiveType.CUT).build())
                .hasMessageContaining("log-det, coverage");
        assertThatThrownBy(() -> budget(1).quota(List.of("a"), 1).build()).hasMessageContaining("alone or with k");
        for (double max : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThatThrownBy(() -> budget(max).build()).hasMessageStartingWith("budget.max");
        }
    }

    private static Settings.Builder budget(double max) {
        return Settings.builder().budget(max);
    }

    private static Item costing(String letters, double cost) {
        return Item.of(
                Tokens.of(letters.chars().mapToObj(Character::toString).toList()), Attributes.NONE.withCost(cost));
    }

    private static List<Long> picks(Settings.Builder settings, Item... items) {
        Summarizer summarizer = Summarizer.create(settings.build());
        summarizer.add(List.of(items));
        return summarizer.summary().items().stream().map(Item::seq).toList();
    }
}
