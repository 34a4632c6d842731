package io.winnow.core.engine;

import io.winnow.core.constraint.Constraint;
import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Summary;
import io.winnow.core.offline.Ceiling;
import io.winnow.core.offline.Greedy;
import io.winnow.core.offline.Problem;
import io.winnow.core.saved.Items;
import io.winnow.core.saved.Saved;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one stream's window brings to a summary of several.
 *
 * @param picks its own summary's
 * @param candidates the items of the window that are worth a look, the picks among them
 * @param sample a uniform sample of its {@code size} items
 * @param upperBound its own summary's, under its own kernel, or infinity
 * @param ceiling as in its {@link Query}
 */
public record Contribution(
        List<Item> picks,
        List<Item> candidates,
        List<Item> sample,
        long size,
        double upperBound,
        @Nullable Ceiling ceiling) {
    private static final int MOST_CANDIDATES = 4_096;
    private static final int STRETCHES = 16;

    /** That of a stream with no item. */
    public static Contribution empty(Constraint constraint) {
        return new Contribution(List.of(), List.of(), List.of(), 0, 0, new Ceiling(constraint));
    }

    /** The query must be the engine's latest for that window. */
    public static Contribution of(Engine engine, Constraint constraint, Query query, List<Item> sample) {
        Summary summary = query.summary();
        List<Item> candidates = new ArrayList<>(
                engine.follower().map(follower -> Items.heldBy(follower.save())).orElse(sample));
        candidates.removeIf(item -> !query.horizon().admits(item));
        if (candidates.size() > MOST_CANDIDATES) {
            List<Item> all = candidates;
            candidates = engine.withObjective(sample, objective -> thin(new Problem(objective, constraint), all));
        }
        candidates.addAll(summary.items());
        return new Contribution(
                summary.items(),
                List.copyOf(Items.inOrder(candidates)),
                List.copyOf(sample),
                summary.lastSeq() - summary.firstSeq() + 1,
                Objects.requireNonNullElse(summary.upperBound(), Double.POSITIVE_INFINITY),
                query.ceiling());
    }

    /** A stored window is too much to send, so each stretch of it sends its best. */
    private static List<Item> thin(Problem problem, List<Item> items) {
        List<Item> kept = new ArrayList<>();
        int length = items.size() / STRETCHES + 1;
        for (int from = 0; from < items.size(); from += length) {
            List<Item> stretch = items.subList(from, Math.min(items.size(), from + length));
            boolean keepsMost = problem.constraint().budget() == null && 2 * problem.k() > length;
            kept.addAll(keepsMost ? stretch : Greedy.over(problem, stretch).items());
        }
        return kept;
    }

    /** Every item that it holds, oldest first. */
    public List<Item> items() {
        return Items.inOrder(
                Stream.of(picks, candidates, sample).flatMap(List::stream).toList());
    }

    public SavedState save() {
        List<SavedState> parts = new ArrayList<>(List.of(SavedState.ofItems(picks), SavedState.ofItems(sample)));
        if (ceiling != null) {
            parts.add(ceiling.saveWith(List.of(), List.of()));
        }
        List<Long> numbers =
                Double.isFinite(upperBound) ? List.of(size, Double.doubleToLongBits(upperBound)) : List.of(size);
        return new SavedState(numbers, candidates, parts);
    }

    public static Contribution restore(Constraint constraint, SavedState state) {
        List<SavedState> parts = state.parts();
        Saved.require(constraint.allows(parts.get(0).items()), "its picks break a limit");
        return new Contribution(
                parts.get(0).items(),
                Saved.itemsInOrder(state),
                Saved.itemsInOrder(parts.get(1)),
                Saved.count(state, 0, Long.MAX_VALUE / 4),
                state.numbers().size() > 1 ? Saved.amount(state, 1) : Double.POSITIVE_INFINITY,
                parts.size() > 2 ? Ceiling.restore(constraint, parts.get(2), 0) : null);
    }
}
