package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.fixture.Limit;
import io.winnow.core.fixture.Pattern;
import io.winnow.core.fixture.Reference;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Vector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds a question's value and bounds against the objective's definition, and brute force. */
class QuestionBoundsTest {
    private static final int K = 3;
    private static final double ROUNDING = 1e-7;

    @ParameterizedTest
    @EnumSource(Limit.class)
    void withAQuery(Limit limit) {
        for (Pattern pattern : Pattern.values()) {
            for (double focus : new double[] {0, 0.5, 0.8}) {
                Random random = Seeds.forCase(limit, pattern, focus);
                List<Item> items = pattern.stream(ObjectiveType.LOG_DET, 9, random);
                Vector query = Vector.of(random.nextGaussian(), random.nextGaussian());
                Settings settings = limit.applyTo(Settings.builder(), K)
                        .bandwidth(Reference.BANDWIDTH)
                        .build();
                ToDoubleFunction<Content> likeness = content -> Reference.rbf(content, query, Reference.BANDWIDTH);
                double best = items.stream()
                        .map(Item::content)
                        .mapToDouble(likeness)
                        .max()
                        .orElseThrow();
                ToDoubleFunction<List<Item>> objective = set -> Reference.logDet(
                        weighted(set, content -> likeness.applyAsDouble(content) / best, focus / (1 - focus)),
                        (a, b) -> Reference.rbf(a, b, Reference.BANDWIDTH),
                        1);

                Summary answer = Question.about(query).withFocus(focus).ask(items, settings);

                verify(answer, objective, limit, items, Seeds.describe(limit, pattern, focus));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Limit.class)
    void withoutAQuery(Limit limit) {
        for (ObjectiveType type : ObjectiveType.values()) {
            for (Pattern pattern : Pattern.values()) {
                if (type != ObjectiveType.EXEMPLAR && limit.suits(type)) {
                    List<Item> items = pattern.stream(type, 9, Seeds.forCase(limit, type, pattern));
                    Settings.Builder settings =
                            limit.applyTo(Settings.builder(), K).objective(type);
                    if (type == ObjectiveType.LOG_DET) {
                        settings.bandwidth(Reference.BANDWIDTH);
                    }

                    Summary answer = Question.OPEN.ask(items, settings.build());

                    verify(
                            answer,
                            set -> Reference.value(type, set),
                            limit,
                            items,
                            Seeds.describe(limit, type, pattern));
                }
            }
        }
    }

    /** The most relevant 700 are near copies, so the second pick lies outside the first look. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.75})
    void lookingAtAFewGivesWhatGreedyOverAllWould(double focus) {
        Random random = Seeds.forCase(focus);
        List<Item> items = IntStream.range(0, 1_500)
                .mapToObj(i -> Item.of(Vector.of(random.doubles(6, -1, 1)
                        .map(x -> i < 700 ? 1 + x / 100 : x)
                        .toArray())))
                .toList();
        Vector query = Vector.of(1, 1, 1, 1, 1, 1);
        double best = items.stream()
                .mapToDouble(item -> cosine(item.content(), query))
                .max()
                .orElseThrow();
        ToDoubleFunction<List<Item>> objective = set -> Reference.logDet(
                weighted(set, content -> Math.max(0, cosine(content, query)) / best, focus / (1 - focus)),
                QuestionBoundsTest::cosine,
                1);

        Summary answer = Question.about(query)
                .withFocus(focus)
                .ask(items, Settings.builder().k(4).kernel(KernelType.COSINE).build());

        assertThat(answer.picks()).hasSize(4);
        for (int size = 1; size <= 4; size++) {
            List<Item> before = answer.items().subList(0, size - 1);
            double most = items.stream()
                    .map(item -> objective.applyAsDouble(
                            Stream.concat(before.stream(), Stream.of(item)).toList()))
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
            assertThat(objective.applyAsDouble(answer.items().subList(0, size)))
                    .as(Seeds.describe(focus))
                    .isCloseTo(most, within(ROUNDING));
        }
    }

    private static void verify(
            Summary answer, ToDoubleFunction<List<Item>> objective, Limit limit, List<Item> items, String name) {
        double optimum = Reference.optimum(objective, limit, K, items);
        double slack = ROUNDING * Math.max(1, optimum);
        assertThat(limit.allows(answer.items())).as(name).isTrue();
        assertThat(answer.value()).as(name).isCloseTo(objective.applyAsDouble(answer.items()), within(slack));
        assertThat(answer.upperBound()).as(name).isGreaterThanOrEqualTo(optimum - slack);
        assertThat(answer.value())
                .as(name)
                .isGreaterThanOrEqualTo(Objects.requireNonNull(answer.guarantee()) * optimum - slack);
    }

    private static List<Item> weighted(List<Item> set, ToDoubleFunction<Content> relevance, double power) {
        List<Item> weighted = new ArrayList<>();
        for (Item item : set) {
            double r = relevance.applyAsDouble(item.content());
            double weight = r == 0 ? 0 : item.attributes().weight() * Math.sqrt(100 * Math.pow(r, power));
            weighted.add(Item.of(item.content(), item.attributes().withWeight(weight)));
        }
        return weighted;
    }

    private static double cosine(Content a, Content b) {
        double[] x = ((Vector) a).toArray();
        double[] y = ((Vector) b).toArray();
        return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(j -> x[j] * y[j]).sum();
    }
}
