package io.winnow.cluster.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.cluster.Broker;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.diagnostics.FailureAnalyzedException;

@Tag("cluster")
@Timeout(180)
class PreflightTest {
    private final String id = UUID.randomUUID().toString();

    @ParameterizedTest
    @CsvSource({
        "cleanup.policy, delete",
        "cleanup.policy, 'compact,delete'",
        "delete.retention.ms, 500",
        "max.message.bytes, 500000",
        "min.insync.replicas, 2"
    })
    void refusesASessionsTopicThatWouldLoseOrRefuseData(String setting, String value) throws Exception {
        var settings = new HashMap<>(Map.of("cleanup.policy", "compact"));
        settings.put(setting, value);
        create("-sessions", settings);

        assertThatThrownBy(() -> prepare(Broker.shared().address(), 1, Map.of()))
                .isInstanceOf(FailureAnalyzedException.class)
                .hasMessageContaining(setting + "=" + value);
    }

    @Test
    void takesACompactedTopicWithKafkasDefaultsAsItIs() throws Exception {
        create("-sessions", Map.of("cleanup.policy", "compact"));

        assertThat(prepare(Broker.shared().address(), 1, Map.of()).partitions()).isEqualTo(2);
    }

    @Test
    void refusesCompactedDeadLetters() throws Exception {
        create("-dead-letters", Map.of("cleanup.policy", "compact"));

        assertThatThrownBy(() -> prepare(Broker.shared().address(), 1, Map.of()))
                .hasMessageContaining("-dead-letters has cleanup.policy=compact");
    }

    @Test
    void refusesMoreReplicasThanBrokers() {
        assertThatThrownBy(() -> prepare(Broker.shared().address(), 3, Map.of()))
                .hasRootCauseInstanceOf(InvalidReplicationFactorException.class);
    }

    @Test
    void refusesAClientWithoutRights() {
        var login = Map.of(
                "security.protocol", "SASL_PLAINTEXT",
                "sasl.mechanism", "PLAIN",
                "sasl.jaas.config",
                        "org.apache.kafka.common.security.plain.PlainLoginModule required"
                                + " username=\"winnow\" password=\"sesame\";");

        assertThatThrownBy(() -> prepare(Broker.shared().saslAddress(), 1, login))
                .isInstanceOf(FailureAnalyzedException.class)
                .hasMessageContaining("authorization failed");
    }

    @ParameterizedTest
    @CsvSource({
        "request.timeout.ms, 30000",
        "admin.request.timeout.ms, 90000",
        "default.api.timeout.ms, 9000",
        "heartbeat.interval.ms, 10000",
        "consumer.group.protocol, consumer"
    })
    void ourDefaultsGiveWayToTheUsersSettings(String setting, String value) throws Exception {
        Map<String, String> kafka = Map.of(setting, value);

        assertThat(prepare(Broker.shared().address(), 1, kafka).partitions()).isOne();
        new KafkaConsumer<>(new KafkaSettings(cluster(Broker.shared().address(), 1, kafka)).itemsConsumer()).close();
    }

    @ParameterizedTest
    @CsvSource({"request.timeout.ms, soon", "max.request.size, 100000", "compression.type, rar"})
    void namesASettingThatCannotWork(String setting, String value) {
        assertThatThrownBy(() -> prepare(Broker.shared().address(), 1, Map.of(setting, value)))
                .isInstanceOf(FailureAnalyzedException.class)
                .hasMessageContaining(setting);
    }

    private Topics.Found prepare(String broker, int replicas, Map<String, String> kafka) throws InterruptedException {
        return new Preflight(cluster(broker, replicas, kafka)).await(reason -> {});
    }

    private ClusterProperties cluster(String broker, int replicas, Map<String, String> kafka) {
        return new ClusterProperties(List.of(broker), id, null, 1, (short) replicas, "items", null, kafka);
    }

    private void create(String suffix, Map<String, String> settings) throws Exception {
        try (var admin =
                Admin.create(Map.of("bootstrap.servers", Broker.shared().address()))) {
            admin.createTopics(List.of(new NewTopic(id + suffix, 2, (short) 1).configs(settings)))
                    .all()
                    .get();
        }
    }
}
