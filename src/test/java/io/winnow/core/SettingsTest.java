package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsTest {

    static Stream<Arguments> mistakes() {
        return Stream.of(
                mistake("k", "is 0", builder -> builder.k(0)),
                mistake("algorithm.epsilon", "is 0.0", builder -> builder.epsilon(0)),
                mistake("algorithm.epsilon", "below 1", builder -> builder.epsilon(1)),
                mistake("algorithm.epsilon", "NaN", builder -> builder.epsilon(Double.NaN)),
                mistake("algorithm.bufferSize", "is 0", builder -> builder.bufferSize(0)),
                mistake("objective.sigma", "rounding", builder -> builder.sigma(1e-200)),
                mistake("objective.bandwidth", "is -1.0", builder -> builder.bandwidth(-1)),
                mistake(
                        "objective.bandwidth",
                        "cosine",
                        builder -> builder.bandwidth(1).kernel(KernelType.COSINE)),
                mistake(
                        "objective.kernel",
                        "coverage",
                        builder -> builder.objective(ObjectiveType.COVERAGE).kernel(KernelType.COSINE)),
                mistake(
                        "objective.sigma",
                        "cut",
                        builder -> builder.objective(ObjectiveType.CUT).sigma(2)),
                mistake("constraints.max", "is 0", builder -> builder.quota(List.of("a"), 0)),
                mistake("constraints.fields", "twice", builder -> builder.quota(List.of("a", "a"), 1)),
                mistake("window.items", "is 0", builder -> builder.window(Window.items(0))),
                mistake("window.duration", "PT0S", builder -> builder.window(Window.arrivalTime(Duration.ZERO))),
                mistake(
                        "algorithm.type",
                        "These can: winnow, sw-rd, greedy",
                        builder -> builder.algorithm(Algorithm.RANDOM).quota(List.of("a"), 1)),
                mistake(
                        "algorithm.type",
                        "sieve-naive cannot serve the cut",
                        builder -> builder.algorithm(Algorithm.SIEVE_NAIVE).objective(ObjectiveType.CUT)));
    }

    private static Arguments mistake(String setting, String words, UnaryOperator<Settings.Builder> change) {
        return Arguments.of(setting, words, change);
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("mistakes")
    void aMistakeIsNamed(String setting, String words, UnaryOperator<Settings.Builder> change) {
        assertThatThrownBy(() -> change.apply(Settings.builder()).build())
                .isInstanceOfSatisfying(
                        InvalidSettingException.class,
                        e -> assertThat(e.setting()).isEqualTo(setting))
                .hasMessageContaining(words);
    }

    @Test
    void theEstimateTellsWhatCanFitFromWhatCannot() {
        Settings.Builder vast = Settings.builder().window(Window.items(1_000_000_000_000L));
        assertThat(vast.build().estimateBytes(200)).isLessThan(4 << 20);
        assertThat(vast.algorithm(Algorithm.GREEDY).build().estimateBytes(200)).isGreaterThan(1L << 47);
        assertThat(vast.algorithm(Algorithm.SW_RD)
                        .epsilon(1e-6)
                        .k(1_000_000)
                        .build()
                        .estimateBytes(200))
                .isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void givenItemsMustFitTheObjectiveAndFixTheStreamsShape() {
        List<Item> point = List.of(Item.of(Vector.of(1, -2)));
        for (ObjectiveType objective : List.of(ObjectiveType.COVERAGE, ObjectiveType.CUT, ObjectiveType.FEATURES)) {
            assertThatThrownBy(() ->
                            Settings.builder().objective(objective).given(point).build())
                    .hasMessageStartingWith("objective.given");
        }
        assertThat(Summarizer.create(Settings.builder().given(point).build()).check(List.of(Item.of(Vector.of(1)))))
                .singleElement()
                .asString()
                .contains("the first given item is a vector of dimension 2");
    }
}
