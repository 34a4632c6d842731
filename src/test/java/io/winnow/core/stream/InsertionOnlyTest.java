package io.winnow.core.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.ObjectiveType;
import io.winnow.core.constraint.Constraint;
import io.winnow.core.fixture.Limit;
import io.winnow.core.fixture.Pattern;
import io.winnow.core.fixture.Reference;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.objective.Coverage;
import io.winnow.core.objective.Pool;
import io.winnow.core.offline.Problem;
import io.winnow.core.sample.Mark;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each base algorithm's own ratio, against brute force on every prefix of a stream. */
class InsertionOnlyTest {
    private static final double EPSILON = 0.2;

    @ParameterizedTest
    @MethodSource("io.winnow.core.window.WinnowTest#problems")
    void theRatioHoldsAndTheValueNeverFalls(ObjectiveType objective, Limit limit) {
        for (Pattern pattern : Pattern.values()) {
            Random random = Seeds.forCase(objective, limit, pattern);
            int k = 1 + random.nextInt(4);
            Problem problem = new Problem(Reference.objective(objective), limit.constraint(k));
            assertThat(problem.constraint().p()).isEqualTo(limit.p());
            Base base = Base.of(problem, EPSILON);
            InsertionOnly run = base.start();
            List<Item> stream = Pattern.numbered(pattern.stream(objective, 12, random));
            for (int seen = 1; seen <= stream.size(); seen++) {
                double before = run.best().value();
                run.offer(stream.get(seen - 1));
                double optimum = Reference.optimum(objective, limit, k, stream.subList(0, seen));
                assertThat(run.best().items())
                        .hasSizeLessThanOrEqualTo(limit.mostPicks(k))
                        .matches(set -> limit.allows(List.copyOf(set)));
                assertThat(run.best().value())
                        .as(Seeds.describe(pattern, k, seen))
                        .isGreaterThanOrEqualTo(Math.max(before, base.ratio() * optimum));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LOG_DET", "COVERAGE"})
    void theLadderBoundsSmallerSetsMoreTightly(ObjectiveType objective) {
        int k = 4;
        for (Pattern pattern : Pattern.values()) {
            Problem problem = new Problem(Reference.objective(objective), Constraint.cardinality(k));
            InsertionOnly ladder =
                    ThresholdLadder.base(problem, EPSILON, lifted(problem)).start();
            List<Item> stream = Pattern.numbered(pattern.stream(objective, 15, Seeds.forCase(objective, pattern)));
            stream.subList(0, 5).forEach(ladder::offer);
            try (Pool pool = problem.pool(stream.subList(5, 15))) {
                ladder.offer(pool, 0);
            }
            for (int j = 1; j <= k; j++) {
                assertThat(Reference.optimum(objective, Limit.CARDINALITY, j, stream))
                        .as(Seeds.describe(pattern, j))
                        .isLessThanOrEqualTo((1 + EPSILON) * ladder.best().value() * (k + j) / k);
            }
        }
    }

    private static LadderTop lifted(Problem problem) {
        LadderTop top = new LadderTop(problem.objective());
        top.lift(Mark.NONE);
        return top;
    }

    @Test
    void aFullGroupEvictsItsOwnMemberAndNoOther() {
        Problem problem = new Problem(new Coverage(), Limit.QUOTA.constraint(2));
        ExchangeSet set = new ExchangeSet(problem, 0);
        List<Item> stream = Pattern.numbered(
                List.of(labelled("x", "1"), labelled("y", "2", "3"), labelled("y", "4", "5", "6", "7")));
        stream.forEach(set::offer);
        assertThat(set.selection().items()).extracting(Item::seq).containsExactly(1L, 3L);
    }

    private static Item labelled(String group, String... tokens) {
        return Item.of(Tokens.of(tokens), Attributes.NONE.withLabels(Map.of("a", group)));
    }
}
