package io.winnow.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.testing.PackagedService;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A cluster of packaged nodes on the shared broker. */
public final class Nodes implements AutoCloseable {
    static final int PARTITIONS = 6;
    public static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Path folder;
    private final String id;
    private final UnaryOperator<PackagedService> setUp;
    private final List<PackagedService> started = new ArrayList<>();
    private final List<PackagedService> live = new CopyOnWriteArrayList<>();

    Nodes(Path folder, String id) {
        this(
                folder,
                id,
                node -> node.flags(
                        "--winnow.cluster.bootstrap-servers=" + Broker.shared().address()));
    }

    /** {@code setUp} must name the broker. */
    Nodes(Path folder, String id, UnaryOperator<PackagedService> setUp) {
        this.folder = folder;
        this.id = id;
        this.setUp = setUp;
    }

    /** Starts more nodes at once, and returns the last when all are ready. */
    PackagedService add(int count) {
        List<PackagedService> added = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            var node = new PackagedService(folder.resolve("node" + started.size()))
                    .flags(
                            "--winnow.cluster.id=" + id,
                            "--winnow.cluster.partitions=" + PARTITIONS,
                            "--winnow.cluster.replication-factor=1");
            started.add(node);
            added.add(setUp.apply(node).launch());
        }
        added.forEach(PackagedService::awaitReady);
        live.addAll(added);
        return added.get(count - 1);
    }

    /** The nodes that clients may call. */
    List<PackagedService> live() {
        return live;
    }

    /** Waits until every node serves some of {@link #sessionsInEveryPartition}, and each of those is on one heap. */
    void awaitSpread(int sessions, String... headers) {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(500)).untilAsserted(() -> {
            int total = 0;
            for (PackagedService node : live) {
                int held = sessionsOn(node, headers);
                assertThat(held).as("sessions on port %d", node.port()).isPositive();
                assertThat(node.call("GET", "/v1/sessions", "", headers).statusCode())
                        .isEqualTo(200);
                total += held;
            }
            assertThat(total).isEqualTo(sessions);
        });
    }

    /** All that the nodes have logged, for a failure's message. */
    String logs() {
        return String.join(
                "\n----\n", started.stream().map(PackagedService::log).toList());
    }

    @Override
    public void close() {
        started.forEach(PackagedService::close);
    }

    /** One name for each partition, in the partitions' order. */
    static List<String> sessionsInEveryPartition(String prefix) {
        return IntStream.range(0, PARTITIONS)
                .mapToObj(partition -> IntStream.iterate(0, i -> i + 1)
                        .mapToObj(i -> prefix + i)
                        .filter(name -> Cluster.partitionOf(name, PARTITIONS) == partition)
                        .findFirst()
                        .orElseThrow())
                .toList();
    }

    /** How many sessions a node has on its heap. */
    static int sessionsOn(PackagedService node, String... headers) throws IOException, InterruptedException {
        return node.call("GET", "/actuator/prometheus", "", headers)
                .body()
                .lines()
                .filter(line -> line.startsWith("winnow_sessions "))
                .mapToInt(line -> (int) Double.parseDouble(line.substring(line.indexOf(' '))))
                .sum();
    }

    /** Repeats a request while it gets a 503 or no answer, as a client should, and insists on success. */
    static JsonNode patiently(Callable<HttpResponse<String>> request) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            assertThat(deadline - System.nanoTime())
                    .as("time left to be served")
                    .isPositive();
            try {
                HttpResponse<String> reply = request.call();
                if (reply.statusCode() != 503) {
                    assertThat(reply.statusCode()).as(reply.body()).isBetween(200, 299);
                    return JsonMapper.shared().readTree(reply.body());
                }
                assertThat(reply.headers().firstValue("Retry-After")).isPresent();
            } catch (IOException nodeDied) {
                // A node may be killed under a request.
            }
            Thread.sleep(250);
        }
    }
}
