package io.winnow.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sqlite.SQLiteConfig;

/** The SQLite file of a data directory: its schema, and one connection whose commits are synced. Not thread-safe. */
final class Database implements AutoCloseable {
    static final String FILE_NAME = "winnow.db";
    static final int SCHEMA_VERSION = 1;

    private static final List<String> SCHEMA = List.of(
            // Ids are never reused, so rows that a damaged page keeps from being deleted belong to no later session.
            """
            CREATE TABLE sessions (
                id INTEGER PRIMARY KEY AUTOINCREMENT,
                name TEXT NOT NULL UNIQUE,
                snapshot_position INTEGER NOT NULL,
                position INTEGER NOT NULL)""",
            "CREATE TABLE snapshots (session INTEGER PRIMARY KEY, data BLOB NOT NULL)",
            """
            CREATE TABLE journal (
                session INTEGER NOT NULL,
                position INTEGER NOT NULL,
                data BLOB NOT NULL,
                PRIMARY KEY (session, position))""",
            "PRAGMA user_version = " + SCHEMA_VERSION);
    /** Journals reuse their pages, so a longer log has fewer of them to copy for each batch. */
    private static final int LOG_BYTES = 16 << 20;

    private static final List<String> PRAGMAS = List.of(
            // For a new file only. Large batches cost a quarter less than with SQLite's 4 KiB.
            "page_size = 16384",
            "auto_vacuum = INCREMENTAL",
            "journal_mode = WAL",
            "synchronous = FULL",
            "fullfsync = ON",
            // The log's file keeps its length from one checkpoint to the next, since growing it slows each sync.
            "journal_size_limit = " + 2 * LOG_BYTES,
            // Only emptying the log ever waits, for a backup that is reading, and all writes would wait with it.
            "busy_timeout = 0");

    private final Path file;
    private final DirectoryLock lock;
    private final DiskReserve reserve;
    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();
    private int pageBytes;

    /** Work on the database. */
    interface Work {
        void run() throws SQLException;
    }

    /** Makes a value of a result's current row. */
    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private Database(Path file, DirectoryLock lock, DiskReserve reserve, Connection connection) {
        this.file = file;
        this.lock = lock;
        this.reserve = reserve;
        this.connection = connection;
    }

    /** Opens or creates the database, or throws {@link DataDirectoryException}. */
    static Database open(Path directory) {
        Path file = directory.resolve(FILE_NAME);
        DirectoryLock lock = DirectoryLock.acquire(directory);
        Database database = null;
        try {
            // Opening takes a little room, and must work on a full disk, or nothing could be deleted.
            var reserve = new DiskReserve(directory);
            reserve.resize(0);
            database = new Database(file, lock, reserve, connect(file));
            database.prepare();
            reserve.resize(Transactions.ROOM_TO_DELETE + database.bytesToGrow());
            return database;
        } catch (SQLException | DataDirectoryException e) {
            if (database != null) {
                database.close();
            }
            lock.close();
            throw e instanceof DataDirectoryException known
                    ? known
                    : new DataDirectoryException(
                            file + " cannot be opened: " + e.getMessage(),
                            "Check that the disk has room and that the file can be written. If it is damaged, restore"
                                    + " a backup, or move it away to start empty.",
                            e);
        }
    }

    static Connection connect(Path file) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setGetGeneratedKeys(false);
        // As a URI, a path may hold a question mark.
        return config.createConnection("jdbc:sqlite:" + file.toUri());
    }

    DiskReserve reserve() {
        return reserve;
    }

    /** How much the file must grow to take the pages that are only in the log so far. */
    long bytesToGrow() throws SQLException {
        return Math.max(0, number("page_count") * pageBytes - file.toFile().length());
    }

    int pageBytes() {
        return pageBytes;
    }

    long number(String pragma) throws SQLException {
        return query("PRAGMA " + pragma, row -> row.getLong(1)).get(0);
    }

    /** Runs the work as one transaction, which is on the disk when this returns. */
    void transaction(Work work) throws SQLException {
        boolean committed = false;
        try {
            update("BEGIN IMMEDIATE");
            work.run();
            update("COMMIT");
            committed = true;
        } finally {
            if (!committed) {
                rollBack();
            }
        }
    }

    /** Runs a statement, and returns how many rows it changed. */
    int update(String sql, Object... parameters) throws SQLException {
        try {
            PreparedStatement statement = bind(sql, parameters);
            int changed = statement.executeUpdate();
            // Or the statement would keep a snapshot's bytes alive.
            statement.clearParameters();
            return changed;
        } catch (SQLException e) {
            throw discard(sql, e);
        }
    }

    <T> List<T> query(String sql, RowReader<T> reader, Object... parameters) throws SQLException {
        try (ResultSet rows = bind(sql, parameters).executeQuery()) {
            List<T> values = new ArrayList<>();
            while (rows.next()) {
                values.add(reader.read(rows));
            }
            return values;
        } catch (SQLException e) {
            throw discard(sql, e);
        }
    }

    /** Runs a statement to its end, whatever rows it gives. */
    void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        }
    }

    @Override
    public void close() {
        try (lock) {
            connection.close();
        } catch (SQLException e) {
            throw new IllegalStateException("the database did not close cleanly", e);
        }
    }

    private void prepare() throws SQLException {
        long version = number("user_version");
        if (version > SCHEMA_VERSION) {
            throw new DataDirectoryException(
                    file + " has schema version " + version + ", and this release reads up to version " + SCHEMA_VERSION
                            + ". It was left untouched.",
                    "Run a newer release of Winnow, or set --winnow.data-dir to another directory.");
        }
        for (String pragma : PRAGMAS) {
            execute("PRAGMA " + pragma);
        }
        pageBytes = (int) number("page_size");
        execute("PRAGMA wal_autocheckpoint = " + LOG_BYTES / pageBytes);
        if (version == 0) {
            transaction(() -> {
                for (String statement : SCHEMA) {
                    execute(statement);
                }
            });
        }
    }

    private PreparedStatement bind(String sql, Object[] parameters) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
        return statement;
    }

    /** The driver finalises a statement that fails, so it must be prepared anew. */
    private SQLException discard(String sql, SQLException failure) {
        PreparedStatement statement = statements.remove(sql);
        try {
            if (statement != null) {
                statement.close();
            }
        } catch (SQLException e) {
            failure.addSuppressed(e);
        }
        return failure;
    }

    private void rollBack() throws SQLException {
        try {
            execute("ROLLBACK");
        } catch (SQLException e) {
            // After a full disk or an I/O error, SQLite has rolled back by itself.
            if (!String.valueOf(e.getMessage()).contains("no transaction is active")) {
                throw e;
            }
        }
    }
}
