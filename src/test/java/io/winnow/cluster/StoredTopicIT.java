package io.winnow.cluster;

import static io.winnow.testing.FormatFixtures.path;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.ApiClient;
import io.winnow.testing.FormatFixtures;
import io.winnow.testing.PackagedService;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Opens the topic that every format version wrote, record for record. {@code -Dnew.format=N} adds one to the fixtures
 * that {@code StoredFormatTest} has made.
 */
@Tag("cluster")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StoredTopicIT {
    private static final String TOPIC_FILE = "topic.json.gz";
    private static final String DELETED = "deleted";

    @TempDir
    private Path folder;

    record Entry(int partition, String key, byte @Nullable [] value) {}

    @ParameterizedTest
    @MethodSource("io.winnow.testing.FormatFixtures#all")
    void aTopicOpensWholeAndAgainOnceItHasNewRecords(FormatFixtures format) throws Exception {
        String id = "format-" + format.folder().getFileName();
        try (InputStream in = new GZIPInputStream(Files.newInputStream(format.file(TOPIC_FILE)))) {
            write(id + "-sessions", JsonMapper.shared().readValue(in, Entry[].class));
        }
        var sessions = format.sessions();

        try (var nodes = new Nodes(folder, id)) {
            PackagedService first = nodes.add(1);
            nodes.awaitSpread(sessions.size());
            first.client().get(path(DELETED)).refused(404, "session_not_found");
            sessions.forEach((name, expected) -> expected.verify(first.client(), name));
            List<JsonNode> picks = picks(first, sessions.keySet());

            first.terminate();
            first.awaitExit();

            assertThat(picks(nodes.add(1), sessions.keySet())).isEqualTo(picks);
        }
    }

    @Test
    @Order(1)
    @EnabledIfSystemProperty(named = "new.format", matches = "\\d+")
    void addTheTopicOfANewFormat() throws IOException {
        FormatFixtures format = FormatFixtures.ofNewFormat();
        try (var nodes = new Nodes(folder, "new-format")) {
            ApiClient api = nodes.add(1).client();
            api.post(path(DELETED) + "/items", "[1]").ok();
            api.delete(path(DELETED)).ok();
            assertThat(FormatFixtures.fill(api)).isEqualTo(format.sessions());
        }
        Path file = format.file(TOPIC_FILE);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
            JsonMapper.shared().writeValue(out, read("new-format-sessions"));
        }
    }

    private static List<JsonNode> picks(PackagedService node, Iterable<String> sessions) throws Exception {
        List<JsonNode> picks = new ArrayList<>();
        for (String name : sessions) {
            JsonNode summary = Nodes.patiently(() -> node.call("GET", path(name) + "/summary", ""));
            picks.add(summary.required("items"));
            picks.add(summary.at("/stats/itemsSeen"));
        }
        return picks;
    }

    private static void write(String topic, Entry[] entries) throws Exception {
        Map<String, Object> client = Map.of("bootstrap.servers", Broker.shared().address());
        try (var admin = Admin.create(client);
                var producer = new KafkaProducer<>(client, new StringSerializer(), new ByteArraySerializer())) {
            var compacted =
                    new NewTopic(topic, Nodes.PARTITIONS, (short) 1).configs(Map.of("cleanup.policy", "compact"));
            admin.createTopics(List.of(compacted)).all().get();
            for (Entry entry : entries) {
                producer.send(new ProducerRecord<>(topic, entry.partition(), entry.key(), entry.value()))
                        .get();
            }
        }
    }

    private static List<Entry> read(String topic) {
        Map<String, Object> client =
                Map.of("bootstrap.servers", Broker.shared().address(), "isolation.level", "read_committed");
        var partitions = IntStream.range(0, Nodes.PARTITIONS)
                .mapToObj(number -> new TopicPartition(topic, number))
                .toList();
        List<Entry> entries = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(client, new StringDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            var ends = consumer.endOffsets(partitions);
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                consumer.poll(Duration.ofSeconds(1))
                        .forEach(record -> entries.add(new Entry(record.partition(), record.key(), record.value())));
            }
        }
        return entries;
    }
}
