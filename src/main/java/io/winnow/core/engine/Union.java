package io.winnow.core.engine;

import io.winnow.core.constraint.Constraint;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Ceiling;
import io.winnow.core.offline.Greedy;
import io.winnow.core.offline.Offline;
import io.winnow.core.offline.Problem;
import io.winnow.core.offline.Swaps;
import io.winnow.core.sample.WindowSample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Several streams' windows as one. Their seqs collide, so each item is numbered anew while the union is solved.
 *
 * <p>The answer is Greedy's over all the candidates, or the best stream's own if that is better, improved by swaps. No
 * constant ratio is proven for that, so its guarantee is its value over the bounds that the streams bring.
 */
public final class Union {
    private final List<Contribution> parts;
    private final List<Origin> origins = new ArrayList<>();
    private final List<List<Item>> ownPicks = new ArrayList<>();
    private final List<Item> candidates = new ArrayList<>();
    private final List<Item> sample = new ArrayList<>();

    private record Origin(int part, Item item) {}

    /** A summary, and for each pick the place of its contribution. */
    public record Result(Summary summary, List<Integer> parts) {}

    public Union(List<Contribution> parts) {
        this.parts = parts;
        double rate = samplingRate();
        for (int place = 0; place < parts.size(); place++) {
            Contribution part = parts.get(place);
            Map<Long, Item> renumbered = new HashMap<>();
            for (Item item : part.items()) {
                origins.add(new Origin(place, item));
                renumbered.put(item.seq(), new Item(origins.size(), 0, item.content(), item.attributes()));
            }
            UnaryOperator<Item> anew = item -> Objects.requireNonNull(renumbered.get(item.seq()));
            ownPicks.add(part.picks().stream().map(anew).toList());
            part.candidates().stream().map(anew).forEach(candidates::add);
            int count = (int) Math.min(part.sample().size(), Math.round(rate * part.size()));
            for (long i = 0; i < count; i++) {
                sample.add(anew.apply(part.sample().get((int) (i * part.sample().size() / count))));
            }
        }
    }

    /** One rate for all, so that the joined sample is uniform too. */
    private double samplingRate() {
        double rate = WindowSample.SIZE
                / parts.stream().mapToDouble(Contribution::size).sum();
        for (Contribution part : parts) {
            if (!part.sample().isEmpty()) {
                rate = Math.min(rate, (double) part.sample().size() / part.size());
            }
        }
        return rate;
    }

    /** A uniform sample of all the windows. */
    public List<Item> sample() {
        return sample;
    }

    /** The streams' own upper bounds are used only if they are for the engine's very kernel. */
    public Result solve(Engine engine, boolean sameKernel) {
        Constraint constraint = engine.constraint();
        return engine.withObjective(sample, objective -> {
            Problem problem = new Problem(objective, constraint);
            Selection set;
            // On a sample, only the sample's own items have their similarities kept.
            try (Pool pool =
                    problem.pool(Offline.narrow(problem, engine.follower().isEmpty() ? sample : candidates, 0))) {
                set = Offline.solve(problem, pool);
                for (List<Item> picks : ownPicks) {
                    set = set.orBetter(Greedy.tidy(objective, picks));
                }
                set = Greedy.tidy(objective, Swaps.improve(problem, pool, set).items());
            }
            return describe(set, engine, bounds(set.value(), constraint, sameKernel));
        });
    }

    private Bounds bounds(double value, Constraint constraint, boolean sameKernel) {
        Bounds bounds = Bounds.of(value);
        if (parts.stream().allMatch(part -> part.ceiling() != null)) {
            Ceiling all = new Ceiling(constraint);
            parts.forEach(part -> all.include(Objects.requireNonNull(part.ceiling())));
            bounds = bounds.withCeiling(all);
        }
        // A feasible set falls into a feasible set of each of at most k streams, and is worth no more than their sum.
        double sum = parts.stream()
                .map(Contribution::upperBound)
                .sorted(Comparator.reverseOrder())
                .limit(constraint.k())
                .reduce(0.0, Double::sum);
        return sameKernel ? bounds.withLimit(sum) : bounds;
    }

    private Result describe(Selection set, Engine engine, Bounds bounds) {
        List<Summary.Pick> picks = new ArrayList<>();
        List<Integer> places = new ArrayList<>();
        for (Summary.Pick pick : Query.picks(set, engine.kernel(), sample)) {
            Origin origin = origins.get((int) pick.item().seq() - 1);
            picks.add(new Summary.Pick(origin.item, pick.gain(), pick.share()));
            places.add(origin.part);
        }
        long size = parts.stream().mapToLong(Contribution::size).sum();
        return new Result(
                new Summary(
                        picks, set.value(), bounds.guarantee(), bounds.upperBound(), 1, size, bounds.warnings(engine)),
                places);
    }
}
