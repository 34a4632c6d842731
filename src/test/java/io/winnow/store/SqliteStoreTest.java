package io.winnow.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.winnow.session.SessionException.Code;
import io.winnow.session.SessionStore;
import io.winnow.session.SessionStoreContract;
import io.winnow.testing.Parallel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteStoreTest extends SessionStoreContract {
    @TempDir
    private Path folder;

    private Database database;

    @Override
    protected SessionStore open() {
        database = Database.open(directory());
        return new SqliteStore(database);
    }

    @Override
    protected SessionStore reopen(SessionStore current) {
        database.close();
        return open();
    }

    @Test
    void syncsEveryCommit() throws SQLException {
        assertThat(pragma("journal_mode")).isEqualTo("wal");
        assertThat(pragma("synchronous")).as("2 is FULL").isEqualTo("2");
    }

    @Test
    void writesThatWaitShareOneCommit() throws IOException, SQLException {
        GroupCommit turns = new GroupCommit(new Transactions(database));
        Queue<Thread> writers = new ConcurrentLinkedQueue<>();
        CountDownLatch busy = new CountDownLatch(1);
        int before = walCommits();

        Parallel.run(9, thread -> {
            if (thread == 0) {
                turns.alone(() -> {
                    busy.countDown();
                    await().until(() -> writers.size() == 8
                            && writers.stream().allMatch(writer -> writer.getState() == Thread.State.WAITING));
                    return true;
                });
            } else {
                busy.await();
                writers.add(Thread.currentThread());
                turns.write(() -> database.update("INSERT INTO snapshots VALUES (?1, 'x')", thread));
            }
        });

        assertThat(database.query("SELECT session FROM snapshots", row -> row.getInt(1)))
                .hasSize(8);
        assertThat(walCommits() - before).isEqualTo(1);
    }

    @Test
    void aFullDatabaseChangesNothingAndHeals() throws SQLException {
        store.create("a", 0, bytes("snapshot"));
        database.execute("PRAGMA max_page_count = " + (Integer.parseInt(pragma("page_count")) + 4));
        byte[] large = new byte[1 << 20];

        assertFails(Code.DISK_FULL, () -> store.append("a", 0, large));
        assertFails(Code.DISK_FULL, () -> store.compact("a", 0, large));
        assertFails(Code.DISK_FULL, () -> store.create("b", 0, large));
        assertThat(store.names()).containsExactly("a");
        store.append("a", 0, bytes("small enough"));
        assertHolds("a", "snapshot", List.of("small enough"), 1);

        database.execute("PRAGMA max_page_count = 100000");
        store.append("a", 1, large);
        assertThat(store.read("a").orElseThrow().journal()).hasSize(2);
    }

    @Test
    void deletingGivesTheRoomBack() throws IOException {
        store.create("a", 0, new byte[4 << 20]);
        store.delete("a");

        assertThat(Files.size(file())).isLessThan(1 << 20);
        assertThat(directory().resolve(Database.FILE_NAME + "-wal")).isEmptyFile();
        assertThat(directory().resolve(DiskReserve.FILE_NAME)).hasSize(Transactions.ROOM_TO_DELETE);
    }

    @Test
    void aMissingRowIsDamage() throws SQLException {
        store.create("a", 0, bytes("snapshot"));
        store.append("a", 0, bytes("first"));
        store.append("a", 1, bytes("last"));
        database.update("DELETE FROM journal WHERE position = 1");

        assertFails(Code.SESSION_DAMAGED, () -> store.read("a"));
    }

    @Test
    void aSessionOnABadPageIsDamagedAndCanBeDeleted() throws IOException, SQLException {
        int pageSize = Integer.parseInt(pragma("page_size"));
        byte[] marked = new byte[20 * pageSize];
        Arrays.fill(marked, (byte) 0x7A);
        store.create("sound", 0, bytes("snapshot"));
        store.create("hit", 0, marked);
        database.close();
        byte[] content = Files.readAllBytes(file());
        int page = content.length - 10 * pageSize;
        assertThat(content[page + pageSize / 2]).isEqualTo((byte) 0x7A);
        Arrays.fill(content, page, page + pageSize, (byte) 0xFF);
        Files.write(file(), content);
        store = open();

        assertFails(Code.SESSION_DAMAGED, () -> store.read("hit"));
        store.append("sound", 0, bytes("record"));
        store.delete("hit");
        store.create("hit", 0, bytes("anew"));
        assertHolds("sound", "snapshot", List.of("record"), 1);
        assertHolds("hit", "anew", List.of(), 0);
    }

    @Test
    void aDirectoryInUseIsRefused() {
        assertThatThrownBy(() -> Database.open(directory()))
                .isInstanceOf(DataDirectoryException.class)
                .hasMessageContaining("in use");
    }

    @Test
    void aNewerSchemaIsRefusedByNameAndLeftUntouched() throws IOException, SQLException {
        database.execute("PRAGMA user_version = 7");
        database.close();
        byte[] before = Files.readAllBytes(file());

        assertThatThrownBy(this::open)
                .isInstanceOf(DataDirectoryException.class)
                .hasMessageContaining("schema version 7");
        assertThat(file()).hasBinaryContent(before);
    }

    @Test
    void aFileThatIsNoDatabaseIsRefusedAndLeftUntouched() throws IOException {
        database.close();
        String other = "someone else's file\n".repeat(100);
        Files.writeString(file(), other);

        assertThatThrownBy(this::open)
                .isInstanceOf(DataDirectoryException.class)
                .hasMessageContaining("cannot be opened");
        assertThat(file()).hasContent(other);
    }

    @Test
    void aDeleteThatWasCutShortEndsAtTheNextStart() throws IOException, SQLException {
        store.create("a", 0, new byte[2 << 20]);
        store.append("a", 0, new byte[2 << 20]);
        store.create("b", 0, bytes("snapshot"));
        database.update("DELETE FROM sessions WHERE name = 'a'");

        store = reopen(store);

        assertThat(Files.size(file())).isLessThan(1 << 20);
        assertHolds("b", "snapshot", List.of(), 0);
    }

    @Test
    void aBackupCanBeTakenWhileItIsOpenAndReplacesTheLast() throws IOException {
        Path restored = Files.createDirectory(folder.resolve("it's a backup?"));
        Backup backup = new Backup(directory());
        store.create("a", 0, bytes("snapshot"));
        backup.saveAs(restored.resolve(Database.FILE_NAME));
        store.append("a", 0, bytes("record"));
        backup.saveAs(restored.resolve(Database.FILE_NAME));
        assertThatThrownBy(() -> backup.saveAs(file())).hasMessageContaining("own files");
        assertThatThrownBy(() -> backup.saveAs(restored)).hasMessageContaining("folder");
        assertThatThrownBy(() -> new Backup(folder)).hasMessageContaining("--data-dir");
        database.close();

        assertThat(restored.toFile().list()).containsExactly(Database.FILE_NAME);
        store = new SqliteStore(Database.open(restored));
        assertHolds("a", "snapshot", List.of("record"), 1);
    }

    @Test
    void aBackupThatIsReadingStopsNeitherWritesNorDeletes() throws SQLException {
        store.create("a", 0, new byte[1 << 20]);
        try (Connection reader = Database.connect(file());
                var rows = reader.createStatement().executeQuery("SELECT length(data) FROM snapshots")) {
            store.delete("a");
            store.create("b", 0, bytes("snapshot"));

            assertThat(rows.getInt(1)).isEqualTo(1 << 20);
        }
        assertThat(store.names()).containsExactly("b");
    }

    private Path directory() {
        return folder.resolve("data 100% #1");
    }

    private Path file() {
        return directory().resolve(Database.FILE_NAME);
    }

    private String pragma(String name) throws SQLException {
        return database.query("PRAGMA " + name, row -> row.getString(1)).get(0);
    }

    /** In the write-ahead log, only a commit's last frame states the size of the database. */
    private int walCommits() throws IOException, SQLException {
        int frameBytes = 24 + Integer.parseInt(pragma("page_size"));
        ByteBuffer log = ByteBuffer.wrap(Files.readAllBytes(directory().resolve(Database.FILE_NAME + "-wal")));
        int commits = 0;
        for (int frame = 32; frame < log.limit(); frame += frameBytes) {
            commits += log.getInt(frame + 4) == 0 ? 0 : 1;
        }
        return commits;
    }
}
