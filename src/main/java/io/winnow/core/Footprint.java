package io.winnow.core;

import io.winnow.core.constraint.Budget;
import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.offline.Offline;
import io.winnow.core.sample.WindowSample;
import io.winnow.core.saved.Items;
import io.winnow.core.window.Winnow;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Estimates of heap use, for callers that keep a budget. */
final class Footprint {
    static final int FIXED = 6 * 1024;
    private static final int PER_SET = 96;
    private static final int PER_MEMBER = 160;
    private static final int PER_NUMBER = 20;
    private static final int SLICES = 48;
    // A factor grows with the square of its set, so of winnow's sets only the few that are full matter.
    private static final int FULL_SETS = 12;
    private static final int PICKS_IN_A_BUDGET = 100;
    // A state is level if as many items came as it holds, and it grew by less than this.
    private static final double LEVEL = 0.05;
    private static final int LEVEL_TURNOVERS = 16;

    private long bytesMeasured;
    private long itemsMeasured;
    private long bytesAdded;
    private long itemsAdded;
    private double meanBefore;
    private boolean isLevel;

    /** What the state can come to hold. It is in doubles, since absurd settings would overflow a long. */
    static double ofState(Settings settings, long itemBytes) {
        Window window = settings.window();
        double k = Math.min(picks(settings), capacity(window));
        Demand demand = demand(settings);
        double held = settings.retains() && window.countsItems()
                ? capacity(window)
                : Math.min(capacity(window), demand.items + WindowSample.itemsHeld(window));
        double factors = settings.algorithm() == Algorithm.WINNOW ? Math.min(demand.sets, FULL_SETS) : demand.sets;
        double given = settings.given.stream()
                .mapToLong(item -> item.bytes() + 4L * settings.given.size())
                .sum();
        return FIXED
                + given
                + held * (itemBytes + 8)
                + demand.sets * (PER_SET + k * PER_MEMBER)
                + (mayHaveFactors(settings) ? factors * 4 * k * k : 0);
    }

    /** The working space of a summary, which lays out its candidates' numbers once more. */
    static double ofSummary(Settings settings, long itemBytes) {
        double candidates = Math.min(capacity(settings.window()), demand(settings).candidates + WindowSample.SIZE);
        return candidates * itemBytes + ofQuery(settings, candidates);
    }

    private static double capacity(Window window) {
        return window.countsItems() ? window.length() : Double.POSITIVE_INFINITY;
    }

    /** The working space of a query over so many candidates, their own numbers aside. */
    static double ofQuery(Settings settings, double candidates) {
        double picks = Math.min(picks(settings), candidates) + settings.given.size();
        double columns = settings.objective() == ObjectiveType.EXEMPLAR
                ? Math.min(candidates, 2 * WindowSample.SIZE)
                : 2 * picks;
        double numbers = candidates * columns;
        boolean narrows = settings.algorithm() == Algorithm.WINNOW && settings.objective() != ObjectiveType.EXEMPLAR;
        // The rows of the largest pool, and the few kernel columns that it keeps.
        double most = narrows
                ? 1.125 * Math.max(Offline.LARGEST_POOL / (double) settings.k(), 3.0 * settings.k()) * picks
                : numbers;
        return 8 * Math.min(numbers, most) + 64 * candidates;
    }

    private static boolean mayHaveFactors(Settings settings) {
        return settings.function == null
                && (settings.objective() == null || settings.objective() == ObjectiveType.LOG_DET);
    }

    /** How many picks a budget allows is up to the costs, so a typical number stands in for its 1,000. */
    private static int picks(Settings settings) {
        Budget budget = settings.constraint.budget();
        return budget == null || budget.limitsCount() ? settings.k() : PICKS_IN_A_BUDGET;
    }

    /** How many sets and items an algorithm holds, and how many candidates its query lays out. */
    private record Demand(double sets, double items, double candidates) {}

    private static Demand demand(Settings settings) {
        if (settings.objective() == ObjectiveType.EXEMPLAR) {
            return new Demand(1, 0, 0);
        }
        double inWindow = capacity(settings.window());
        double k = Math.min(picks(settings), inWindow);
        double rungs = 2 + Math.log(2.0 * settings.k()) / Math.log1p(settings.epsilon);
        double instances = Math.min(inWindow, rungs);
        double stored = settings.window().countsItems() ? inWindow : WindowSample.SIZE;
        double held = Winnow.tailSize(settings.constraint, settings.window()) + SLICES * k;
        return switch (settings.algorithm()) {
            // Few of a checkpoint's rungs stay open, and their sets are seldom full.
            case WINNOW -> new Demand(instances * rungs / 16, held, held);
            case SW_RD -> new Demand(instances * rungs / 2, instances * k, 0);
            case SIEVE_NAIVE -> new Demand(rungs, rungs * k, 0);
            case SIEVE_GREEDY -> new Demand(rungs, rungs * k + 16.0 * settings.bufferSize, settings.bufferSize);
            case RANDOM -> new Demand(1, 16 * k, 0);
            case GREEDY -> new Demand(1, stored, stored);
            case SIEVE_STREAM -> new Demand(rungs, stored, 0);
        };
    }

    /** An item that may be held from now on, and what that adds beyond the retained items. */
    void noteAdded(long bytes) {
        bytesAdded += bytes;
        itemsAdded++;
    }

    /**
     * What is in use now. The state is walked only once a quarter of it may have changed, and more seldom still while
     * it stays level.
     *
     * @param isCounted whether an item is counted elsewhere
     */
    long current(Supplier<SavedState> state, LongSupplier bytesOfSets, Predicate<Item> isCounted) {
        if (bytesAdded < bytesMeasured / 4 && itemsAdded <= itemsMeasured / 4) {
            return bytesMeasured + bytesAdded;
        }
        if (isLevel && itemsAdded < LEVEL_TURNOVERS * itemsMeasured && meanAdded() <= (1 + LEVEL) * meanBefore) {
            return bytesMeasured + bytesMeasured / 4;
        }
        SavedState saved = state.get();
        List<Item> items = Items.heldBy(saved);
        long bytes = FIXED
                + structure(saved)
                + bytesOfSets.getAsLong()
                + items.stream()
                        .filter(isCounted.negate())
                        .mapToLong(Item::bytes)
                        .sum();
        isLevel = itemsAdded >= itemsMeasured && bytes <= (1 + LEVEL) * bytesMeasured;
        meanBefore = meanAdded();
        bytesMeasured = bytes;
        itemsMeasured = items.size();
        bytesAdded = 0;
        itemsAdded = 0;
        return bytes;
    }

    private double meanAdded() {
        return (double) bytesAdded / Math.max(1, itemsAdded);
    }

    private static long structure(SavedState node) {
        long bytes = PER_SET
                + PER_NUMBER * (long) node.numbers().size()
                + 8L * node.items().size();
        return bytes + node.parts().stream().mapToLong(Footprint::structure).sum();
    }

    /** What it takes to keep each list of this tree as a set that can be asked for gains. */
    static long ofSets(SavedState node, boolean haveFactors) {
        long size = node.items().size();
        return size * (PER_MEMBER + (haveFactors ? 4 * size : 0))
                + node.parts().stream()
                        .mapToLong(part -> ofSets(part, haveFactors))
                        .sum();
    }
}
