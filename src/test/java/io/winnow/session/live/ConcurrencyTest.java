package io.winnow.session.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.core.Extract;
import io.winnow.input.fault.InputException;
import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.testing.Parallel;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ConcurrencyTest {
    private final Node node = new Node();
    private final CompletableFuture<Void> syncEnds = new CompletableFuture<>();

    @Test
    void concurrentWritersGetEachSeqOnceFromTheFirstBatchOn() {
        Queue<Long> seqs = new ConcurrentLinkedQueue<>();
        Parallel.run(8, writer -> {
            for (int i = 0; i < 50; i++) {
                seqs.add(node.push("a", "[" + writer + ", " + i + "]").firstSeq());
                node.summary("a");
            }
        });
        Node.View before = node.view("a");
        node.restart();

        assertThat(seqs)
                .containsExactlyInAnyOrderElementsOf(
                        LongStream.rangeClosed(1, 400).boxed().toList());
        assertThat(node.view("a")).isEqualTo(before);
    }

    @Test
    void batchesThatWaitShareOneWriteAndFailAlone() throws Exception {
        node.push("a", "[0]");
        holdASyncOf("a");
        List<FutureTask<Long>> waiting = IntStream.range(0, 6)
                .mapToObj(i -> startAndBlock(
                        () -> node.push("a", i == 2 ? "[1, 2]" : "[" + i + "]").lastSeq()))
                .toList();
        syncEnds.complete(null);

        assertThat(waiting.get(5).get()).isEqualTo(7);
        assertThat(waiting.get(2))
                .failsWithin(Duration.ofMinutes(1))
                .withThrowableThat()
                .withCauseInstanceOf(InputException.class);
        assertThat(node.store.read("a").orElseThrow().journal()).hasSize(2);
    }

    @Test
    void twoWaitingBatchesWithOneKeyAreAppliedOnce() throws Exception {
        node.push("a", "[0]");
        holdASyncOf("a");
        FutureTask<Long> first =
                startAndBlock(() -> node.push("a", "[1]", "key").lastSeq());
        FutureTask<Long> again =
                startAndBlock(() -> node.push("a", "[1]", "key").lastSeq());
        syncEnds.complete(null);

        assertThat(List.of(first.get(), again.get(), node.seen("a"))).containsOnly(3L);
    }

    @Test
    void aBatchThatWaitedIsReadUnderTheLayoutThatTheFirstFixed() throws Exception {
        node.create("a", "");
        node.store.before = write -> syncEnds.join();
        startAndBlock(() -> node.push("a", "x,y\n1,2\n"));
        FutureTask<?> reordered = startAndBlock(() -> node.push("a", "y,x\n4,3\n"));
        syncEnds.complete(null);
        reordered.get();

        assertThat(node.sessions
                        .extract("a", null, Extract.Part.SAMPLE)
                        .value()
                        .sample()
                        .get(1)
                        .vector()
                        .toArray())
                .containsExactly(3, 4);
    }

    @Test
    void aBusySessionHoldsUpNeitherOthersNorAScrape() {
        node.push("a", "[0]");
        node.push("b", "[0]");
        holdASyncOf("a");

        assertThat(node.summary("b").picks()).hasSize(1);
        assertThat(node.seen("a")).as("nothing shows before it is synced").isOne();
        assertThat(node.names()).containsExactly("a", "b");
        assertThat(node.scrape()).contains("winnow_items_total{session=\"a\"} 1.0");
        syncEnds.complete(null);
    }

    @Test
    void creatingPushingAndDeletingAtOnceLeaksNothing() {
        Parallel.run(6, thread -> {
            for (int i = 0; i < 100; i++) {
                try {
                    switch (thread % 3) {
                        case 0 -> node.push("a", "[" + i + "]");
                        case 1 -> node.create("a", "");
                        default -> node.sessions.delete("a");
                    }
                } catch (SessionException e) {
                    assertThat(List.of(thread % 3, e.code())).containsExactly(2, Code.SESSION_NOT_FOUND);
                }
            }
        });
        node.push("a", "[1]");
        node.sessions.delete("a");

        assertThat(node.store.names()).isEmpty();
        assertThat(node.host.bytesInUse()).isZero();
        assertThat(node.scrape()).doesNotContain("session=").contains("winnow_sessions 0.0");
    }

    private void holdASyncOf(String name) {
        node.store.before = write -> syncEnds.join();
        startAndBlock(() -> node.push(name, "[9]"));
    }

    /** Starts a call, and returns once it waits. */
    private static <T> FutureTask<T> startAndBlock(Supplier<T> call) {
        FutureTask<T> task = new FutureTask<>(call::get);
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        await().pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofMinutes(1))
                .until(() -> thread.getState() == Thread.State.WAITING);
        return task;
    }
}
