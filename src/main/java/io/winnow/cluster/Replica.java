package io.winnow.cluster;

import io.winnow.cluster.kafka.KafkaSettings;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/** This node's copy of a partition, from when Streams makes the node its owner until it takes that back. */
final class Replica {
    static final String STORE = "sessions";

    private final int partition;
    private final KeyValueStore<String, byte[]> store;
    private final CompletableFuture<Void> revoked = new CompletableFuture<>();
    private long applied = -1;

    private Replica(int partition, KeyValueStore<String, byte[]> store) {
        this.partition = partition;
        this.store = store;
    }

    int partition() {
        return partition;
    }

    boolean isRevoked() {
        return revoked.isDone();
    }

    /** The action runs on Streams' thread, and must not block. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the action.
    void whenRevoked(Runnable action) {
        revoked.thenRun(action);
    }

    /** Waits until the copy holds the record at {@code offset}, and gives up once it stops making progress. */
    synchronized void awaitApplied(long offset) throws InterruptedException {
        long deadline = 0;
        for (long seen = Long.MIN_VALUE; applied < offset; ) {
            if (applied != seen) {
                seen = applied;
                deadline = System.nanoTime() + KafkaSettings.PATIENCE.toNanos();
            }
            long left = deadline - System.nanoTime();
            if (isRevoked() || left <= 0) {
                throw new IllegalStateException(isRevoked() ? "it has moved" : "its copy is not catching up");
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
    }

    /** Visits the entries whose keys start with {@code prefix}, in the order of their keys. */
    void scan(String prefix, BiConsumer<String, byte[]> visitor) {
        try (var entries = prefix.isEmpty() ? store.all() : store.prefixScan(prefix, new StringSerializer())) {
            entries.forEachRemaining(entry -> visitor.accept(entry.key, entry.value));
        }
    }

    private synchronized void advance(long offset) {
        applied = offset;
        notifyAll();
    }

    private synchronized void revoke() {
        revoked.complete(null);
        notifyAll();
    }

    /** The whole topology: copies each record into the store. Streams runs it on a partition's owner only. */
    @SuppressWarnings("NullAway.Init") // Streams calls init() before anything else.
    static final class Copier implements Processor<String, byte[], Void, Void> {
        private final Consumer<Replica> onAssigned;
        private ProcessorContext<Void, Void> context;
        private Replica replica;

        Copier(Consumer<Replica> onAssigned) {
            this.onAssigned = onAssigned;
        }

        @Override
        public void init(ProcessorContext<Void, Void> context) {
            this.context = context;
            replica = new Replica(context.taskId().partition(), context.getStateStore(STORE));
            onAssigned.accept(replica);
        }

        @Override
        public void process(Record<String, byte[]> record) {
            replica.store.put(record.key(), record.value());
            replica.advance(context.recordMetadata().orElseThrow().offset());
        }

        @Override
        public void close() {
            // Streams also closes a task that it never started.
            if (replica != null) {
                replica.revoke();
            }
        }
    }
}
