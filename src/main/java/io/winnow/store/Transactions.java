package io.winnow.store;

import io.winnow.store.Database.Work;
import java.sql.SQLException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/**
 * Runs transactions so that a full disk can always be emptied again. Not thread-safe.
 *
 * <p>SQLite writes every change to its log first, so even a delete needs room. And the log can only be emptied once the
 * database file has grown to take its pages. So nothing is added unless the reserve holds the room for both.
 */
final class Transactions {
    /** Deleting a snapshot logs a few bytes for each of its pages: under 3 MiB for the largest that there can be. */
    static final long ROOM_TO_DELETE = 4 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(Transactions.class);

    private final Database database;
    private final DiskReserve reserve;

    Transactions(Database database) {
        this.database = database;
        this.reserve = database.reserve();
    }

    /** Commits work that may add data, or fails as on a full disk. The work may run twice. */
    void add(Work work) throws SQLException {
        Work covered = () -> {
            work.run();
            if (!reserve.resize(ROOM_TO_DELETE + database.bytesToGrow())) {
                throw new SQLiteException("the disk has no room beside the reserve", SQLiteErrorCode.SQLITE_FULL);
            }
        };
        try {
            commit(covered, ROOM_TO_DELETE);
        } catch (SQLException e) {
            // The attempt's pages would go on taking room in the log.
            tidy(() -> emptyLog(ROOM_TO_DELETE));
            throw e;
        }
    }

    /** Commits work that only deletes, with the reserve if need be, and hands the freed room to the file system. */
    void remove(Work work) throws SQLException {
        try {
            commit(work, 0);
            tidy(this::shrinkFile);
        } finally {
            tidy(() -> reserve.resize(ROOM_TO_DELETE + database.bytesToGrow()));
        }
    }

    /** A quota or a limit on file size shows as a failed write. */
    static boolean isDiskFull(SQLException failure) {
        return failure instanceof SQLiteException known
                && switch (known.getResultCode()) {
                    case SQLITE_FULL, SQLITE_IOERR_WRITE, SQLITE_IOERR_SHMSIZE -> true;
                    default -> false;
                };
    }

    private void commit(Work work, long reserveToKeep) throws SQLException {
        try {
            database.transaction(work);
        } catch (SQLException e) {
            if (!isDiskFull(e)) {
                throw e;
            }
            tidy(() -> emptyLog(reserveToKeep));
            database.transaction(work);
        }
    }

    /** Pages move to the front through the log, so each step moves only what the reserve can hold. */
    private void shrinkFile() throws SQLException {
        long step = ROOM_TO_DELETE / 4 / database.pageBytes();
        for (long free = database.number("freelist_count"); free > 0; free -= step) {
            commit(() -> database.execute("PRAGMA incremental_vacuum(" + step + ")"), 0);
        }
        emptyLog(ROOM_TO_DELETE);
    }

    private void emptyLog(long reserveToKeep) throws SQLException {
        reserve.resize(reserveToKeep);
        database.execute("PRAGMA wal_checkpoint(TRUNCATE)");
    }

    /** For work that only makes room, whose failure changes no outcome. */
    private static void tidy(Work work) {
        try {
            work.run();
        } catch (SQLException e) {
            LOG.warn("The database could not give back its unused room: {}", e.getMessage());
        }
    }
}
