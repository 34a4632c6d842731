package io.winnow.cluster;

import io.winnow.cluster.kafka.ClusterProperties;
import io.winnow.session.Sessions;
import io.winnow.session.live.LocalSessions;
import io.winnow.session.live.SessionHost;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One partition as this node sees it. While the node owns it, its sessions are on the heap and served. */
final class Partition {
    private static final Logger LOG = LoggerFactory.getLogger(Partition.class);
    private static final Duration IDLE_CHECK = Duration.ofSeconds(10);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private record Serving(PartitionLog log, Sessions sessions) {}

    private final ClusterProperties cluster;
    private final SessionHost host;
    private final Predicate<String> belongsHere;
    // One thread at most, so that a partition that comes back is loaded only once its old sessions are gone.
    private final ExecutorService holder;
    private volatile @Nullable Replica latest;
    private volatile @Nullable Serving serving;

    Partition(int number, ClusterProperties cluster, SessionHost host, Predicate<String> belongsHere) {
        this.cluster = cluster;
        this.host = host;
        this.belongsHere = belongsHere;
        this.holder = new ThreadPoolExecutor(0, 1, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
            var thread = new Thread(task, "partition-" + number);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Serves the partition until Streams revokes the replica. */
    void assign(Replica replica) {
        latest = replica;
        holder.execute(() -> hold(replica));
    }

    boolean isOwned() {
        Replica replica = latest;
        return replica != null && !replica.isRevoked();
    }

    boolean isLoading() {
        return isOwned() && serving == null;
    }

    /** The sessions, if they are here and certain to be current; otherwise throws {@code UNAVAILABLE}. */
    Sessions sessions() {
        Serving now = serving;
        if (now == null) {
            throw Cluster.moving();
        }
        now.log().confirm();
        return now.sessions();
    }

    private void hold(Replica replica) {
        try {
            while (!replica.isRevoked()) {
                try {
                    serve(replica);
                } catch (RuntimeException e) {
                    if (!replica.isRevoked()) {
                        LOG.warn("Cannot serve partition {} yet: {}", replica.partition(), e.toString());
                    }
                }
                // If another node fenced this one out, Streams needs a moment to learn of it.
                if (!replica.isRevoked()) {
                    Thread.sleep(RETRY_PAUSE.toMillis());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve(Replica replica) throws InterruptedException {
        try (PartitionLog log = PartitionLog.open(replica, cluster);
                LocalSessions sessions = host.open(checked(new KafkaSessionStore(log)))) {
            log.outwaitEarlierOwners();
            serving = new Serving(log, sessions);
            sessions.startAgeing();
            LOG.info("Serving partition {}", replica.partition());
            // Even with no requests, a node that is cut off must let go, and Kafka must not expire its producer.
            while (!log.awaitEnd(IDLE_CHECK)) {
                log.confirm();
            }
        } finally {
            serving = null;
        }
    }

    private KafkaSessionStore checked(KafkaSessionStore store) {
        if (!store.names().stream().allMatch(belongsHere)) {
            throw new IllegalStateException("partitions were added to the topic " + cluster.sessionsTopic()
                    + ", so its sessions are no longer where their names say");
        }
        return store;
    }
}
