package io.winnow.cluster.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.winnow.cluster.Broker;
import io.winnow.cluster.Nodes;
import io.winnow.cluster.kafka.ClusterProperties;
import io.winnow.cluster.kafka.KafkaSettings;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("cluster")
class TopicIntakeTest {
    private record Push(String key, String body) {}

    @Test
    void aSuccessorRepeatsAnUnfinishedRoundExactlyThoughMoreRecordsHaveCome() throws Exception {
        var cluster = new ClusterProperties(
                List.of(Broker.shared().address()), "rounds", null, 1, (short) 1, "rounds", null, Map.of());
        var status = new AtomicInteger(503);
        List<Push> pushes = new CopyOnWriteArrayList<>();
        var owner = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        owner.createContext("/v1/sessions/s/items", exchange -> {
            try (exchange) {
                String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
                pushes.add(new Push(exchange.getRequestHeaders().getFirst("Idempotency-Key"), body));
                exchange.sendResponseHeaders(status.get(), -1);
            }
        });
        owner.start();
        URI url = URI.create("http://127.0.0.1:" + owner.getAddress().getPort());
        var sender = new TopicRecordSender(session -> url, null);
        try (var producer = new KafkaProducer<byte[], byte[]>(new KafkaSettings(cluster).producer())) {
            send(producer, "[1]", "[2]");
            try (var first = new TopicIntake(cluster, "rounds", sender)) {
                first.start();
                await().atMost(Nodes.PATIENCE).until(() -> !pushes.isEmpty());
                send(producer, "[3]", "[4]");
                int before = pushes.size();
                await().atMost(Nodes.PATIENCE).until(() -> pushes.size() > before + 1);
            }
            Push unanswered = pushes.get(0);
            assertThat(pushes).containsOnly(unanswered);
            pushes.clear();
            status.set(200);

            try (var successor = new TopicIntake(cluster, "rounds", sender)) {
                successor.start();
                await().atMost(Nodes.PATIENCE)
                        .until(() ->
                                pushes.stream().anyMatch(push -> push.body().contains("[4]")));
            }

            assertThat(pushes.get(0)).isEqualTo(unanswered);
            assertThat(pushes.stream().flatMap(push -> push.body().lines()))
                    .containsExactly("[1]", "[2]", "[3]", "[4]");
        } finally {
            owner.stop(0);
        }
    }

    private static void send(KafkaProducer<byte[], byte[]> producer, String... values) throws Exception {
        for (String value : values) {
            producer.send(new ProducerRecord<>("rounds", new byte[] {'s'}, value.getBytes(UTF_8)))
                    .get();
        }
    }
}
