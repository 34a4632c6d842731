package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.fixture.Pattern;
import io.winnow.core.fixture.Reference;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The check of a user's function. {@link WindowContractTest} runs one under every algorithm. */
class SetFunctionTest {
    private static final List<Item> EXAMPLES =
            Pattern.RANDOM.stream(ObjectiveType.COVERAGE, 40, Seeds.forCase("examples"));

    @Test
    void soundFunctionsPass() {
        SetFunction coverage = set -> Reference.value(ObjectiveType.COVERAGE, set);
        SetFunction logarithm = set -> Math.log1p(set.size());
        assertThat(coverage.findViolation(EXAMPLES)).isEmpty();
        assertThat(logarithm.findViolation(EXAMPLES.subList(0, 2))).isEmpty();
    }

    @Test
    void eachBrokenPromiseIsFound() {
        SetFunction careless = new SetFunction() {
            @Override
            public double value(List<Item> set) {
                return Math.min(3, set.size());
            }

            @Override
            public double gain(List<Item> set, Item item) {
                return 1;
            }
        };
        Map<String, SetFunction> broken = Map.of(
                "the empty set", set -> 1 + set.size(),
                "not submodular", set -> set.size() + (set.size() > 7 ? 0.1 : 0),
                "not monotone", set -> set.size() * (9.0 - set.size()),
                "not finite", set -> set.size() > 2 ? Double.NaN : set.size(),
                "gain and value disagree", careless);
        broken.forEach((finding, function) ->
                assertThat(function.findViolation(EXAMPLES)).get().asString().startsWith(finding));
    }

    @Test
    void aFunctionTakesNoKernel() {
        assertThatThrownBy(() ->
                        Settings.builder().objective(List::size).bandwidth(1).build())
                .isInstanceOf(InvalidSettingException.class);
    }
}
