package io.winnow.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.PackagedService;
import io.winnow.testing.Workload;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import tools.jackson.databind.JsonNode;

/** Feeds one session through random nodes, and checks each reply against what has been acknowledged. */
final class Writer {
    static final int BATCH = 20;

    private final String session;
    private final Workload workload;
    private final List<PackagedService> nodes;
    private final Random random = new Random(1);
    private final CompletableFuture<Void> done;
    private volatile boolean stopping;
    private volatile int acknowledged;

    Writer(String session, Workload workload, List<PackagedService> nodes) {
        this.session = session;
        this.workload = workload;
        this.nodes = nodes;
        this.done = new CompletableFuture<>();
        var thread = new Thread(this::run, "writer-" + session);
        thread.setDaemon(true);
        thread.start();
    }

    /** How many batches have been acknowledged and read back. Throws what stopped the writer, if anything did. */
    int acknowledged() {
        done.getNow(null);
        return acknowledged;
    }

    void stop() {
        stopping = true;
        done.join();
    }

    String path() {
        return "/v1/sessions/" + session;
    }

    String settings() {
        return workload.config();
    }

    /** The same for the same number, so that a twin can be fed later. */
    String batch(int number) {
        return workload.batch(number, BATCH);
    }

    private void run() {
        try {
            while (!stopping) {
                int number = acknowledged;
                long lastSeq = (number + 1L) * BATCH;
                JsonNode receipt = Nodes.patiently(() ->
                        anyNode().call("POST", path() + "/items", batch(number), "Idempotency-Key", "b" + number));
                assertThat(receipt.path("lastSeq").asLong())
                        .as("%s: lost or doubled", session)
                        .isEqualTo(lastSeq);
                JsonNode summary = Nodes.patiently(() -> anyNode().call("GET", path() + "/summary", ""));
                assertThat(summary.at("/window/lastSeq").asLong())
                        .as("%s: stale", session)
                        .isEqualTo(lastSeq);
                acknowledged = number + 1;
                // Leaves the two cores that a test may have to the nodes that are starting.
                Thread.sleep(100);
            }
            done.complete(null);
        } catch (Exception | AssertionError e) {
            done.completeExceptionally(e);
        }
    }

    private PackagedService anyNode() {
        List<PackagedService> now = List.copyOf(nodes);
        return now.get(random.nextInt(now.size()));
    }
}
