package io.winnow.cluster.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

class KafkaSettingsTest {
    private static int transactionTimeout(String setting, String value) {
        var source = new MapConfigurationPropertySource(Map.of(
                "c.bootstrap-servers",
                "127.0.0.1:1",
                "c.advertised-url",
                "http://127.0.0.1:2",
                "c.kafka." + setting,
                value));
        ClusterProperties cluster = new Binder(source).bindOrCreate("c", ClusterProperties.class);
        return new ProducerConfig(new KafkaSettings(cluster).writer(0)).getInt("transaction.timeout.ms");
    }

    @Test
    void transactionMayLastForALargeSnapshotUnlessTheUserSaysOtherwise() {
        assertThat(transactionTimeout("linger.ms", "1")).isEqualTo(600_000);
        assertThat(transactionTimeout("transaction.timeout.ms", "90000")).isEqualTo(90_000);
        assertThat(transactionTimeout("producer.transaction.timeout.ms", "80000"))
                .isEqualTo(80_000);
    }
}
