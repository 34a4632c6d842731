package io.winnow.cluster.kafka;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings under {@code winnow.cluster}.
 *
 * @param id tells this cluster's topics and groups from those of others on the same brokers
 * @param advertisedUrl where the other nodes reach this one; by default the address that it listens on
 * @param partitions used when the topic is created, as is {@code replicationFactor}
 * @param kafka settings for every Kafka client, which override ours where that is safe
 */
@ConfigurationProperties(prefix = "winnow.cluster", ignoreUnknownFields = false)
public record ClusterProperties(
        List<String> bootstrapServers,
        @DefaultValue("winnow") String id,
        @Nullable URI advertisedUrl,
        @DefaultValue("12") int partitions,
        @DefaultValue("3") short replicationFactor,
        @Nullable String itemsTopic,
        @Nullable String deadLetterTopic,
        @DefaultValue Map<String, String> kafka) {

    public ClusterProperties {
        require(id.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,199}"), "id may hold only letters, digits, '.', '_' and '-'");
        require(partitions >= 1, "partitions must be 1 or more");
        require(replicationFactor >= 1, "replication-factor must be 1 or more");
        require(
                advertisedUrl == null
                        || (advertisedUrl.getHost() != null
                                && advertisedUrl.toString().matches("https?://[^/@?#]+:\\d+/?")),
                "advertised-url must be a scheme, a host and a port, such as http://10.0.0.7:8080");
        require(
                itemsTopic == null || !itemsTopic.equals(deadLetterTopic),
                "dead-letter-topic must differ from items-topic");
    }

    String brokers() {
        return String.join(",", bootstrapServers);
    }

    public String sessionsTopic() {
        return id + "-sessions";
    }

    String transactionalId(int partition) {
        return sessionsTopic() + "-" + partition;
    }

    public String deadLetters() {
        return deadLetterTopic != null ? deadLetterTopic : id + "-dead-letters";
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new IllegalArgumentException("winnow.cluster." + complaint);
        }
    }
}
