package io.winnow.session.live;

import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * The heap that all sessions' state may take. A session is charged what it holds, not its worst case, and reserves
 * what a batch could add before the batch is written. One session may take half, which leaves room for its snapshot.
 */
final class MemoryBudget {
    private static final int MIB = 1 << 20;
    private static final long LARGEST_SESSION = 900L * MIB;

    private final long limit;
    private final AtomicLong used = new AtomicLong();
    private final Semaphore workingSpace;

    MemoryBudget(long limit) {
        this.limit = limit;
        this.workingSpace = new Semaphore((int) sessionLimit());
    }

    long limit() {
        return limit;
    }

    /** The most for one session. A snapshot is one array and one value in the store, which caps it too. */
    long sessionLimit() {
        return Math.min(limit / 2, LARGEST_SESSION);
    }

    long used() {
        return used.get();
    }

    Account open() {
        return new Account();
    }

    /** Refuses to load more stored sessions once they are clearly too many, as after a restart with a smaller heap. */
    void requireRoomToLoad(long storedBytes) {
        if (used.get() + storedBytes > withMargin(limit)) {
            throw full("loading it");
        }
    }

    /**
     * Runs a query or a snapshot that needs about so much heap for a moment, once those under way leave room for it.
     * None counts for more than half of the room, so one session alone never holds up another.
     */
    <T> T withWorkingSpace(long bytes, Supplier<T> task) {
        int permits = (int) Math.min(bytes, sessionLimit() / 2);
        workingSpace.acquireUninterruptibly(permits);
        try {
            return task.get();
        } finally {
            workingSpace.release(permits);
        }
    }

    private static long withMargin(long bytes) {
        return bytes + bytes / 4;
    }

    static String describe(long bytes) {
        return String.format(Locale.ROOT, "%,.1f MiB", (double) bytes / MIB);
    }

    private SessionException full(String what) {
        return new SessionException(
                Code.MEMORY_FULL,
                "sessions hold " + describe(used.get()) + " of their memory budget of " + describe(limit)
                        + ", which leaves no room for " + what
                        + "; delete a session, or raise the heap (-Xmx) or winnow.limits.memory");
    }

    /** One session's part of the budget. Not thread-safe. */
    final class Account {
        private long held;

        /** Holds so much more, or throws {@code MEMORY_FULL}. */
        void reserve(long bytes) {
            if (held + bytes > sessionLimit()) {
                throw new SessionException(
                        Code.MEMORY_FULL,
                        "the session holds " + describe(held) + " and this could add " + describe(bytes)
                                + ", but the memory budget lets one session hold " + describe(sessionLimit())
                                + "; send fewer or smaller items, or raise the heap (-Xmx) or winnow.limits.memory");
            }
            if (used.getAndUpdate(now -> now + bytes <= limit ? now + bytes : now) + bytes > limit) {
                throw full(describe(bytes) + " more");
            }
            held += bytes;
        }

        /** Holds so much more, if all sessions together then hold no more than one may. */
        boolean reserveIfAmple(long bytes) {
            long most = sessionLimit();
            if (used.getAndUpdate(now -> now + bytes <= most ? now + bytes : now) + bytes > most) {
                return false;
            }
            held += bytes;
            return true;
        }

        /** Whether a session that does not grow may go on. Estimates waver, so it may pass the limits a little. */
        boolean isWithinMargin() {
            return held <= withMargin(sessionLimit()) && used.get() <= withMargin(limit);
        }

        /** Holds exactly this much, whether or not it fits. */
        void settle(long bytes) {
            used.addAndGet(bytes - held);
            held = bytes;
        }
    }
}
