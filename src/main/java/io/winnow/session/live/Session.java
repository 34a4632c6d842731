package io.winnow.session.live;

import io.winnow.input.Payload;
import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.SessionInfo;
import io.winnow.session.SessionStore;
import io.winnow.session.Sessions.Pushed;
import io.winnow.session.Sessions.QueryResult;
import io.winnow.session.format.Codec.JournalEntry;
import io.winnow.session.format.Codec.JournalRecord;
import io.winnow.session.format.IdempotencyKeys.BatchKey;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One session: its calls in order, and its state in step with the store.
 *
 * <p>A batch is checked, written and applied, and is acknowledged or seen only once it is synced. Batches that arrive
 * during a sync queue up, and the next holder of the lock writes them all as one record. When the state may differ
 * from what the store has, it is dropped and read again before the next call.
 */
final class Session {

    private final String name;
    private final MemoryBudget budget;
    private final Journal journal;
    private final ServingStatus status;
    private final SessionQueries queries;
    private final Runnable onGone;
    private final PushQueue pushes = new PushQueue();
    private final Idleness idleness = new Idleness();
    // Fair, so that senders whose batches are done leave before the next sync starts, and no query starves.
    private final ReentrantLock lock = new ReentrantLock(true);

    /** @param onGone called, under the lock, once there is no such session any more */
    Session(String name, SessionHost host, SessionStore store, Runnable onGone) {
        this.name = name;
        this.budget = host.budget();
        this.journal = new Journal(name, host, store);
        this.status = new ServingStatus(name, host);
        this.onGone = onGone;
        this.queries = new SessionQueries(this, host);
    }

    SessionQueries queries() {
        return queries;
    }

    ServingStatus status() {
        return status;
    }

    /**
     * Stores a new session, unless {@code claimName} fails. The claim is made under the lock, so whoever finds the
     * session under its name waits to see whether it comes to be.
     */
    boolean create(SessionState state, boolean imported, Supplier<Boolean> claimName) {
        return locked(() -> {
            if (!claimName.get()) {
                return false;
            }
            try {
                status.enterNew(state.bytes());
                journal.create(state);
            } catch (RuntimeException e) {
                if (isUnknownOutcome(e)) {
                    status.awaitReload();
                } else {
                    vanish();
                }
                throw e;
            }
            status.serve(state, journal.position(), !imported);
            return true;
        });
    }

    /** Reads a stored session. If it cannot be served, it stays listed with the reason. */
    void recover() {
        locked(() -> {
            status.enterStored();
            reload();
            return true;
        });
    }

    /** The state and description, without waiting unless they must first be read from the store. */
    ServingStatus.Served served() {
        ServingStatus.Served served = status.served();
        return served != null ? served : locked(this::loaded);
    }

    /** Reads the state once there is working space for a summary. */
    <T> QueryResult<T> query(Function<SessionState, T> query) {
        return glance(state -> budget.withWorkingSpace(queryBytes(status.requireServed()), () -> query.apply(state)));
    }

    /** Reads the state for something that takes little heap, and so waits for no other session or disk. */
    <T> QueryResult<T> glance(Function<SessionState, T> query) {
        lock.lock();
        try {
            journal.awaitStateRead();
            if (status.served() == null) {
                awaitSnapshot();
            }
            SessionState state = loaded().state();
            T value = query.apply(state);
            return new QueryResult<>(value, status.serve(state, journal.position(), false));
        } finally {
            lock.unlock();
        }
    }

    Pushed push(Payload body, boolean skipBadRows, @Nullable BatchKey key) {
        idleness.pushBegins();
        try {
            return append(body, skipBadRows, key);
        } finally {
            idleness.pushEnds();
        }
    }

    private Pushed append(Payload body, boolean skipBadRows, @Nullable BatchKey key) {
        SessionState state = served().state();
        Pushed earlier = state.keys().replyTo(key);
        if (earlier != null) {
            return earlier;
        }
        LongAdder heap = new LongAdder();
        Payload tallied =
                new Payload(body.bytes(), body.contentType(), body.charge().andThen(heap::add));
        Push push = new Push(state.read(tallied, skipBadRows), key, heap.sum());
        pushes.add(push);
        return locked(() -> {
            try {
                while (pushes.contains(push)) {
                    awaitSnapshot();
                    commitGroup(loaded());
                }
            } finally {
                pushes.remove(push);
            }
            return push.outcome();
        });
    }

    void delete() {
        locked(() -> {
            status.requirePresent();
            try {
                journal.delete();
            } catch (RuntimeException e) {
                reloadIfUnknown(e);
                throw e;
            }
            vanish();
            return true;
        });
    }

