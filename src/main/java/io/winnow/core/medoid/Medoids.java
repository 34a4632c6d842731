package io.winnow.core.medoid;

import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.Scratch;
import io.winnow.core.kernel.VectorCosine;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Exemplar;
import io.winnow.core.objective.Gains;
import io.winnow.core.objective.Pool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The items that a sample lies closest to: Greedy on facility location, then each moves to its group's centre. */
final class Medoids {
    private static final int CANDIDATES = 256;
    private static final double LEAST_SAVING = 0.01;
    // Embeddings of one topic still lie far apart, so a topic saves little, and much is always left.
    private static final double LEAST_SAVING_BY_DIRECTION = 0.004;
    // A saving this much smaller than the one before, with little left, splits a group that is whole.
    private static final double ELBOW = 0.1;
    private static final double LITTLE_LEFT = 0.25;
    // By direction much is always left, but such a split brings those it takes hardly closer, as no topic did.
    private static final double SLIGHT_STEP = 0.1;
    private static final double STEP_ELBOW = 1 / 3.0;
    private static final int ROUNDS = 3;
    private static final int MANY = 100;

    private final Exemplar objective;
    private final List<Item> candidates;
    private final int[] places;
    private final int population;
    private final boolean byDirection;
    private final List<Item> greedy;

    Medoids(Kernel kernel, List<Item> sample, int k, Scratch scratch) {
        objective = new Exemplar(kernel, sample, scratch);
        population = sample.size();
        byDirection = kernel instanceof VectorCosine;
        // By a hash of the seq, so that the candidates stay the same as the window slides.
        long[] draws = sample.stream().mapToLong(Medoids::draw).sorted().toArray();
        long highest = draws[Math.min(draws.length, CANDIDATES) - 1];
        places = IntStream.range(0, population)
                .filter(i -> draw(sample.get(i)) <= highest)
                .toArray();
        candidates = Arrays.stream(places).mapToObj(sample::get).toList();
        greedy = pick(k);
    }

    static long draw(Item item) {
        return new SplittableRandom(item.seq()).nextLong();
    }

    private List<Item> pick(int k) {
        try (Pool pool = objective.pool(candidates)) {
            Gains gains = pool.gainsOver(objective.empty());
            double leftByFirst = 0;
            double lastSaving = 0;
            double leastStep = 0;
            double[] nearest = new double[population];
            Set<Item> loners = new HashSet<>();
            while (gains.size() < k) {
                int best = gains.best(candidate -> !loners.contains(candidate));
                if (best == Gains.NONE) {
                    break;
                }
                double saving = gains.selection().gain(candidates.get(best));
                double[] similarity = objective.similarity(candidates.get(best));
                double step = saving * population / taken(similarity, nearest);
                if (isNeedless(saving, lastSaving, 1 - gains.selection().value(), leftByFirst)
                        || (byDirection && step < Math.min(SLIGHT_STEP, STEP_ELBOW * leastStep))) {
                    break;
                }
                // A glitch saves much by standing for itself alone, and is not typical for that.
                if (population >= MANY && gains.size() > 0 && 2 * (1 - nearest[places[best]]) > saving * population) {
                    loners.add(candidates.get(best));
                    continue;
                }
                gains.add(best);
                Arrays.setAll(nearest, i -> Math.max(nearest[i], similarity[i]));
                leastStep = gains.size() == 1 ? step : Math.min(leastStep, step);
                leftByFirst = gains.size() == 1 ? 1 - gains.selection().value() : leftByFirst;
                lastSaving = gains.size() == 1 ? 0 : saving;
            }
            return gains.items();
        }
    }

    private boolean isNeedless(double saving, double lastSaving, double left, double leftByFirst) {
        boolean isElbow = saving < ELBOW * lastSaving && left < LITTLE_LEFT * leftByFirst;
        return isElbow || saving < (byDirection ? LEAST_SAVING_BY_DIRECTION : LEAST_SAVING) * leftByFirst;
    }

    /** How many items a new medoid would take from their nearest one. */
    private static int taken(double[] similarity, double[] nearest) {
        int taken = 0;
        for (int i = 0; i < nearest.length; i++) {
            taken += similarity[i] > nearest[i] ? 1 : 0;
        }
        return taken;
    }

    /** At most so many medoids. There are none only if no item has anything to compare. */
    List<Item> best(int most) {
        List<Item> medoids = new ArrayList<>(greedy.subList(0, Math.min(most, greedy.size())));
        boolean moved = !medoids.isEmpty();
        for (int round = 0; moved && round < ROUNDS; round++) {
            moved = centre(medoids);
        }
        return medoids;
    }

    private boolean centre(List<Item> medoids) {
        int[] owners = owners(medoids);
        int[][] members = IntStream.range(0, medoids.size())
                .mapToObj(group -> membersOf(group, owners))
                .toArray(int[][]::new);
        double[] best = new double[medoids.size()];
        Arrays.setAll(best, group -> closeness(medoids.get(group), members[group]));
        boolean moved = false;
        for (int candidate = 0; candidate < places.length; candidate++) {
            int group = owners[places[candidate]];
            double closeness = closeness(candidates.get(candidate), members[group]);
            if (closeness > best[group]) {
                best[group] = closeness;
                medoids.set(group, candidates.get(candidate));
                moved = true;
            }
        }
        return moved;
    }

    private int[] owners(List<Item> medoids) {
        int[] owners = new int[population];
        double[] best = objective.similarity(medoids.get(0)).clone();
        for (int group = 1; group < medoids.size(); group++) {
            double[] similarity = objective.similarity(medoids.get(group));
            for (int i = 0; i < population; i++) {
                if (similarity[i] > best[i]) {
                    best[i] = similarity[i];
                    owners[i] = group;
                }
            }
        }
        return owners;
    }

    private static int[] membersOf(int group, int[] owners) {
        int[] members = new int[owners.length];
        int size = 0;
        for (int i = 0; i < owners.length; i++) {
            members[size] = i;
            size += owners[i] == group ? 1 : 0;
        }
        return Arrays.copyOf(members, size);
    }

    private double closeness(Item centre, int[] members) {
        double[] similarity = objective.similarity(centre);
        double sum = 0;
        for (int member : members) {
            sum += similarity[member];
        }
        return sum;
    }
}
