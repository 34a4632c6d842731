package io.winnow.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.testing.PackagedService;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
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

/** Two nodes as they would be deployed: with keys, and reaching the broker through SASL with the least rights. */
@Tag("cluster")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TopicIntakeIT {
    private static final String TOPIC = "readings";
    private static final String[] READ = {"Authorization", "Bearer key-for-reading-0123456789"};
    private static final String[] ADMIN = {"Authorization", "Bearer key-for-everything-0123456789"};

    private final List<String> sessions = Nodes.sessionsInEveryPartition("t");
    private Map<String, Object> client;
    private KafkaProducer<String, String> producer;
    private Nodes nodes;

    @BeforeAll
    void startTwoNodes(@TempDir Path folder) throws Exception {
        client = Map.of("bootstrap.servers", Broker.shared().address());
        try (var admin = Admin.create(client)) {
            admin.createTopics(List.of(new NewTopic(TOPIC, 4, (short) 1))).all().get();
            admin.createAcls(documentedRights()).all().get();
        }
        producer = new KafkaProducer<>(client, new StringSerializer(), new StringSerializer());
        nodes = new Nodes(
                folder,
                "intake",
                node -> node.flags(
                                "--winnow.cluster.bootstrap-servers="
                                        + Broker.shared().saslAddress(),
                                "--winnow.cluster.items-topic=" + TOPIC,
                                "--winnow.cluster.kafka.security.protocol=SASL_PLAINTEXT",
                                "--winnow.cluster.kafka.sasl.mechanism=PLAIN",
                                "--winnow.cluster.kafka.request.timeout.ms=30000",
                                "--winnow.keys.read=" + READ[1].substring("Bearer ".length()),
                                // As a secret that was saved from an editor ends.
                                "--winnow.keys.admin=" + ADMIN[1].substring("Bearer ".length()) + "\r\n")
                        .environment(Map.of(
                                "WINNOW_CLUSTER_KAFKA_SASL_JAAS_CONFIG",
                                "org.apache.kafka.common.security.plain.PlainLoginModule required"
                                        + " username=\"winnow\" password=\"sesame\";")));
        PackagedService node = nodes.add(2);
        for (String session : sessions) {
            Nodes.patiently(() -> node.call("PUT", "/v1/sessions/" + session, "", ADMIN));
        }
        nodes.awaitSpread(sessions.size(), READ);
    }

    @AfterAll
    void stopNodes() {
        producer.close();
        nodes.close();
    }

    @Test
    @Order(1)
    void aForwardedRequestHasItsCallersRightsAndNoMore() throws Exception {
        PackagedService node = nodes.live().get(0);
        for (String session : sessions) {
            String path = "/v1/sessions/" + session;
            Nodes.patiently(() -> node.call("GET", path, "", READ));
            assertThat(node.call("GET", path, "").statusCode()).isEqualTo(401);
            assertThat(node.call("GET", path, "", "Winnow-Forwarded", "true").statusCode())
                    .isEqualTo(401);
            assertThat(node.call("DELETE", path, "", READ).statusCode()).isEqualTo(403);
        }
    }

    @Test
    @Order(2)
    void goodRecordsArriveInOrderAndBadOnesAreSentBackWithTheReason() throws Exception {
        for (String value : List.of("[1, 2]", "[3, 4]", "[5]", "[6, 7]", "{\"vector\": [8,", "[[8, 9], [10, 11]]")) {
            producer.send(new ProducerRecord<>(TOPIC, "mixed", value));
        }
        var table = new ProducerRecord<>(TOPIC, "mixed", "12;13");
        table.headers().add("content-type", "text/csv".getBytes(UTF_8));
        producer.send(table);
        producer.send(new ProducerRecord<>(TOPIC, "../no name", "[1, 2]"));
        producer.send(new ProducerRecord<>(TOPIC, null, "[1, 2]"));
        for (String line : List.of("12:00:01,5 disk full", "12:00:02,7 disk ok", "[warn] fan stopped")) {
            producer.send(new ProducerRecord<>(TOPIC, "logs", line));
        }

        awaitItems("mixed", 6);
        awaitItems("logs", 3);
        assertThat(get("mixed", "/sample").findValues("vector"))
                .map(JsonNode::toString)
                .containsExactly("[1,2]", "[3,4]", "[6,7]", "[8,9]", "[10,11]", "[12,13]");
        assertThat(get("logs", "/sample").findValuesAsString("text"))
                .containsExactly("12:00:01,5 disk full", "12:00:02,7 disk ok", "[warn] fan stopped");
        List<ConsumerRecord<String, String>> letters = deadLetters(4);
        assertThat(letters)
                .map(letter -> letter.key() + " " + letter.value() + " " + header(letter, "winnow.code"))
                .containsOnly(
                        "mixed [5] invalid_item",
                        "mixed {\"vector\": [8, malformed_body",
                        "../no name [1, 2] invalid_name",
                        "null [1, 2] invalid_name");
        assertThat(letters).allSatisfy(letter -> {
            assertThat(header(letter, "winnow.reason")).isNotBlank();
            assertThat(header(letter, "winnow.topic")).isEqualTo(TOPIC);
            assertThat(header(letter, "winnow.offset")).containsOnlyDigits();
        });
    }

    @Test
    @Order(3)
    void everyRecordIsAppliedOnceThoughANodeIsKilled() throws Exception {
        int each = 3000;
        for (int i = 1; i <= each; i++) {
            for (String session : sessions) {
                producer.send(new ProducerRecord<>(TOPIC, session, "{\"id\": %d, \"vector\": [%d]}".formatted(i, i)));
            }
        }
        await().atMost(Nodes.PATIENCE).until(() -> itemsSeen(sessions.get(0)) > 0);
        nodes.live().remove(1).kill();

        for (String session : sessions) {
            awaitItems(session, each);
            assertThat(get(session, "/sample").path("items"))
                    .isNotEmpty()
                    .allMatch(item ->
                            item.path("id").asString().equals(item.path("seq").toString()));
        }
        assertThat(nodes.logs()).doesNotContain("sesame", "key-for-", "[hidden]", "uthoriz");
    }

    /** The table in docs/scaling.md. */
    private static List<AclBinding> documentedRights() {
        return Stream.of(
                        allow(ResourceType.TOPIC, "intake-sessions", "read", "write", "describe_configs", "create"),
                        allow(ResourceType.GROUP, "intake", "read"),
                        allow(ResourceType.TRANSACTIONAL_ID, "intake-sessions-", "write"),
                        allow(ResourceType.TOPIC, TOPIC, "read"),
                        allow(ResourceType.GROUP, "intake-items", "read"),
                        allow(ResourceType.TOPIC, "intake-dead-letters", "write", "create"))
                .flatMap(rights -> rights)
                .toList();
    }

    private static Stream<AclBinding> allow(ResourceType type, String name, String... operations) {
        var resource = new ResourcePattern(type, name, name.endsWith("-") ? PatternType.PREFIXED : PatternType.LITERAL);
        return Stream.of(operations)
                .map(AclOperation::fromString)
                .map(operation -> new AccessControlEntry("User:winnow", "*", operation, AclPermissionType.ALLOW))
                .map(entry -> new AclBinding(resource, entry));
    }

    private void awaitItems(String session, long count) throws Exception {
        await().atMost(Nodes.PATIENCE).ignoreExceptions().until(() -> itemsSeen(session) >= count);
        assertThat(itemsSeen(session)).isEqualTo(count);
    }

    private long itemsSeen(String session) throws Exception {
        return get(session, "").at("/stats/itemsSeen").asLong();
    }

    private JsonNode get(String session, String route) throws Exception {
        return Nodes.patiently(() -> nodes.live().get(0).call("GET", "/v1/sessions/" + session + route, "", READ));
    }

    private List<ConsumerRecord<String, String>> deadLetters(int count) {
        try (var consumer = new KafkaConsumer<>(client, new StringDeserializer(), new StringDeserializer())) {
            var partitions = List.of(new TopicPartition("intake-dead-letters", 0));
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            List<ConsumerRecord<String, String>> letters = new ArrayList<>();
            await().atMost(Nodes.PATIENCE).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(500)).forEach(letters::add);
                return letters.size() >= count;
            });
            return letters;
        }
    }

    private static String header(ConsumerRecord<String, String> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }
}
