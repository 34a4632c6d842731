package io.winnow.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.cluster.kafka.ClusterProperties;
import io.winnow.cluster.kafka.KafkaSettings;
import io.winnow.session.SessionException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The sole right to read and write one partition, as a map. It ends with its first failure.
 *
 * <p>Writes are safe because Kafka refuses an earlier owner's transactions once a later one has opened the log. Reads
 * are safe by a lease: a transaction that commits proves that no later owner existed when it began, and a later owner
 * serves nothing for {@link #LEASE} after it has opened the log.
 */
final class PartitionLog implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PartitionLog.class);
    private static final Duration LEASE = Duration.ofSeconds(1);
    private static final List<Change> PROOF = List.of(new Change("#owner", new byte[0]));

    /** A key's new value, or null to remove it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Change(String key, byte @Nullable [] value) {}

    private record Write(List<Change> changes, AtomicBoolean committed) {}

    private final Replica replica;
    private final String topic;
    private final Producer<byte[], byte[]> producer;
    private final Queue<Write> waiting = new ConcurrentLinkedQueue<>();
    // Fair, so that those whose writes a transaction carried get out before the next one starts.
    private final Lock transaction = new ReentrantLock(true);
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile long lastOffset = -1;
    private volatile long leaseEnd = System.nanoTime();
    private long earlierLeasesEnd;

    private PartitionLog(Replica replica, ClusterProperties cluster) {
        this.replica = replica;
        this.topic = cluster.sessionsTopic();
        this.producer = new KafkaProducer<>(new KafkaSettings(cluster).writer(replica.partition()));
    }

    /** Fences out earlier owners, and aborts what they left half written. From here on a scan sees all they wrote. */
    static PartitionLog open(Replica replica, ClusterProperties cluster) {
        var log = new PartitionLog(replica, cluster);
        try {
            log.producer.initTransactions();
            log.earlierLeasesEnd = System.nanoTime() + LEASE.toNanos();
            replica.whenRevoked(log.ended::countDown);
            log.write(PROOF);
            return log;
        } catch (RuntimeException e) {
            log.close();
            throw e;
        }
    }

    /** Waits until no earlier owner can still be answering queries. */
    void outwaitEarlierOwners() throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(earlierLeasesEnd - System.nanoTime());
    }

    /** Returns only if no other node has written to the partition before this call. Free while the lease lasts. */
    void confirm() {
        long now = System.nanoTime();
        requireOpen();
        if (leaseEnd - now <= 0) {
            write(PROOF);
        }
    }

    /** Commits all the changes or none. Writes that come while one transaction runs share the next. */
    void write(List<Change> changes) {
        var write = new Write(changes, new AtomicBoolean());
        waiting.add(write);
        transaction.lock();
        try {
            if (!write.committed().get()) {
                requireOpen();
                commitWaiting();
            }
        } finally {
            transaction.unlock();
        }
    }

    /** Visits the entries under a prefix in order, including all that has been written. */
    void scan(String prefix, BiConsumer<String, byte[]> visitor) {
        requireOpen();
        try {
            replica.awaitApplied(lastOffset);
            replica.scan(prefix, visitor);
        } catch (InterruptedException | RuntimeException e) {
            throw end(e);
        }
    }

    /** Whether the log ended within the given time. */
    boolean awaitEnd(Duration time) throws InterruptedException {
        return ended.await(time.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Lets a running transaction finish, so that its callers learn the outcome. */
    @Override
    public void close() {
        ended.countDown();
        transaction.lock();
        try {
            producer.close(Duration.ZERO);
        } finally {
            transaction.unlock();
        }
    }

    private void commitWaiting() {
        boolean committed = false;
        try {
            // Keeps the copies, whose backlog would fill the heap, within one transaction of the writer.
            replica.awaitApplied(lastOffset);
            List<Write> group = new ArrayList<>();
            for (Write write = waiting.poll(); write != null; write = waiting.poll()) {
                group.add(write);
            }
            long begun = System.nanoTime();
            lastOffset = commit(group);
            leaseEnd = begun + LEASE.toNanos();
            group.forEach(write -> write.committed().set(true));
            committed = true;
        } catch (InterruptedException | ExecutionException | RuntimeException e) {
            throw end(e);
        } finally {
            if (!committed) {
                ended.countDown();
            }
        }
    }

    private long commit(List<Write> group) throws InterruptedException, ExecutionException {
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        producer.beginTransaction();
        for (Write write : group) {
            for (Change change : write.changes()) {
                byte[] key = change.key().getBytes(UTF_8);
                sent.add(producer.send(new ProducerRecord<>(topic, replica.partition(), key, change.value())));
            }
        }
        producer.commitTransaction();
        return sent.get(sent.size() - 1).get().offset();
    }

    private void requireOpen() {
        if (ended.getCount() == 0) {
            throw Cluster.moving();
        }
    }

    private SessionException end(Exception cause) {
        if (cause instanceof InterruptedException) {
            Thread.currentThread().interrupt();
        }
        if (!replica.isRevoked()) {
            LOG.warn("Stopped serving partition {}: {}", replica.partition(), cause.toString());
        }
        ended.countDown();
        return new SessionException(
                SessionException.Code.UNAVAILABLE,
                "Kafka did not confirm the request, or the session has moved to another node. Try again; a batch is "
                        + "safe to repeat with the same Idempotency-Key.",
                cause);
    }
}
