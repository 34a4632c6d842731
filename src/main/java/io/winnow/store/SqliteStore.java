package io.winnow.store;

import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.SessionStore;
import io.winnow.store.Database.Work;
import io.winnow.store.GroupCommit.Exclusive;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Keeps sessions in one SQLite database. */
final class SqliteStore implements SessionStore, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SqliteStore.class);
    private static final String ID = "(SELECT id FROM sessions WHERE name = ?1)";
    private static final String DELETE_JOURNAL = "DELETE FROM journal WHERE session = " + ID;
    // A row's removal may rewrite several pages, and all of them must fit the reserve.
    private static final String DELETE_SOME_JOURNAL =
            "DELETE FROM journal WHERE rowid IN (SELECT rowid FROM journal WHERE session = ?1 LIMIT 32)";
    private static final String DELETE_SESSION = "DELETE FROM sessions WHERE name = ?1";
    private static final String PUT_SNAPSHOT = "INSERT OR REPLACE INTO snapshots VALUES (" + ID + ", ?2)";

    private final Database database;
    private final Transactions transactions;
    private final GroupCommit turns;

    private record Head(long id, long snapshotPosition, long position) {}

    SqliteStore(Database database) {
        this.database = database;
        this.transactions = new Transactions(database);
        this.turns = new GroupCommit(transactions);
        deleteOrphans();
    }

    @Override
    public List<String> names() {
        return alone(() -> database.query("SELECT name FROM sessions ORDER BY id", row -> row.getString(1)));
    }

    @Override
    public Optional<Stored> read(String name) {
        return alone(() -> {
            List<Head> heads = database.query(
                    "SELECT id, snapshot_position, position FROM sessions WHERE name = ?1",
                    row -> new Head(row.getLong(1), row.getLong(2), row.getLong(3)),
                    name);
            return heads.isEmpty() ? Optional.empty() : Optional.of(read(heads.get(0)));
        });
    }

    @Override
    public void create(String name, long position, byte[] snapshot) {
        write(() -> {
            expectOneRow(database.update(
                    "INSERT OR IGNORE INTO sessions (name, snapshot_position, position) VALUES (?1, ?2, ?2)",
                    name,
                    position));
            database.update(PUT_SNAPSHOT, name, snapshot);
        });
    }

    @Override
    public void append(String name, long position, byte[] record) {
        write(() -> {
            expectOneRow(database.update(
                    "UPDATE sessions SET position = position + 1 WHERE name = ?1 AND position = ?2", name, position));
            database.update("INSERT INTO journal VALUES (" + ID + ", ?2, ?3)", name, position, record);
        });
    }

    @Override
    public void compact(String name, long position, byte[] snapshot) {
        write(() -> {
            expectOneRow(database.update(
                    "UPDATE sessions SET snapshot_position = position WHERE name = ?1 AND position = ?2",
                    name,
                    position));
            database.update(DELETE_JOURNAL, name);
            database.update(PUT_SNAPSHOT, name, snapshot);
        });
    }

    @Override
    public void delete(String name) {
        try {
            remove(() -> {
                database.update(DELETE_JOURNAL, name);
                database.update("DELETE FROM snapshots WHERE session = " + ID, name);
                database.update(DELETE_SESSION, name);
            });
        } catch (SessionException e) {
            if (e.code() != Code.SESSION_DAMAGED && e.code() != Code.DISK_FULL) {
                throw e;
            }
            // Its rows lie on a bad page, or on more pages than the log has room for. Without its name it is gone.
            remove(() -> database.update(DELETE_SESSION, name));
            deleteOrphans();
        }
    }

    @Override
    public void close() {
        alone(() -> {
            database.close();
            return true;
        });
    }

    /** Deletes the rows of sessions that are gone, a few at a time. The snapshot goes last, and marks what is left. */
    private void deleteOrphans() {
        try {
            for (long id : ids("SELECT session FROM snapshots WHERE session NOT IN (SELECT id FROM sessions)")) {
                while (!ids("SELECT rowid FROM journal WHERE session = ?1 LIMIT 1", id)
                        .isEmpty()) {
                    remove(() -> database.update(DELETE_SOME_JOURNAL, id));
                }
                remove(() -> database.update("DELETE FROM snapshots WHERE session = ?1", id));
            }
        } catch (SessionException e) {
            LOG.warn("Rows of a deleted session stay in the file unused: {}", e.getMessage());
        }
    }

    private List<Long> ids(String sql, Object... parameters) {
        return alone(() -> database.query(sql, row -> row.getLong(1), parameters));
    }

    private Stored read(Head head) throws SQLException {
        List<byte[]> snapshots =
                database.query("SELECT data FROM snapshots WHERE session = ?1", row -> row.getBytes(1), head.id());
        List<byte[]> journal = database.query(
                "SELECT data FROM journal WHERE session = ?1 ORDER BY position", row -> row.getBytes(1), head.id());
        if (snapshots.size() != 1 || journal.size() != head.position() - head.snapshotPosition()) {
            throw new SessionException(Code.SESSION_DAMAGED, "its stored data is damaged: rows are missing");
        }
        return new Stored(snapshots.get(0), journal, head.position());
    }

    private static void expectOneRow(int changed) throws SQLException {
        if (changed != 1) {
            throw new SQLException("the session is not at the position that the write expected");
        }
    }

    private void write(Work work) {
        try {
            turns.write(work);
        } catch (SQLException e) {
            throw translate(e);
        }
    }

    private void remove(Work work) {
        alone(() -> {
            transactions.remove(work);
            return true;
        });
    }

    private <T> T alone(Exclusive<T> work) {
        try {
            return turns.alone(work);
        } catch (SQLException e) {
            throw translate(e);
        }
    }

    private static SessionException translate(SQLException failure) {
        SQLiteErrorCode code = SQLiteErrorCode.UNKNOWN_ERROR;
        if (failure instanceof SQLiteException fromSqlite) {
            code = fromSqlite.getResultCode();
            LOG.warn("The database failed: {}", failure.getMessage());
        }
        if (Transactions.isDiskFull(failure)) {
            return new SessionException(
                    Code.DISK_FULL,
                    "the disk is full or refuses writes, so nothing was changed; delete a session or make room, and"
                            + " send this again",
                    failure);
        }
        return switch (code) {
            case SQLITE_CORRUPT, SQLITE_CORRUPT_INDEX, SQLITE_NOTADB ->
                new SessionException(
                        Code.SESSION_DAMAGED, "its stored data is damaged: the database has a bad page", failure);
            default -> new SessionException(Code.UNAVAILABLE, "the store could not complete this; try again", failure);
        };
    }
}
