package io.winnow.cluster.kafka;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;

/** Each Kafka client's settings, in three layers: our defaults, the user's, and those that correctness rests on. */
public final class KafkaSettings {
    /** How long a request waits for Kafka before it is answered with a 503. */
    public static final Duration PATIENCE = Duration.ofSeconds(10);

    /** How long the topic remembers a deletion. A copy that has been away for longer would miss it. */
    static final Duration TOMBSTONE_LIFE = Duration.ofDays(1);

    /** The most that one of the sessions' records takes in Kafka: a chunk, its key and Kafka's own framing. */
    public static final int LARGEST_RECORD = 513 << 10;

    /**
     * One transaction may carry a snapshot and every batch that waited for it. Kafka's default of a minute would abort
     * 600 MB at 10 MB/s, again at each try. A dead owner's transaction does not last this long, since the next owner
     * aborts it. Brokers allow 15 minutes by default.
     */
    private static final Duration LONGEST_TRANSACTION = Duration.ofMinutes(10);

    private final ClusterProperties cluster;

    public KafkaSettings(ClusterProperties cluster) {
        this.cluster = cluster;
    }

    /** Throws {@link ConfigException} now for what would otherwise fail each time that a partition opens. */
    void validate() {
        var writer = new ProducerConfig(writer(0));
        for (String limit : List.of(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, ProducerConfig.BUFFER_MEMORY_CONFIG)) {
            if (writer.values().get(limit) instanceof Number bytes && bytes.longValue() < LARGEST_RECORD) {
                throw new ConfigException(limit, bytes, "sessions need at least " + LARGEST_RECORD);
            }
        }
    }

    public Properties streams(URI self, Path stateDir) {
        var settings = groupMember();
        settings.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, 1);
        // A standby may only apply what the owner has committed, and holds the rest on its heap meanwhile.
        settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 500);
        settings.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        settings.put(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
        settings.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SmallRocksDb.class);
        // A partition that is left out of one fetch waits this long for the next, and its writer with it.
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 100);
        settings.putAll(cluster.kafka());
        settings.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, cluster.brokers());
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.id());
        settings.put(StreamsConfig.APPLICATION_SERVER_CONFIG, self.getRawAuthority());
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.AT_LEAST_ONCE);
        settings.put(StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG, TOMBSTONE_LIFE.toMillis() / 2);
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.ISOLATION_LEVEL_CONFIG), "read_committed");
        settings.put(StreamsConfig.restoreConsumerPrefix(ConsumerConfig.ISOLATION_LEVEL_CONFIG), "read_committed");
        return settings;
    }

    public Properties admin() {
        var settings = withUsers(new Properties(), "admin.");
        // Kafka refuses a request's timeout that is longer than the call's, so each default gives way to the other.
        int patience = (int) PATIENCE.toMillis();
        int request = number(settings, AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, patience);
        int call = number(settings, AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, Math.max(patience, request));
        settings.putIfAbsent(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, Math.min(request, call));
        settings.putIfAbsent(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, call);
        return settings;
    }

    public Properties producer() {
        var settings = new Properties();
        settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis());
        settings.put(ProducerConfig.BUFFER_MEMORY_CONFIG, 4L << 20);
        settings.put(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 10);
        withUsers(settings, "producer.");
        settings.put(ProducerConfig.ACKS_CONFIG, "all");
        settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        settings.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
        settings.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
        return settings;
    }

    /** Every owner of a partition uses the same transactional id, by which Kafka refuses all but the latest. */
    public Properties writer(int partition) {
        var settings = producer();
        settings.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, cluster.transactionalId(partition));
        settings.putIfAbsent(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, (int) LONGEST_TRANSACTION.toMillis());
        return settings;
    }

    public Properties itemsConsumer() {
        var settings = groupMember();
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        withUsers(settings, "consumer.");
        // The newer protocol leaves the timeouts to the broker, and refuses ours.
        settings.put(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
        settings.put(ConsumerConfig.GROUP_ID_CONFIG, cluster.id() + "-items");
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        // What is read again after a failure must lie within the 1,000 idempotency keys that a session remembers.
        settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 500);
        settings.put(ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
        settings.put(ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, ByteArrayDeserializer.class);
        return settings;
    }

    /** Kafka takes 45 s to notice a dead member by default; 6 s is the least that a broker allows by default. */
    private Properties groupMember() {
        int heartbeat =
                number(withUsers(new Properties(), "consumer."), ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 500);
        var settings = new Properties();
        settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, Math.max(6_000, 3 * heartbeat));
        settings.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, heartbeat);
        return settings;
    }

    private static int number(Properties settings, String name, int otherwise) {
        return (Integer) ConfigDef.parseType(name, settings.getOrDefault(name, otherwise), ConfigDef.Type.INT);
    }

    /** Adds the user's settings by Streams' own rule: one with the client's prefix beats one without. */
    private Properties withUsers(Properties settings, String prefix) {
        settings.putAll(cluster.kafka());
        cluster.kafka().forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                settings.put(name.substring(prefix.length()), value);
            }
        });
        settings.put(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, cluster.brokers());
        return settings;
    }
}
