package io.winnow.store;

import io.winnow.store.Database.Work;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Gives threads the database in turn. Writes that arrive during a sync queue up, and the next holder of the lock
 * commits them all with one more; a lone writer waits for no one.
 */
final class GroupCommit {
    private final Transactions transactions;
    private final Queue<Write> waiting = new ConcurrentLinkedQueue<>();
    // Fair, so that writers whose work is done leave before the next sync starts.
    private final Lock lock = new ReentrantLock(true);

    /** Work that needs the database to itself. */
    interface Exclusive<T> {
        T call() throws SQLException;
    }

    private static final class Write {
        private final Work work;
        private boolean taken;
        private boolean committed;
        private @Nullable SQLException failure;

        Write(Work work) {
            this.work = work;
        }
    }

    GroupCommit(Transactions transactions) {
        this.transactions = transactions;
    }

    /** Commits the work, which may run more than once: with others, and alone if their transaction fails. */
    void write(Work work) throws SQLException {
        Write write = new Write(work);
        waiting.add(write);
        boolean committed = alone(() -> {
            if (!write.taken) {
                commit(takeAll());
            }
            return write.committed;
        });
        if (!committed) {
            throw write.failure != null ? write.failure : new SQLException("the transaction was cut short");
        }
    }

    <T> T alone(Exclusive<T> work) throws SQLException {
        lock.lock();
        try {
            return work.call();
        } finally {
            lock.unlock();
        }
    }

    private List<Write> takeAll() {
        List<Write> group = new ArrayList<>();
        for (Write write = waiting.poll(); write != null; write = waiting.poll()) {
            write.taken = true;
            group.add(write);
        }
        return group;
    }

    private void commit(List<Write> group) {
        try {
            transactions.add(() -> {
                for (Write write : group) {
                    write.work.run();
                }
            });
            group.forEach(write -> write.committed = true);
        } catch (SQLException e) {
            if (group.size() == 1) {
                group.get(0).failure = e;
            } else {
                // One write's fault, or its size on a nearly full disk, must not fail the others.
                group.forEach(write -> commit(List.of(write)));
            }
        }
    }
}
