package io.winnow.cluster.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.diagnostics.FailureAnalyzedException;

/** Creates the cluster's topics where they are missing. */
public final class Topics {
    private static final Logger LOG = LoggerFactory.getLogger(Topics.class);

    /** The sessions' topic as it is, which an earlier node may have created with other settings. */
    public record Found(Uuid id, int partitions) {}

    private Topics() {}

    /** Waits for as long as Kafka cannot be reached, and fails on what waiting cannot mend. */
    public static Found prepare(ClusterProperties cluster) throws InterruptedException {
        try (var admin = Admin.create(new KafkaSettings(cluster).admin())) {
            while (true) {
                try {
                    return prepare(admin, cluster);
                } catch (ExecutionException e) {
                    if (!(e.getCause() instanceof RetriableException)) {
                        throw refusal(cluster, e);
                    }
                    LOG.warn("Waiting for Kafka at {}: {}", cluster.brokers(), e.getMessage());
                    Thread.sleep(500);
                }
            }
        }
    }

    private static Found prepare(Admin admin, ClusterProperties cluster)
            throws ExecutionException, InterruptedException {
        String name = cluster.sessionsTopic();
        short copies = cluster.replicationFactor();
        if (cluster.itemsTopic() != null) {
            ensure(admin, new NewTopic(cluster.deadLetters(), 1, copies));
        }
        return ensure(
                admin,
                new NewTopic(name, cluster.partitions(), copies)
                        .configs(Map.of(
                                TopicConfig.CLEANUP_POLICY_CONFIG,
                                TopicConfig.CLEANUP_POLICY_COMPACT,
                                TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG,
                                copies >= 3 ? "2" : "1",
                                TopicConfig.DELETE_RETENTION_MS_CONFIG,
                                millis(KafkaSettings.TOMBSTONE_LIFE),
                                // Compaction spares the newest segment, so that one must stay small.
                                TopicConfig.SEGMENT_BYTES_CONFIG,
                                String.valueOf(64 << 20))));
    }

    /** Looks before it creates, so that topics made in advance need no right to create them. */
    private static Found ensure(Admin admin, NewTopic topic) throws ExecutionException, InterruptedException {
        String name = topic.name();
        try {
            var found = requireNonNull(
                    admin.describeTopics(List.of(name)).allTopicNames().get().get(name));
            if (topic.configs() != null) {
                requireCompacted(admin, name);
            }
            return new Found(found.topicId(), found.partitions().size());
        } catch (ExecutionException missing) {
            if (!(missing.getCause() instanceof UnknownTopicOrPartitionException)) {
                throw missing;
            }
            try {
                return new Found(
                        admin.createTopics(List.of(topic)).topicId(name).get(), topic.numPartitions());
            } catch (ExecutionException e) {
                // Another node was quicker, and the caller's next try will find its topic.
                throw e.getCause() instanceof TopicExistsException ? missing : e;
            }
        }
    }

    private static void requireCompacted(Admin admin, String name) throws ExecutionException, InterruptedException {
        var topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        var settings =
                requireNonNull(admin.describeConfigs(List.of(topic)).all().get().get(topic));
        String policy = settings.get(TopicConfig.CLEANUP_POLICY_CONFIG).value();
        if (!TopicConfig.CLEANUP_POLICY_COMPACT.equals(policy)) {
            throw new FailureAnalyzedException(
                    "The topic " + name + " has cleanup.policy=" + policy
                            + ", under which Kafka would delete sessions.",
                    "Set it to compact, or choose another winnow.cluster.id.");
        }
    }

    private static FailureAnalyzedException refusal(ClusterProperties cluster, ExecutionException e) {
        return new FailureAnalyzedException(
                "Kafka at " + cluster.brokers() + " refused to set up the topics: " + e.getMessage(),
                e.getCause() instanceof InvalidReplicationFactorException
                        ? "Set winnow.cluster.replication-factor to at most the number of brokers."
                        : "Check winnow.cluster.kafka.*, and this client's rights in Kafka.",
                e);
    }

    private static String millis(Duration duration) {
        return String.valueOf(duration.toMillis());
    }
}
