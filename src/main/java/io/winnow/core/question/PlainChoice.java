package io.winnow.core.question;

import io.winnow.core.constraint.Budget;
import io.winnow.core.engine.Bounds;
import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.Scratch;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Exemplar;
import io.winnow.core.objective.Given;
import io.winnow.core.objective.Objective;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Greedy;
import io.winnow.core.offline.Problem;
import io.winnow.core.saved.Items;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Chooses without a query, by any objective.
 *
 * @param given what the reader has already
 * @param inOrder whether the picks are shown oldest first
 */
public record PlainChoice(Rules rules, List<Item> given, boolean inOrder) {
    /** The most items that the exemplar objective compares, each with each. */
    public static final int POPULATION = 2_048;

    /** The items come oldest first. */
    public Choice among(List<Item> items, Objective objective) {
        List<Item> eligible = eligible(items);
        return eligible.isEmpty() ? Choice.noneMatches() : choose(eligible, objective, true);
    }

    /**
     * The most typical items.
     *
     * @param population a uniform sample of the window, or all of it
     * @param isAllSearched whether it lacks none of the items that bounds would be about
     */
    public Choice exemplars(List<Item> population, boolean isAllSearched, Kernel kernel, long seed) {
        List<Item> eligible = eligible(population);
        if (eligible.isEmpty()) {
            return Choice.noneMatches();
        }
        List<Item> drawn = draw(eligible, POPULATION, seed);
        try (Scratch scratch = Scratch.borrow(drawn.size())) {
            return choose(
                    drawn, new Exemplar(kernel, drawn, scratch), isAllSearched && drawn.size() == eligible.size());
        }
    }

    /** So many items at random, oldest first. */
    public static List<Item> draw(List<Item> items, int count, long seed) {
        if (items.size() <= count) {
            return items;
        }
        return new Random(seed)
                .ints(0, items.size())
                .distinct()
                .limit(count)
                .sorted()
                .mapToObj(items::get)
                .toList();
    }

    private List<Item> eligible(List<Item> items) {
        return items.stream().filter(rules::admits).map(rules::prepared).toList();
    }

    private Choice choose(List<Item> candidates, Objective whole, boolean proven) {
        Objective objective = Given.beyond(given, whole);
        Solution solution = Solution.of(new Problem(objective, rules.constraint()), candidates);
        Selection tidy = Greedy.tidy(objective, solution.set().items());
        Selection set = inOrder ? objective.select(Items.inOrder(tidy.items())) : tidy;
        List<Item> items = set.items();
        double[] gains = set.gains();
        List<String> warnings = new ArrayList<>(proven ? List.of() : List.of(Bounds.NONE_FOR_EXEMPLAR));
        if (candidates.stream().noneMatch(rules.constraint()::affords)) {
            warnings.add(Budget.NOTHING_FITS);
        }
        return new Choice(
                IntStream.range(0, items.size())
                        .mapToObj(i -> new Choice.Pick(items.get(i), gains[i], null))
                        .toList(),
                proven ? solution.bounds().withValue(set.value()) : Bounds.of(set.value()),
                warnings);
    }
}
