package io.winnow.session.live;

import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.SessionStore;
import io.winnow.session.SessionStore.Stored;
import io.winnow.session.config.CompiledConfig;
import io.winnow.session.format.Codec;
import io.winnow.session.format.Codec.JournalRecord;
import io.winnow.session.format.Codec.Snapshot;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One session's place in a store: its position, and how far its journal has outgrown its snapshot. A snapshot is due
 * when the journal is large or would be slow to replay, which bounds both the disk and the start-up.
 *
 * <p>Snapshots and large records are written on another thread, so that the wait for the disk is put to use. There is
 * one such write at most, and {@link #awaitWrite} must come before the next use of the store. Not thread-safe
 * otherwise.
 */
final class Journal {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    private static final int SNAPSHOTS_PER_JOURNAL = 4;
    private static final long SMALLEST_FULL_JOURNAL = 64 << 10;
    private static final int ROW_OVERHEAD_BYTES = 64;
    private static final long LONGEST_REPLAY_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A retained window's snapshot grows, so it must come ever more seldom, or pushes would be quadratic. */
    private static final long REPLAY_NANOS_PER_SNAPSHOT_BYTE = 50;

    /** A stream of large batches would otherwise spend a good part of its time on snapshots of this size. */
    private static final long COSTLY_SNAPSHOT_BYTES = 512 << 10;

    private static final int RECORDS_PER_JOURNAL = 64;

    /** A smaller batch is applied in less time than it takes to wake another thread. */
    private static final int LARGE_BODY_BYTES = 32 << 10;

    private final String name;
    private final SessionHost host;
    private final SessionStore store;
    private long position;
    private long snapshotBytes;
    private long journalBytes;
    private long lastRecordBytes;
    private long updateNanosAtSnapshot;
    private boolean lastAppendFailed;
    private @Nullable CompletableFuture<Void> pendingWrite;
    private CompletableFuture<?> stateRead = CompletableFuture.completedFuture(null);

    Journal(String name, SessionHost host, SessionStore store) {
        this.name = name;
        this.host = host;
        this.store = store;
    }

    long position() {
        return position;
    }

    /** Stores a new session, at a random position so that it is never mistaken for an earlier one of its name. */
    void create(SessionState state) {
        position = ThreadLocalRandom.current().nextLong(1L << 52);
        writeSnapshot(state.snapshot(), state.bytes(), bytes -> store.create(name, position, bytes));
    }

    /** Appends a record, or starts to if it came from large bodies. */
    void append(JournalRecord record, long bodyBytes) {
        // A batch that is applied and then not written costs a replay, so on a full disk the write goes first.
        if (store.isDurable() && bodyBytes >= LARGE_BODY_BYTES && !lastAppendFailed) {
            pendingWrite = CompletableFuture.runAsync(() -> write(record), host.writers());
        } else {
            write(record);
        }
    }

    /** Waits for the write that is under way, if there is one, and throws if it failed. */
    void awaitWrite() {
        CompletableFuture<Void> write = pendingWrite;
        pendingWrite = null;
        try {
            if (write != null) {
                write.join();
            }
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Starts a snapshot if one is due. The state must be left alone until {@link #awaitStateRead}. */
    void compactIfDue(SessionState state) {
        // Recovery reads a whole journal into the heap, so a large session gets a shorter one.
        long usual = SNAPSHOTS_PER_JOURNAL * snapshotBytes;
        long full = Math.min(
                snapshotBytes < COSTLY_SNAPSHOT_BYTES ? usual : Math.max(usual, RECORDS_PER_JOURNAL * lastRecordBytes),
                host.budget().sessionLimit() / 4);
        boolean due = journalBytes > Math.max(full, SMALLEST_FULL_JOURNAL)
                || state.updateNanos() - updateNanosAtSnapshot
                        > Math.max(LONGEST_REPLAY_NANOS, REPLAY_NANOS_PER_SNAPSHOT_BYTE * snapshotBytes);
        if (due && store.isDurable()) {
            long heap = state.bytes();
            CompletableFuture<Snapshot> taken = CompletableFuture.supplyAsync(state::snapshot, host.writers());
            stateRead = taken.handle((snapshot, failure) -> true);
            pendingWrite = taken.thenAcceptAsync(snapshot -> compact(snapshot, heap), host.writers())
                    .whenComplete((done, failure) -> {
                        if (failure != null) {
                            LOG.warn(
                                    "Session {} could not write a snapshot: {}",
                                    name,
                                    String.valueOf(failure.getCause()));
                        }
                    });
        }
    }

    /** Waits until a snapshot under way has all that it needs of the state. It may then take long to write. */
    void awaitStateRead() {
        stateRead.join();
    }

    /** The session as the store has it. */
    Optional<SessionState> load() {
        return store.read(name).map(stored -> {
            host.budget().requireRoomToLoad(stored.snapshot().length);
            return rebuild(stored, stored.journal());
        });
    }

    /** Takes back the newest record, which could not be applied and would fail every replay too. */
    void dropLastRecord() {
        store.read(name)
                .filter(stored -> stored.position() == position)
                .map(stored -> rebuild(
                        stored, stored.journal().subList(0, stored.journal().size() - 1)))
                .ifPresent(state -> compact(state.snapshot(), state.bytes()));
    }

    void delete() {
        store.delete(name);
    }

    private void write(JournalRecord record) {
        if (store.isDurable()) {
            byte[] bytes = Codec.writeRecord(record);
            try {
                store.append(name, position, bytes);
            } catch (RuntimeException e) {
                lastAppendFailed = true;
                throw e;
            }
            lastAppendFailed = false;
            lastRecordBytes = bytes.length;
            journalBytes += ROW_OVERHEAD_BYTES + bytes.length;
        }
        position++;
    }

    private void compact(Snapshot snapshot, long heap) {
        writeSnapshot(snapshot, heap, bytes -> store.compact(name, position, bytes));
    }

    private void writeSnapshot(Snapshot snapshot, long heap, Consumer<byte[]> write) {
        if (!store.isDurable()) {
            return;
        }
        snapshotBytes = host.budget().withWorkingSpace(heap, () -> {
            byte[] bytes = Codec.writeSnapshot(snapshot, size -> {});
            write.accept(bytes);
            return bytes.length;
        });
        journalBytes = 0;
        updateNanosAtSnapshot = snapshot.updateNanos();
    }

    private SessionState rebuild(Stored stored, List<byte[]> records) {
        try {
            Snapshot snapshot = Codec.readSnapshot(stored.snapshot(), size -> {});
            CompiledConfig compiled = CompiledConfig.of(snapshot.config(), host.inputLimits());
            SessionState state = SessionState.restore(host, compiled, snapshot);
            state.replay(records);
            position = stored.position();
            snapshotBytes = stored.snapshot().length;
            journalBytes = records.stream()
                    .mapToLong(record -> ROW_OVERHEAD_BYTES + record.length)
                    .sum();
            updateNanosAtSnapshot = snapshot.updateNanos();
            return state;
        } catch (SessionException e) {
            throw e;
        } catch (RuntimeException e) {
            String reason = e instanceof IllegalArgumentException ? e.getMessage() : "it cannot be replayed";
            throw new SessionException(Code.SESSION_DAMAGED, "its stored data is damaged: " + reason, e);
        }
    }
}
