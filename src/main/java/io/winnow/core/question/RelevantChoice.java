package io.winnow.core.question;

import io.winnow.core.constraint.Budget;
import io.winnow.core.engine.Bounds;
import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.TokenCosine;
import io.winnow.core.logdet.LogDet;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Given;
import io.winnow.core.objective.Objective;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Ceiling;
import io.winnow.core.offline.Greedy;
import io.winnow.core.offline.LargestValues;
import io.winnow.core.offline.Offline;
import io.winnow.core.offline.Problem;
import io.winnow.core.saved.Items;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses for a query, by log-det weighted by relevance: an item's {@link LogDet strength} is 100·rᵖ times what it
 * would be without one.
 *
 * <p>No item gains more than it is worth alone. So Greedy runs on the strongest few hundred, and runs again on more
 * only if some item outside them is worth more than a pick gained. Without a budget, that gives just what Greedy over
 * all the items would.
 */
public final class RelevantChoice {
    private static final double FULL_STRENGTH = 100;
    private static final double MOST_STRENGTH = LogDet.MAX_SIGNAL_TO_NOISE * LogDet.MAX_SIGNAL_TO_NOISE;
    // Keeps what is barely relevant in the running, however high the power.
    private static final double LEAST_STRENGTH = 1e-200;
    private static final double HIGHEST_POWER = 50;
    private static final int FIRST_LOOK = 256;
    // What the sum in ln(1 + x) may lose. That is far quicker than log1p.
    private static final double ROUNDING = 0x1p-52;
    private static final double NEARLY_BEST = 0.8;

    private final Options options;
    private final Rules rules;
    private final List<Item> items;
    private final Relevance relevance;
    private final StandIns standIns;
    private final double[] scores;
    // 0 for an item that may not be picked.
    private final double[] strengths;
    private final List<String> warnings = new ArrayList<>();
    private double bestScore;
    private double strongest;

    /** How to weigh the items, and those that the reader has already. */
    public record Options(double focus, boolean neighbours, double sigma, List<Item> given) {
        double power() {
            return focus == 1 ? 1 : Math.min(HIGHEST_POWER, focus / (1 - focus));
        }
    }

    private RelevantChoice(Options options, Rules rules, List<Item> items, Relevance relevance, Kernel kernel) {
        this.options = options;
        this.rules = rules;
        this.items = items;
        this.relevance = relevance;
        standIns = new StandIns(relevance, kernel);
        scores = options.neighbours
                ? Neighbours.spread(relevance.scores(), items, relevance::length)
                : relevance.scores();
        strengths = new double[items.size()];
    }

    /** The items come oldest first. */
    public static Choice among(List<Item> items, Relevance relevance, Kernel kernel, Rules rules, Options options) {
        return new RelevantChoice(options, rules, items, relevance, kernel).choose();
    }

    private Choice choose() {
        for (int i = 0; i < scores.length; i++) {
            if (rules.filter() != null && scores[i] > 0 && !rules.admits(items.get(i))) {
                scores[i] = 0;
            }
            bestScore = scores[i] > bestScore ? scores[i] : bestScore;
        }
        if (bestScore == 0) {
            return items.stream().anyMatch(rules::admits)
                    ? Choice.none("No item is relevant to the query.")
                    : Choice.noneMatches();
        }
        weigh();
        Budget budget = rules.constraint().budget();
        Ceiling withinBudget = budget == null ? null : keepWithin(budget);
        Problem problem = new Problem(objective(), rules.constraint());
        Solution solution = solve(problem);
        Selection set = options.neighbours
                ? problem.objective().select(Items.inOrder(solution.set().items()))
                : solution.set();
        Bounds bounds = budget == null
                ? solution.bounds().withValue(set.value())
                : Bounds.of(set.value()).withCeiling(withinBudget);
        return new Choice(picks(set), bounds, warnings);
    }

    private void weigh() {
        double power = options.power();
        for (int i = 0; i < scores.length; i++) {
            double signal = scores[i] == 0 ? 0 : relevance.weight(i) / options.sigma;
            if (signal > 0) {
                double r = scores[i] / bestScore;
                double strength = FULL_STRENGTH * signal * signal * (power == 1 ? r : StrictMath.pow(r, power));
                strengths[i] = strength < LEAST_STRENGTH ? LEAST_STRENGTH : Math.min(MOST_STRENGTH, strength);
                strongest = strengths[i] > strongest ? strengths[i] : strongest;
            }
        }
    }

