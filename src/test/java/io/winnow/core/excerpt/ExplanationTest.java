package io.winnow.core.excerpt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.excerpt.Explanation.Candidate;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Selection;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExplanationTest {
    private static final long SEED = Long.getLong("seed", 1);

    private static double byDefinition(List<Candidate> candidates, List<Item> members) {
        double sum = 0;
        for (Item item : members) {
            Candidate line = candidates.get((int) item.seq());
            long rank = members.stream()
                    .map(other -> candidates.get((int) other.seq()))
                    .filter(other -> other.kind() == line.kind() && other.value() > line.value())
                    .count();
            sum += line.value() * Math.pow(Explanation.FADE, (double) rank);
        }
        return sum;
    }

    @Test
    void itIsTheStatedFunctionInAnyOrderAndItsGainsArePositiveAndFall() {
        Random random = new Random(SEED);
        for (int trial = 0; trial < 100; trial++) {
            List<Candidate> candidates = IntStream.range(0, 12)
                    .mapToObj(line -> new Candidate(line, random.nextInt(3), 0.01 + random.nextDouble(), 10))
                    .toList();
            Explanation objective = new Explanation(candidates);
            List<Item> items = objective.items();
            Collections.shuffle(items, random);
            Item probe = items.remove(0);
            Selection set = objective.empty();
            for (Item item : items) {
                double before = set.gain(probe);
                set = set.plus(item);
                assertThat(set.value())
                        .as("seed %d", SEED)
                        .isCloseTo(byDefinition(candidates, set.items()), within(1e-9));
                assertThat(set.gain(probe)).as("seed %d", SEED).isBetween(0.0, before + 1e-12);
            }
        }
    }
}
