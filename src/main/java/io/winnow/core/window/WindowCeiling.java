package io.winnow.core.window;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.offline.Ceiling;
import io.winnow.core.offline.Problem;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Mark;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Ceiling} over a sliding window, for an algorithm that keeps none or whose kernel may be refitted. It holds
 * one for each sixteenth of the window and no item, so it outlives the items that a refit loses.
 */
public final class WindowCeiling {
    private final Deque<Stretch> stretches = new ArrayDeque<>();
    private final Problem problem;
    private final Window window;
    private @Nullable Stretch open;
    private Mark lastUnknown = Mark.NONE;

    /** The items before a position in the window's unit. */
    private static final class Stretch {
        private final long end;
        private final Ceiling ceiling;
        private long lastSeq;
        private long lastStamp;

        Stretch(long end, Ceiling ceiling) {
            this.end = end;
            this.ceiling = ceiling;
        }

        Mark last() {
            return new Mark(lastSeq, lastStamp);
        }
    }

    /**
     * Under the problem's objective, no item may be worth less than it is under any kernel that the stream will have.
     */
    public WindowCeiling(Problem problem, Window window) {
        this.problem = problem;
        this.window = window;
    }

    public void add(Item item) {
        if (open == null || window.position(item) >= open.end) {
            Horizon horizon = Horizon.at(window, item);
            stretches.removeIf(stretch -> !horizon.admits(stretch.last()));
            open = new Stretch(
                    window.position(item) + window.length() / Winnow.PARTS, new Ceiling(problem.constraint()));
            stretches.add(open);
        }
        open.lastSeq = item.seq();
        open.lastStamp = item.stamp();
        if (problem.constraint().affords(item)) {
            open.ceiling.include(item, problem.objective().valueOf(item));
        }
    }

    /** Notes that the items up to this one were never added. */
    public void missed(Mark last) {
        lastUnknown = last;
    }

    /** Covers every item of a window, and some that have just left it; null while it holds items that were missed. */
    public @Nullable Ceiling over(Horizon horizon) {
        if (horizon.admits(lastUnknown)) {
            return null;
        }
        Ceiling all = new Ceiling(problem.constraint());
        stretches.stream()
                .filter(stretch -> horizon.admits(stretch.last()))
                .forEach(stretch -> all.include(stretch.ceiling));
        return all;
    }

    public SavedState save() {
        return new SavedState(
                List.of(lastUnknown.seq(), lastUnknown.stamp()),
                List.of(),
                stretches.stream()
                        .map(stretch -> stretch.ceiling.saveWith(
                                List.of(stretch.end, stretch.lastSeq, stretch.lastStamp), List.of()))
                        .toList());
    }

    public void restore(SavedState state) {
        lastUnknown = Mark.read(state, 0);
        for (SavedState saved : state.parts()) {
            open = new Stretch(saved.numbers().get(0), Ceiling.restore(problem.constraint(), saved, 3));
            open.lastSeq = saved.numbers().get(1);
            open.lastStamp = saved.numbers().get(2);
            stretches.add(open);
        }
    }
}
