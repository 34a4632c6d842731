package io.winnow.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.testing.PackagedService;
import io.winnow.testing.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One story: three nodes under load meet one misfortune after another. {@link Writer} checks every reply. */
@Tag("cluster")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FailoverIT {
    private static final Duration PROMISE = Duration.ofSeconds(30);
    private static final List<String> WORKLOADS =
            List.of("winnow", "logs", "budget", "features", "given", "event-time-quota");

    private final List<String> sessions = Nodes.sessionsInEveryPartition("s");
    private final List<Writer> writers = new ArrayList<>();
    private Path folder;
    private Nodes nodes;

    @BeforeAll
    void startThreeNodesUnderLoad(@TempDir Path temporary) throws Exception {
        folder = temporary;
        nodes = new Nodes(folder, "failover");
        PackagedService node = nodes.add(3);
        for (String session : sessions) {
            Workload workload = Workload.named(WORKLOADS.get(writers.size()));
            Nodes.patiently(() -> node.call("PUT", "/v1/sessions/" + session, workload.config()));
            writers.add(new Writer(session, workload, nodes.live()));
        }
        nodes.awaitSpread(sessions.size());
    }

    @AfterAll
    void stopNodes() {
        nodes.close();
    }

    @Test
    @Order(1)
    void everyPartitionHasAStandby() {
        await().atMost(Nodes.PATIENCE).untilAsserted(() -> {
            for (int partition = 0; partition < Nodes.PARTITIONS; partition++) {
                String task = "0_" + partition;
                assertThat(nodes.live())
                        .filteredOn(node -> holdsCopy(node, task))
                        .hasSizeGreaterThanOrEqualTo(2);
            }
        });
    }

    @Test
    @Order(2)
    void aNodeIsKilled() {
        nodes.live().remove(0).kill();

        assertAllServedAgain("kill -9");
    }

    @Test
    @Order(3)
    void aNodeIsAdded() {
        nodes.add(1);

        assertAllServedAgain("a new node");
    }

    @Test
    @Order(4)
    void aNodeFreezesAndThawsWithOldSessionsOnItsHeap() throws Exception {
        PackagedService frozen = nodes.live().remove(0);
        // Lets the requests that it was sent end, since a client of a frozen node can only time out.
        awaitProgress(Nodes.PATIENCE);
        signal("STOP", frozen);
        var answers = new ArrayList<CompletableFuture<Void>>();
        try {
            awaitProgress(PROMISE);
            // These wait in its socket, and race its discovery that the partitions have gone.
            writers.forEach(writer -> answers.add(readsAtLeast(frozen, writer, writer.acknowledged())));
        } finally {
            signal("CONT", frozen);
        }
        answers.forEach(CompletableFuture::join);
        nodes.live().add(frozen);

        assertAllServedAgain("a thaw");
    }

    @Test
    @Order(5)
    void theBrokerIsKilledAndRestarted() throws Exception {
        Broker.shared().kill();
        try {
            await().atMost(Nodes.PATIENCE)
                    .untilAsserted(() -> assertThat(nodes.live()
                                    .get(0)
                                    .call("GET", writers.get(0).path() + "/summary", "")
                                    .statusCode())
                            .isEqualTo(503));
        } finally {
            Broker.shared().start();
        }

        assertAllServedAgain("the broker's restart");
    }

    @Test
    @Order(6)
    void aNodeIsAskedToStop() {
        PackagedService leaving = nodes.live().remove(0);
        leaving.terminate();
        leaving.awaitExit();

        assertAllServedAgain("SIGTERM");
    }

    @Test
    @Order(7)
    void everySessionEndsAsOnASingleNode() throws Exception {
        writers.forEach(Writer::stop);
        try (PackagedService single = new PackagedService(folder.resolve("single")).start()) {
            for (Writer writer : writers) {
                single.call("PUT", writer.path(), writer.settings());
                for (int number = 0; number < writer.acknowledged(); number++) {
                    single.call("POST", writer.path() + "/items", writer.batch(number));
                }
                for (String view : List.of("/summary", "/digest")) {
                    assertThat(read(nodes.live().get(0), writer.path() + view))
                            .isEqualTo(read(single, writer.path() + view));
                }
            }
        }
    }

    /** A reply without its statistics, which describe the process. */
    private static JsonNode read(PackagedService node, String path) throws Exception {
        ObjectNode reply = (ObjectNode) Nodes.patiently(() -> node.call("GET", path, ""));
        assertThat(reply.has("groups") ? reply.get("groups") : reply.get("items"))
                .as(path)
                .isNotEmpty();
        return reply.without("stats");
    }

    private void assertAllServedAgain(String event) {
        long start = System.nanoTime();
        awaitProgress(PROMISE);
        System.out.printf("All sessions were served %.1f s after %s%n", (System.nanoTime() - start) / 1e9, event);
        nodes.awaitSpread(sessions.size());
    }

    /** Two batches, since one may have been under way. */
    private void awaitProgress(Duration limit) {
        List<Integer> before = writers.stream().map(Writer::acknowledged).toList();
        try {
            await().atMost(limit)
                    .until(() -> writers.stream()
                            .allMatch(writer -> writer.acknowledged() >= before.get(writers.indexOf(writer)) + 2));
        } catch (RuntimeException e) {
            throw new AssertionError(e + "\n" + nodes.logs(), e);
        }
    }

    private static CompletableFuture<Void> readsAtLeast(PackagedService node, Writer writer, int batches) {
        Runnable read = () -> {
            try {
                JsonNode summary = Nodes.patiently(() -> node.call("GET", writer.path() + "/summary", ""));
                assertThat(summary.at("/window/lastSeq").asLong()).isGreaterThanOrEqualTo(batches * Writer.BATCH);
            } catch (Exception e) {
                throw new CompletionException(e);
            }
        };
        return CompletableFuture.runAsync(read, task -> new Thread(task).start());
    }

    private static boolean holdsCopy(PackagedService node, String task) {
        try (var found = Files.find(node.dataDirectory(), 4, (path, attributes) -> path.endsWith(task))) {
            return found.findAny().isPresent();
        } catch (IOException e) {
            return false;
        }
    }

    private static void signal(String name, PackagedService node) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + node.pid())
                        .start()
                        .waitFor())
                .isZero();
    }
}
