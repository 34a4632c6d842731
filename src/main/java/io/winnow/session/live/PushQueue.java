package io.winnow.session.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;

/** The batches that wait for one session. Any thread may add; only the holder of the session's lock takes. */
final class PushQueue {
    private static final int GROUP_BYTES = 1 << 20;

    private final Queue<Push> waiting = new ConcurrentLinkedQueue<>();

    void add(Push push) {
        waiting.add(push);
    }

    boolean contains(Push push) {
        return waiting.contains(push);
    }

    void remove(Push push) {
        waiting.remove(push);
    }

    /**
     * Takes the oldest batch, and those after it that can share its write. All of a group are checked before any is
     * applied, so they must be routine, and no two may have the same key.
     */
    List<Push> takeGroup(Predicate<Push> isRoutine) {
        Push first = waiting.remove();
        List<Push> group = new ArrayList<>(List.of(first));
        long bytes = first.bodyBytes();
        for (Push next = waiting.peek(); next != null && isRoutine.test(first); next = waiting.peek()) {
            bytes += next.bodyBytes();
            if (bytes > GROUP_BYTES || !isRoutine.test(next) || group.stream().anyMatch(next::sharesKeyWith)) {
                break;
            }
            group.add(waiting.remove());
        }
        return group;
    }
}
