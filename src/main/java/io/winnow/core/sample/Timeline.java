package io.winnow.core.sample;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.saved.Saved;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Which seqs arrived when, so that a moment can be turned into a seq. It is exact for up to {@value #MAX_RUNS} distinct
 * stamps in the window; past that, neighbours are merged into runs of at most 1/256 of the window.
 */
public final class Timeline {
    private static final int MAX_RUNS = 1024;
    private static final int FINENESS = 256;

    private final Deque<Run> closed = new ArrayDeque<>();
    private final Window window;
    private Mark openedAt = Mark.NONE;
    private long lastSeq;

    private record Run(Mark first, Mark last) {}

    /**
     * Where a window starts.
     *
     * @param horizon equal for two moments between which no item expired, as far as the timeline can tell
     * @param firstSeq the oldest item known to be in the window, or the next seq if there is none
     */
    public record Start(Horizon horizon, long firstSeq) {
        /** Whether no item before the first seq is in the window. */
        public boolean isExact() {
            return horizon.stamp() == Long.MIN_VALUE;
        }
    }

    public Timeline(Window window) {
        this.window = window;
    }

    public void add(Item item) {
        if (item.stamp() != openedAt.stamp()) {
            if (lastSeq > 0) {
                closed.add(openRun());
            }
            openedAt = Mark.of(item);
            Horizon horizon = Horizon.at(window, item);
            while (!closed.isEmpty() && !horizon.admits(closed.getFirst().last)) {
                closed.removeFirst();
            }
            if (closed.size() > MAX_RUNS) {
                merge();
            }
        }
        lastSeq = item.seq();
    }

    private void merge() {
        List<Run> runs = List.copyOf(closed);
        closed.clear();
        for (Run run : runs) {
            boolean joins = !closed.isEmpty()
                    && run.last.position(window) - closed.getLast().first.position(window)
                            <= window.length() / FINENESS;
            closed.add(joins ? new Run(closed.removeLast().first, run.last) : run);
        }
    }

    public Start locate(Horizon horizon) {
        for (Run run : closed) {
            if (horizon.admits(run.last)) {
                return run.first.stamp() > horizon.stamp()
                        ? exactly(horizon, run.first.seq())
                        : new Start(horizon, run.last.seq());
            }
        }
        return exactly(horizon, openedAt.stamp() > horizon.stamp() ? openedAt.seq() : lastSeq + 1);
    }

    private static Start exactly(Horizon horizon, long firstInTime) {
        long firstSeq = Math.max(firstInTime, horizon.seq() + 1);
        return new Start(Horizon.afterSeq(firstSeq - 1), firstSeq);
    }

    public long lastSeq() {
        return lastSeq;
    }

    /** The newest item's stamp, or the least long before the first. */
    public long lastStamp() {
        return openedAt.stamp();
    }

    private Run openRun() {
        return new Run(openedAt, new Mark(lastSeq, openedAt.stamp()));
    }

    public SavedState save() {
        List<Long> numbers = new ArrayList<>();
        Stream.concat(closed.stream(), Stream.of(openRun()))
                .forEach(run -> Collections.addAll(
                        numbers, run.first.seq(), run.first.stamp(), run.last.seq(), run.last.stamp()));
        return new SavedState(numbers, List.of(), List.of());
    }

    public void restore(SavedState state) {
        int last = state.numbers().size() - 4;
        for (int i = 2; i < last + 4; i++) {
            Saved.require(state.numbers().get(i - 2) <= state.numbers().get(i), "the timeline runs backwards");
        }
        for (int i = 0; i < last; i += 4) {
            closed.add(new Run(Mark.read(state, i), Mark.read(state, i + 2)));
        }
        openedAt = Mark.read(state, last);
        lastSeq = Saved.count(state, last + 2, Long.MAX_VALUE / 4);
    }
}
