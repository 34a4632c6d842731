package io.winnow.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.winnow.session.SessionException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fills a real file system. Only a process with mounts of its own can have one, so {@link #main} does the work. */
@EnabledOnOs(OS.LINUX)
class FullDiskTest {
    private static final int MEBIBYTE = 1 << 20;

    @ParameterizedTest
    @ValueSource(ints = {16, 80})
    void deletingMakesRoomHoweverTheDiskFilled(int mebibytes, @TempDir Path disk) throws Exception {
        assumeTrue(onSmallDisk(disk, 1, "true").waitFor() == 0, "this user may not mount a file system");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        Process filler = onSmallDisk(disk, mebibytes, java, FullDiskTest.class.getName(), disk.toString());

        String output = new String(filler.getInputStream().readAllBytes(), UTF_8);
        assertThat(filler.waitFor()).as(output).isZero();
    }

    public static void main(String[] arguments) throws IOException {
        Path disk = Path.of(arguments[0]);
        long size = Files.getFileStore(disk).getTotalSpace();
        filledBySessions(disk, size);
        filledByOneSession(disk, size);
        filledBySmallBatchesInTurn(disk, size);
        filledByAnotherProgram(disk, size, false);
        filledByAnotherProgram(disk, size, true);
    }

    private static void filledBySessions(Path disk, long size) throws IOException {
        try (var store = new SqliteStore(Database.open(disk))) {
            int made = untilFull(i -> store.create("s" + i, 0, new byte[MEBIBYTE]));
            int appended = untilFull(i -> store.append("s" + (made - 1), i, new byte[3000]));
            assertThat((long) made * MEBIBYTE).isGreaterThan(size - 8 * MEBIBYTE);

            for (int i = 0; i < 4; i++) {
                store.delete("s" + i);
            }
            store.create("after", 0, new byte[MEBIBYTE]);

            assertThat(store.read("s" + (made - 1)).orElseThrow().journal()).hasSize(appended);
            assertAllRoomComesBack(store, disk, size);
        }
    }

    /** The pages of the session that stays lie behind those of the one that goes, and must all move. */
    private static void filledByOneSession(Path disk, long size) throws IOException {
        try (var store = new SqliteStore(Database.open(disk))) {
            store.create("first", 0, new byte[(int) (size / 3)]);
            store.create("second", 0, new byte[1]);
            untilFull(i -> store.append("second", i, new byte[100_000]));

            store.delete("first");

            assertThat(Files.getFileStore(disk).getUsableSpace()).isGreaterThan(size / 3 - MEBIBYTE);
            assertAllRoomComesBack(store, disk, size);
        }
    }

    /** Every page holds rows of each session, so deleting one rewrites far more than the reserve can hold. */
    private static void filledBySmallBatchesInTurn(Path disk, long size) throws IOException {
        try (var store = new SqliteStore(Database.open(disk))) {
            int sessions = 4;
            for (int i = 0; i < sessions; i++) {
                store.create("s" + i, 0, new byte[1]);
            }
            int appended = untilFull(i -> store.append("s" + i % sessions, i / sessions, new byte[3000]));

            store.delete("s0");

            assertThat(store.read("s3").orElseThrow().journal()).hasSize(appended / sessions);
            assertAllRoomComesBack(store, disk, size);
        }
    }

    /** The sessions are only in SQLite's log when the disk fills, so the database file has yet to grow. */
    private static void filledByAnotherProgram(Path disk, long size, boolean restart) throws IOException {
        var store = new SqliteStore(Database.open(disk));
        for (int i = 0; i < size / 6 / MEBIBYTE; i++) {
            store.create("s" + i, 0, new byte[MEBIBYTE]);
        }
        if (restart) {
            store.close();
        }
        Path other = disk.resolve("other");
        try (OutputStream out = Files.newOutputStream(other)) {
            while (Files.getFileStore(disk).getUsableSpace() > 0) {
                out.write(new byte[4096]);
            }
        }
        if (restart) {
            store = new SqliteStore(Database.open(disk));
        }

        store.delete("s0");
        store.delete("s1");
        store.create("after", 0, new byte[MEBIBYTE / 2]);

        Files.delete(other);
        assertAllRoomComesBack(store, disk, size);
        store.close();
    }

    private static void assertAllRoomComesBack(SqliteStore store, Path disk, long size) throws IOException {
        store.names().forEach(store::delete);
        assertThat(size - Files.getFileStore(disk).getUsableSpace())
                .isBetween(Transactions.ROOM_TO_DELETE, Transactions.ROOM_TO_DELETE + MEBIBYTE);
    }

    /** Returns how many writes were taken. */
    private static int untilFull(IntConsumer write) {
        for (int done = 0; ; done++) {
            try {
                write.accept(done);
            } catch (SessionException e) {
                assertThat(e.code()).isEqualTo(SessionException.Code.DISK_FULL);
                return done;
            }
        }
    }

    private static Process onSmallDisk(Path disk, int mebibytes, String... command) throws IOException {
        String mount = "mount -t tmpfs -o size=" + mebibytes + "m tmpfs \"$0\" && exec \"$@\"";
        // By way of env, a missing unshare is an exit status like any other refusal.
        List<String> all = new ArrayList<>(List.of("env", "unshare", "-rm", "sh", "-c", mount, disk.toString()));
        all.addAll(List.of(command));
        var builder = new ProcessBuilder(all).redirectErrorStream(true);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return builder.start();
    }
}