    /** Rules out what costs too much, and bounds what any set of the rest is worth. */
    private Ceiling keepWithin(Budget budget) {
        Ceiling ceiling = new Ceiling(rules.constraint());
        for (int i = 0; i < strengths.length; i++) {
            if (strengths[i] > 0) {
                double cost = relevance.cost(i, rules);
                if (budget.affords(cost)) {
                    ceiling.include(Math.log(1 + strengths[i]) / 2 + ROUNDING, cost);
                    continue;
                }
                strengths[i] = 0;
                if (scores[i] == bestScore && warnings.isEmpty()) {
                    warnings.add(
                            "Item " + items.get(i).seq() + " is the most relevant, but costs more than the budget.");
                }
            }
        }
        return ceiling;
    }

    private Objective objective() {
        // At full focus, an item is like nothing but its copies.
        LogDet logDet = new LogDet(options.focus == 1 ? new TokenCosine() : standIns, 1);
        return Given.beyond(
                options.given.stream()
                        .map(item -> standIns.of(item, Relevance.GIVEN, strongest))
                        .toList(),
                logDet);
    }

    private Solution solve(Problem problem) {
        LargestValues first = new LargestValues(FIRST_LOOK + Math.min(FIRST_LOOK, problem.k()));
        for (double strength : strengths) {
            first.add(strength);
        }
        double bar = first.least();
        while (true) {
            List<Item> candidates = candidatesFrom(bar);
            Solution solution = problem.constraint().budget() == null
                    ? Solution.of(problem, candidates)
                    : Solution.of(problem, candidates, this::fillBudget);
            double looked = bar;
            double needed = Math.expm1(2 * gainToBeat(solution.set()));
            if (Arrays.stream(strengths).noneMatch(strength -> strength > needed && strength < looked)) {
                return solution;
            }
            bar = needed;
        }
    }

    /** Stand-ins, whose seq is one more than their place. */
    private List<Item> candidatesFrom(double bar) {
        int[] places = new int[strengths.length];
        int count = 0;
        for (int i = 0; i < strengths.length; i++) {
            places[count] = i;
            count += strengths[i] > 0 && strengths[i] >= bar ? 1 : 0;
        }
        places = Arrays.copyOf(places, count);
        if (relevance instanceof Relevance.OfWords words && places.length > FIRST_LOOK) {
            places = Repeats.thin(places, strengths, items, words.matches(), rules);
        }
        return Arrays.stream(rules.constraint().budget() == null ? places : strongestInOnePool(places))
                .mapToObj(i -> standIns.of(rules.prepared(items.get(i)), i, strengths[i]))
                .toList();
    }

    /** Too many for one pool would be cut down by gain for cost, which may drop the best. */
    private int[] strongestInOnePool(int[] places) {
        int most = Offline.LARGEST_POOL / rules.constraint().k();
        if (places.length <= most) {
            return places;
        }
        return Arrays.stream(places)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> -strengths[i])
                        .thenComparing(Comparator.reverseOrder()))
                .limit(Math.max(most, rules.constraint().k()))
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }

    /**
     * Going by gain for cost fills a budget with scraps: it is worth more by the objective, and answers far less. So it
     * is tried only among the items that are nearly as relevant as the best.
     */
    private Selection fillBudget(Problem problem, Pool pool) {
        Selection byGain = Greedy.byGain(problem, pool);
        double least = Math.sqrt(NEARLY_BEST * strongest);
        List<Item> nearlyBest = pool.items().stream()
                .filter(item -> item.attributes().weight() >= least)
                .toList();
        return options.focus == 1 ? byGain : byGain.orBetter(Greedy.over(problem, nearlyBest));
    }

    /** The last picks under a budget only fill its gaps, and are not worth a wider search. */
    private double gainToBeat(Selection set) {
        double[] gains = set.gains();
        Arrays.sort(gains);
        if (gains.length == rules.constraint().k()) {
            return gains[0];
        }
        Budget budget = rules.constraint().budget();
        if (budget == null || gains.length == 0) {
            return 0;
        }
        double spent = set.items().stream().mapToDouble(budget::costOf).sum();
        boolean hasRoomForAnother = spent + spent / gains.length <= budget.max();
        return hasRoomForAnother ? 0 : gains[gains.length / 2];
    }

    private List<Choice.Pick> picks(Selection set) {
        List<Item> chosen = set.items();
        double[] gains = set.gains();
        List<Choice.Pick> picks = new ArrayList<>();
        for (int i = 0; i < gains.length; i++) {
            int place = (int) chosen.get(i).seq() - 1;
            picks.add(new Choice.Pick(rules.prepared(items.get(place)), gains[i], scores[place] / bestScore));
        }
        return picks;
    }
}