    /** Lets time pass, and deletes the session if it has now gone without a push for as long as it may. */
    void age(Duration time) {
        ServingStatus.Served served = status.served();
        Duration life = served == null ? null : served.state().idleLife();
        if (life == null) {
            return;
        }
        idleness.pass(time);
        if (idleness.hasLasted(life)) {
            locked(() -> {
                // A push may have had the lock first. One that begins later finds no session, as after any delete.
                if (idleness.hasLasted(life) && status.served() != null) {
                    delete();
                }
                return true;
            });
        }
    }

    /** Lets go of the session, and leaves it in the store. */
    void close(SessionException reason) {
        locked(() -> {
            status.leave(reason);
            return true;
        });
    }

    private static long queryBytes(ServingStatus.Served served) {
        SessionInfo info = served.info();
        long items = 1L + info.stats().itemsRetained() + info.stats().itemsSampled();
        long estimate = served.state().compiled().settings().estimateBytes(info.bytes() / items);
        return Math.max(estimate, info.bytes());
    }

    private void commitGroup(ServingStatus.Served served) {
        SessionState state = served.state();
        long itemsSeen = served.info().stats().itemsSeen();
        Map<Push, JournalEntry> admitted = new LinkedHashMap<>();
        for (Push push : pushes.takeGroup(waiting -> state.isRoutine(waiting.parsed(), itemsSeen))) {
            try {
                Pushed earlier = state.keys().replyTo(push.key());
                if (earlier != null) {
                    push.succeed(earlier);
                } else {
                    JournalEntry entry = state.admit(push.parsed(), push.key(), itemsSeen);
                    status.reserve(state, entry, push.heap());
                    admitted.put(push, entry);
                }
            } catch (RuntimeException e) {
                push.fail(e);
            }
        }
        if (!admitted.isEmpty()) {
            commit(state, itemsSeen, admitted);
        }
    }

    private void commit(SessionState state, long itemsSeen, Map<Push, JournalEntry> admitted) {
        try {
            long bodyBytes =
                    admitted.keySet().stream().mapToLong(Push::bodyBytes).sum();
            journal.append(new JournalRecord(itemsSeen, List.copyOf(admitted.values())), bodyBytes);
            Map<Push, Pushed> replies = apply(state, admitted);
            status.serve(state, journal.position(), false);
            replies.values().forEach(status::noteSkipped);
            replies.forEach(Push::succeed);
        } catch (RuntimeException e) {
            admitted.keySet().forEach(push -> push.fail(e));
            status.cancelReservations();
            reloadIfUnknown(e);
            return;
        }
        journal.compactIfDue(state);
    }

    /** Applies batches whose record is written, or is being written. */
    private Map<Push, Pushed> apply(SessionState state, Map<Push, JournalEntry> admitted) {
        Map<Push, Pushed> replies = new LinkedHashMap<>();
        try {
            admitted.forEach((push, entry) -> replies.put(push, state.accept(entry)));
            // Measuring may walk the state, which is better done now than after the sync.
            state.bytes();
        } finally {
            awaitRecord();
            if (replies.size() < admitted.size()) {
                status.awaitReload();
                journal.dropLastRecord();
            }
        }
        // Only now: a repeat of a key is answered without the lock, and must not be told of a batch that may yet fail.
        replies.forEach((push, reply) -> state.remember(push.key(), reply));
        return replies;
    }

    private void awaitRecord() {
        try {
            journal.awaitWrite();
        } catch (RuntimeException e) {
            // The state has batches that the store may lack.
            status.awaitReload();
            if (!isUnknownOutcome(e)) {
                reload();
            }
            throw e;
        }
    }

    private void awaitSnapshot() {
        try {
            journal.awaitWrite();
        } catch (RuntimeException e) {
            // The batches are safe in the journal, and the next write tries again.
            reloadIfUnknown(e);
        }
    }

    private ServingStatus.Served loaded() {
        if (status.awaitsReload()) {
            reload();
        }
        return status.requireServed();
    }

    private void reload() {
        try {
            journal.load().ifPresentOrElse(state -> status.serve(state, journal.position(), false), this::vanish);
        } catch (SessionException e) {
            status.fail(e);
        }
    }

    private void reloadIfUnknown(RuntimeException failure) {
        if (isUnknownOutcome(failure)) {
            status.awaitReload();
        }
    }

    private static boolean isUnknownOutcome(RuntimeException failure) {
        return !(failure instanceof SessionException known)
                || known.code() == Code.UNAVAILABLE
                || known.code() == Code.SESSION_DAMAGED;
    }

    private void vanish() {
        status.leave(ServingStatus.notFound(name));
        onGone.run();
    }

    private <T> T locked(Supplier<T> action) {
        lock.lock();
        try {
            awaitSnapshot();
            return action.get();
        } finally {
            lock.unlock();
        }
    }
}
