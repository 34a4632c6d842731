package io.winnow.session.live;

import static io.winnow.session.MemoryStore.failing;
import static io.winnow.session.live.Node.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.model.Summary;
import io.winnow.session.SessionException.Code;
import io.winnow.session.Sessions.Pushed;
import io.winnow.testing.Batches;
import io.winnow.testing.Workload;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Large batches are applied while they are written, and snapshots are written after the reply. */
@Timeout(60)
class OverlappedWriteTest {
    private static final int LARGE = 2500;

    private final Node node = new Node();
    private final Node twin = new Node();

    @BeforeEach
    void writeOnOtherThreads() {
        node.writers = write -> new Thread(write).start();
    }

    @ParameterizedTest
    @MethodSource("io.winnow.testing.Workload#all")
    void storesWhatWritingFirstWould(Workload workload) {
        node.create("a", workload.config());
        twin.create("a", workload.config());
        for (int batch = 0; batch < 6; batch++) {
            String padded = workload.batch(batch, 150) + " ".repeat(40_000);
            assertThat(node.push("a", padded)).isEqualTo(twin.push("a", workload.batch(batch, 150)));
        }
        node.sessions.close();
        node.restart();

        assertThat(node.view("a")).isEqualTo(twin.view("a"));
    }

    @Test
    void aBatchThatTheDiskRefusesIsTakenBackAndTheNextIsWrittenFirst() {
        node.push("a", large(0));
        twin.push("a", large(0));
        node.store.before = failing("append", Code.DISK_FULL);

        assertFails(Code.DISK_FULL, () -> node.push("a", large(1), "key"));
        assertThat(node.sessions.list(null, 1).sessions().get(0).fault()).isNull();
        assertThat(node.view("a")).isEqualTo(twin.view("a"));

        node.writers = write -> {
            throw new AssertionError("the batch would be applied, and taken back, again");
        };
        assertFails(Code.DISK_FULL, () -> node.push("a", large(1), "key"));

        node.writers = Runnable::run;
        node.store.heal();
        assertThat(node.push("a", large(1), "key")).isEqualTo(twin.push("a", large(1)));
    }

    @Test
    void aWriteWhoseAnswerWasLostIsAppliedOnce() {
        node.push("a", large(0));
        node.store.after = failing("append", Code.UNAVAILABLE);
        assertFails(Code.UNAVAILABLE, () -> node.push("a", large(1), "key"));
        node.store.heal();

        assertThat(node.push("a", large(1), "key").lastSeq()).isEqualTo(2 * LARGE);
    }

    @Test
    void nobodyLearnsOfABatchBeforeItIsSynced() {
        node.push("a", large(0));
        CompletableFuture<Void> disk = new CompletableFuture<>();
        node.store.before = write -> disk.join();
        CompletableFuture<Pushed> first = inBackground(() -> node.push("a", large(1), "key"));
        Awaitility.await().until(() -> node.scrape().contains("winnow_update_seconds_count{algorithm=\"winnow\"} 2"));

        CompletableFuture<Pushed> repeat = inBackground(() -> node.push("a", large(1), "key"));
        CompletableFuture<Summary> query = inBackground(() -> node.summary("a"));
        Awaitility.await()
                .during(Duration.ofMillis(300))
                .until(() -> !first.isDone() && !repeat.isDone() && !query.isDone());
        assertThat(node.seen("a")).isEqualTo(LARGE);

        disk.complete(null);
        assertThat(repeat.join()).isEqualTo(first.join());
        assertThat(query.join().lastSeq()).isEqualTo(2 * LARGE);
    }

    @Test
    void neitherTheReplyNorAReadWaitsForTheSnapshotButTheNextWriteDoes() {
        node.create("a", "");
        CompletableFuture<Void> disk = new CompletableFuture<>();
        node.store.before = write -> {
            if (write.equals("compact")) {
                disk.join();
            }
        };
        node.push("a", large(0));
        assertThat(inBackground(() -> node.summary("a"))).succeedsWithin(Duration.ofSeconds(30));

        CompletableFuture<Pushed> next = inBackground(() -> node.push("a", "[1, 2, 3, 4]"));
        Awaitility.await().during(Duration.ofMillis(300)).until(() -> !next.isDone());
        disk.complete(null);

        assertThat(next.join().lastSeq()).isEqualTo(LARGE + 1);
        assertThat(node.store.read("a").orElseThrow().journal()).hasSize(1);
    }

    private static String large(int batch) {
        return Batches.vectors(batch, LARGE, 4);
    }

    private static <T> CompletableFuture<T> inBackground(Supplier<T> call) {
        return CompletableFuture.supplyAsync(call, task -> new Thread(task).start());
    }
}
