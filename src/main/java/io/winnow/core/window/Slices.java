package io.winnow.core.window;

import io.winnow.core.constraint.Constraint;
import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.objective.Gains;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Ceiling;
import io.winnow.core.offline.Greedy;
import io.winnow.core.offline.Problem;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Mark;
import io.winnow.core.saved.Items;
import io.winnow.core.saved.Saved;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;

/**
 * The window in stretches, each reduced to its k greedy picks. A block starts as a slice of its own. Neighbours are
 * joined while they span little of the window and add little to all that is newer: a slice that adds much must stay
 * short, or its best picks could expire and leave nothing in their place.
 */
final class Slices {
    private static final int BLOCKS_BETWEEN_JOINS = 16;
    private static final int TOO_NEW_TO_JOIN = 4;
    private static final int MOST_AT_ONCE = 6;
    private static final double MAX_RISE = 1.05;

    private final List<Slice> slices = new ArrayList<>();
    private final Problem problem;
    private final Window window;
    private int blocksSinceJoin;

    /** The ceiling covers all the items of the stretch, not only its picks. */
    private record Slice(Mark first, Mark last, List<Item> picks, Ceiling ceiling) {}

    Slices(Problem problem, Window window) {
        this.problem = problem;
        this.window = window;
    }

    void add(Mark first, Mark last, Pool block, Selection picks, Horizon horizon) {
        List<Item> kept = withReserves(picks.items(), block);
        slices.add(new Slice(first, last, kept, newCeiling().include(block, 0)));
        slices.removeIf(slice -> !horizon.admits(slice.last));
        if (++blocksSinceJoin == BLOCKS_BETWEEN_JOINS) {
            blocksSinceJoin = 0;
            joinNeighbours();
        }
    }

    /**
     * Where a kind of item has just ended, keeps its last few: the picks of that kind may be older, and expire first.
     *
     * @param previousBlock the items of the slice before the newest, which is too new to have been joined
     */
    void keepStragglers(List<Item> previousBlock, Selection newestPicks) {
        List<Item> stragglers = new ArrayList<>();
        double least = newestPicks.size() < problem.k() ? 0 : newestPicks.gains()[problem.k() - 1];
        double bar = problem.objective().bar(least + (MAX_RISE - 1) * newestPicks.value());
        try (Pool pool = problem.pool(previousBlock)) {
            Gains gains = pool.gainsOver(newestPicks);
            for (int i = gains.next(0, bar); i != Gains.NONE; i = gains.next(i + 1, bar)) {
                stragglers.add(pool.items().get(i));
            }
        }
        int place = slices.size() - 2;
        if (place >= 0 && !stragglers.isEmpty()) {
            Slice slice = slices.get(place);
            List<Item> picks = new ArrayList<>(slice.picks);
            // Under a budget, k says little about how many picks there are.
            int usual = problem.constraint().budget() == null ? problem.k() : picks.size();
            int count = Math.min(stragglers.size(), (usual + 1) / 2);
            picks.addAll(stragglers.subList(stragglers.size() - count, stragglers.size()));
            slices.set(place, new Slice(slice.first, slice.last, Items.inOrder(picks), slice.ceiling));
        }
    }

    /**
     * Walks from the newest slice to the oldest, with the greedy set of all that is newer. That set is brought up to
     * date only where there is a join to decide on.
     */
    private void joinNeighbours() {
        Selection newer = problem.objective().empty();
        int end = Math.max(0, slices.size() - TOO_NEW_TO_JOIN);
        List<Item> passed = picksOf(slices.subList(end, slices.size()));
        while (end > 1) {
            int start = end - 1;
            while (start > 0 && end - start < MOST_AT_ONCE && fit(start - 1, end - 1)) {
                start--;
            }
            if (start < end - 1 && !passed.isEmpty()) {
                newer = extend(newer, passed);
                passed.clear();
            }
            for (; start < end - 1; start = (start + end) >>> 1) {
                Selection running = extend(newer, picksOf(slices.subList(start, end)));
                if (running.value() <= MAX_RISE * newer.value()) {
                    newer = running;
                    break;
                }
            }
            if (start < end - 1) {
                join(slices.subList(start, end));
            } else {
                passed.addAll(slices.get(start).picks);
            }
            end = start;
        }
    }

    private void join(List<Slice> group) {
        Ceiling ceiling = newCeiling();
        group.forEach(slice -> ceiling.include(slice.ceiling));
        List<Item> picks;
        try (Pool pool = problem.poolOfUnsorted(picksOf(group))) {
            picks = withReserves(Greedy.over(problem, pool).items(), pool);
        }
        Slice joined = new Slice(group.get(0).first, group.get(group.size() - 1).last, picks, ceiling);
        group.clear();
        group.add(joined);
    }

    /**
     * A stretch that is all of one group fills its quota with few picks, which the window's other picks may spoil. And
     * under a budget the best for their cost are not always the best.
     */
    private List<Item> withReserves(List<Item> picks, Pool candidates) {
        List<Item> kept = new ArrayList<>(picks);
        int room = problem.k() - picks.size();
        if (problem.constraint().budget() != null) {
            kept.addAll(Greedy.byGain(problem, candidates).items());
        } else if (room > 0 && !problem.constraint().isCardinality()) {
            List<Item> rest = new ArrayList<>(candidates.items());
            rest.removeAll(new HashSet<>(picks));
            kept.addAll(Greedy.over(new Problem(problem.objective(), Constraint.cardinality(room)), rest)
                    .items());
        }
        return Items.inOrder(kept);
    }

    private boolean fit(int older, int newer) {
        long span = slices.get(newer).last.position(window)
                - slices.get(older).first.position(window);
        return span < window.length() / Winnow.PARTS;
    }

    /** Adds the newer picks to the candidates, and returns the best set found among them. */
    private Selection extend(Selection newer, List<Item> candidates) {
        candidates.addAll(newer.items());
        return newer.orBetter(Greedy.over(problem, candidates));
    }

    private static List<Item> picksOf(List<Slice> group) {
        List<Item> picks = new ArrayList<>(
                group.isEmpty() ? 0 : (group.size() + 1) * group.get(0).picks.size());
        Consumer<Item> keep = picks::add;
        // addAll would copy each list first.
        group.forEach(slice -> slice.picks.forEach(keep));
        return picks;
    }

    List<Item> picks() {
        return picksOf(slices);
    }

    /** Covers every item of a completed block that is in the window. */
    Ceiling ceiling(Horizon horizon) {
        Ceiling ceiling = newCeiling();
        slices.stream().filter(slice -> horizon.admits(slice.last)).forEach(slice -> ceiling.include(slice.ceiling));
        return ceiling;
    }

    private Ceiling newCeiling() {
        return new Ceiling(problem.constraint());
    }

    SavedState save() {
        return new SavedState(
                List.of((long) blocksSinceJoin),
                List.of(),
                slices.stream().map(Slices::save).toList());
    }

    private static SavedState save(Slice slice) {
        return slice.ceiling.saveWith(
                List.of(slice.first.seq(), slice.first.stamp(), slice.last.seq(), slice.last.stamp()), slice.picks);
    }

    void restore(SavedState state) {
        blocksSinceJoin = (int) Saved.count(state, 0, BLOCKS_BETWEEN_JOINS - 1);
        for (SavedState saved : state.parts()) {
            Ceiling ceiling = Ceiling.restore(problem.constraint(), saved, 4);
            slices.add(new Slice(Mark.read(saved, 0), Mark.read(saved, 2), Saved.itemsInOrder(saved), ceiling));
        }
    }
}
