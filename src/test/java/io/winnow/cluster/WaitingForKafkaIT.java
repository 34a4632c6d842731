package io.winnow.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.testing.PackagedService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A node that starts before Kafka can serve it waits, and tells both its log and its callers why. */
@Tag("cluster")
class WaitingForKafkaIT {
    @TempDir
    private Path folder;

    @Test
    void joinsOnceTheBrokersNameResolves() throws Exception {
        // The node looks names up in this file and nowhere else.
        Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n");
        try (var node = node(Broker.shared().address().replace("127.0.0.1", "kafka.test"))
                .jvmOptions("-Djdk.net.hosts.file=" + hosts, "-Dsun.net.inetaddr.negative.ttl=0")
                .launch()) {
            assertWaits(node, "name resolves");

            Files.writeString(hosts, "127.0.0.1 localhost kafka.test\n");

            node.awaitReady();
            Nodes.patiently(() -> node.call("POST", "/v1/sessions/a/items", "[1]"));
        }
    }

    @Test
    void namesTheSettingsThatALoneBrokerNeeds() throws IOException {
        Broker lone = Broker.withDefaultReplication();
        try (var node = node(lone.address()).launch()) {
            assertWaits(node, "transaction.state.log.replication.factor");
        } finally {
            lone.kill();
        }
    }

    private PackagedService node(String broker) {
        return new PackagedService(folder)
                .flags(
                        "--winnow.cluster.bootstrap-servers=" + broker,
                        "--winnow.cluster.id=waiting",
                        "--winnow.cluster.partitions=1",
                        "--winnow.cluster.replication-factor=1");
    }

    private static void assertWaits(PackagedService node, String reason) {
        node.awaitListening();
        await().atMost(Nodes.PATIENCE)
                .untilAsserted(() -> node.client().get("/v1/sessions/a").refused(503, "unavailable", reason));
        assertThat(node.log()).contains(reason);
        assertThat(node.client().get("/actuator/health/readiness").status()).isEqualTo(503);
    }
}
