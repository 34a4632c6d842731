package io.winnow.cluster.kafka;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.diagnostics.FailureAnalyzedException;

/** The settings that the cluster's topics need: given to a new topic, and checked on one that exists. */
final class TopicRequirements {
    private static final Logger LOG = LoggerFactory.getLogger(TopicRequirements.class);
    private static final long TOMBSTONE_MILLIS = KafkaSettings.TOMBSTONE_LIFE.toMillis();

    private final String topic;
    private final Config found;

    private record Rule(String setting, Predicate<String> isBroken, String consequence, String remedy) {}

    TopicRequirements(String topic, Config found) {
        this.topic = topic;
        this.found = found;
    }

    static Map<String, String> ofSessions(int replicas) {
        return Map.of(
                CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_COMPACT,
                MIN_IN_SYNC_REPLICAS_CONFIG, replicas >= 3 ? "2" : "1",
                DELETE_RETENTION_MS_CONFIG, String.valueOf(TOMBSTONE_MILLIS),
                MAX_MESSAGE_BYTES_CONFIG, String.valueOf(2 * KafkaSettings.LARGEST_RECORD),
                // Compaction spares the newest segment, so that one must stay small.
                SEGMENT_BYTES_CONFIG, String.valueOf(64 << 20));
    }

    void checkForSessions(int replicas) {
        require(
                new Rule(
                        CLEANUP_POLICY_CONFIG,
                        policy -> !policy.equals(CLEANUP_POLICY_COMPACT),
                        "Kafka would delete sessions",
                        CLEANUP_POLICY_COMPACT),
                new Rule(
                        DELETE_RETENTION_MS_CONFIG,
                        millis -> Long.parseLong(millis) < TOMBSTONE_MILLIS,
                        "a node that was away would miss deletions, and revive or damage sessions",
                        TOMBSTONE_MILLIS + " or more"),
                new Rule(
                        MAX_MESSAGE_BYTES_CONFIG,
                        bytes -> Long.parseLong(bytes) < KafkaSettings.LARGEST_RECORD,
                        "Kafka would refuse large batches and snapshots",
                        KafkaSettings.LARGEST_RECORD + " or more"),
                new Rule(
                        MIN_IN_SYNC_REPLICAS_CONFIG,
                        count -> Integer.parseInt(count) > replicas,
                        "a write needs more replicas than the " + replicas + " that the topic has",
                        replicas + " or less"));
        String risk = "the loss of one broker can lose acknowledged batches";
        broken(
                        new Rule(MIN_IN_SYNC_REPLICAS_CONFIG, count -> replicas >= 3 && count.equals("1"), risk, "2"),
                        new Rule(UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG, Boolean::parseBoolean, risk, "false"))
                .forEach(LOG::warn);
    }

    void checkForDeadLetters() {
        require(new Rule(
                CLEANUP_POLICY_CONFIG,
                policy -> policy.contains(CLEANUP_POLICY_COMPACT),
                "Kafka would keep one refused record of each session, and take none without a key",
                "delete"));
    }

    private void require(Rule... rules) {
        List<String> complaints = broken(rules);
        if (!complaints.isEmpty()) {
            throw new FailureAnalyzedException(
                    String.join("\n", complaints),
                    "Change the topic, as with kafka-configs.sh --alter --topic " + topic
                            + " --add-config NAME=VALUE.");
        }
    }

    private List<String> broken(Rule... rules) {
        List<String> complaints = new ArrayList<>();
        for (Rule rule : rules) {
            // Services that only speak Kafka's protocol leave out the settings that they lack.
            ConfigEntry entry = found.get(rule.setting());
            if (entry != null && entry.value() != null && rule.isBroken().test(entry.value())) {
                complaints.add("The topic %s has %s=%s, under which %s. Set it to %s."
                        .formatted(topic, rule.setting(), entry.value(), rule.consequence(), rule.remedy()));
            }
        }
        return complaints;
    }
}
