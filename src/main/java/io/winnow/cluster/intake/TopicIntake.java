package io.winnow.cluster.intake;

import io.winnow.cluster.kafka.ClusterProperties;
import io.winnow.cluster.kafka.KafkaSettings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the user's topic of items, and has each record applied once.
 *
 * <p>A partition is read in rounds. Before a round is delivered, where it ends is committed beside where it starts.
 * Whoever finds it unfinished repeats exactly that round, and so sends the same batches under the same idempotency
 * keys. Streams cannot do this part: the topic is partitioned by the user's rule, and not by ours.
 */
public final class TopicIntake implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicIntake.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** The records read but not delivered, of which those before {@code roundEnd} may have been sent before. */
    private record Backlog(long roundEnd, List<ConsumerRecord<byte[], byte[]>> records) {}

    private final ClusterProperties cluster;
    private final String topic;
    private final TopicRecordSender sender;
    private final Map<TopicPartition, Backlog> backlogs = new HashMap<>();
    private final Map<TopicPartition, Long> pausedUntil = new HashMap<>();
    private final Thread thread = new Thread(this::run, "topic-intake");
    private volatile boolean closed;

    public TopicIntake(ClusterProperties cluster, String topic, TopicRecordSender sender) {
        this.cluster = cluster;
        this.topic = topic;
        this.sender = sender;
    }

    public void start() {
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        closed = true;
        try {
            thread.join(KafkaSettings.PATIENCE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            while (!closed) {
                try {
                    consume();
                } catch (RuntimeException e) {
                    LOG.warn("Cannot read items from {} for now: {}", topic, e.toString());
                    Thread.sleep(PAUSE.toMillis());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void consume() throws InterruptedException {
        backlogs.clear();
        pausedUntil.clear();
        Consumer<byte[], byte[]> consumer = new KafkaConsumer<>(new KafkaSettings(cluster).itemsConsumer());
        try (var deadLetters = new DeadLetters(cluster)) {
            consumer.subscribe(List.of(topic), new RevocationListener());
            while (!closed) {
                var polled = consumer.poll(PAUSE);
                for (TopicPartition partition : polled.partitions()) {
                    take(consumer, deadLetters, partition, polled.records(partition));
                }
                pausedUntil.values().removeIf(until -> until - System.nanoTime() <= 0);
                consumer.resume(consumer.paused().stream()
                        .filter(partition -> !pausedUntil.containsKey(partition))
                        .toList());
            }
        } finally {
            consumer.close(CloseOptions.timeout(PAUSE));
        }
    }

    private void take(
            Consumer<byte[], byte[]> consumer,
            DeadLetters deadLetters,
            TopicPartition partition,
            List<ConsumerRecord<byte[], byte[]>> polled)
            throws InterruptedException {
        Backlog backlog = backlogs.computeIfAbsent(
                partition, unknown -> new Backlog(unfinishedRoundEnd(consumer, partition), new ArrayList<>()));
        List<ConsumerRecord<byte[], byte[]>> records = backlog.records();
        records.addAll(polled);
        if (end(records) < backlog.roundEnd()) {
            return;
        }
        while (!records.isEmpty()) {
            long repeated = records.stream()
                    .filter(record -> record.offset() < backlog.roundEnd())
                    .count();
            var round = repeated > 0 ? records.subList(0, (int) repeated) : records;
            try {
                commit(consumer, partition, round.get(0).offset(), String.valueOf(end(round)));
                deadLetters.send(sender.deliver(List.copyOf(round)));
                commit(consumer, partition, end(round), "");
                round.clear();
            } catch (IOException | KafkaException e) {
                LOG.warn("Items from {} have to wait: {}", partition, e.toString());
                backlogs.put(partition, new Backlog(end(round), new ArrayList<>()));
                consumer.seek(partition, round.get(0).offset());
                consumer.pause(Set.of(partition));
                pausedUntil.put(partition, System.nanoTime() + PAUSE.toNanos());
                return;
            }
        }
    }

    private static long unfinishedRoundEnd(Consumer<byte[], byte[]> consumer, TopicPartition partition) {
        OffsetAndMetadata committed = consumer.committed(Set.of(partition)).get(partition);
        return committed != null && committed.metadata().matches("\\d{1,18}")
                ? Long.parseLong(committed.metadata())
                : 0;
    }

    private static void commit(Consumer<byte[], byte[]> consumer, TopicPartition partition, long offset, String note) {
        consumer.commitSync(Map.of(partition, new OffsetAndMetadata(offset, note)), KafkaSettings.PATIENCE);
    }

    private static long end(List<ConsumerRecord<byte[], byte[]>> records) {
        return records.get(records.size() - 1).offset() + 1;
    }

    /** Drops the backlog of a partition that moves away, since its next reader may deliver those records. */
    private final class RevocationListener implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            partitions.forEach(backlogs::remove);
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            // A partition's committed round is looked up when its first records come.
        }
    }
}
