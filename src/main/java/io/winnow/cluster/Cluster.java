package io.winnow.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.cluster.kafka.ClusterProperties;
import io.winnow.cluster.kafka.Preflight;
import io.winnow.cluster.kafka.Topics;
import io.winnow.session.SessionException;
import io.winnow.session.Sessions;
import io.winnow.session.live.SessionHost;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * This node's view of the cluster: which node serves a session. It is public for the HTTP layer, and is not part of
 * the library. A method that cannot tell yet throws {@link SessionException} with the code {@code UNAVAILABLE}.
 */
public final class Cluster implements AutoCloseable {
    private record Joined(URI self, Membership membership, List<Partition> partitions) {}

    private final ClusterProperties properties;
    private final SessionHost host;
    private volatile @Nullable Joined joined;
    private volatile @Nullable String waitingFor;
    private volatile boolean closed;

    Cluster(ClusterProperties properties, SessionHost host) {
        this.properties = properties;
        this.host = host;
    }

    /** The node to which a session's requests must go, or empty if that is this one. */
    public Optional<URI> otherOwner(String session) {
        Joined now = joined();
        int number = partitionOf(session, now.partitions().size());
        if (now.partitions().get(number).isOwned()) {
            return Optional.empty();
        }
        return Optional.of(owner(now.membership().owners(), number)).filter(owner -> !owner.equals(now.self()));
    }

    /** The partitions of each node that has any, this one included. Every partition is there once. */
    public Map<URI, List<Integer>> partitionsByOwner() {
        Joined now = joined();
        Map<Integer, URI> owners = now.membership().owners();
        Map<URI, List<Integer>> partitions = new HashMap<>();
        for (int number = 0; number < now.partitions().size(); number++) {
            partitions
                    .computeIfAbsent(owner(owners, number), owner -> new ArrayList<>())
                    .add(number);
        }
        return partitions;
    }

    /** As {@link Sessions#list}, over the given partitions, all of which this node must serve. */
    public Sessions.Page list(List<Integer> numbers, @Nullable String after, int limit) {
        List<Partition> partitions = joined().partitions();
        if (!numbers.stream().allMatch(number -> number >= 0 && number < partitions.size())) {
            throw moving();
        }
        List<Sessions.Page> pages = numbers.stream()
                .distinct()
                .map(number -> partitions.get(number).sessions().list(after, limit))
                .toList();
        List<Sessions.Listed> all = pages.stream()
                .flatMap(page -> page.sessions().stream())
                .sorted(Comparator.comparing(Sessions.Listed::name))
                .toList();
        boolean more = all.size() > limit || pages.stream().anyMatch(page -> page.next() != null);
        return more
                ? new Sessions.Page(all.subList(0, limit), all.get(limit - 1).name())
                : new Sessions.Page(all, null);
    }

    /** Leaves the cluster. */
    @Override
    public synchronized void close() {
        closed = true;
        if (joined != null) {
            joined.membership().close();
        }
    }

    /** Returns once this node serves the partitions that it was first given, however long Kafka takes to appear. */
    void join(URI self, Path dataDir, Runnable onFailure) throws InterruptedException {
        Topics.Found topic = new Preflight(properties).await(reason -> waitingFor = reason);
        waitingFor = null;
        int count = topic.partitions();
        List<Partition> partitions = IntStream.range(0, count)
                .mapToObj(number -> new Partition(number, properties, host, name -> partitionOf(name, count) == number))
                .toList();
        // A topic that was deleted and made again has a new id, and so never meets the old one's copies.
        Path stateDir = dataDir.resolve("cluster").resolve(topic.id().toString());
        Membership membership;
        synchronized (this) {
            if (closed) {
                return;
            }
            membership = new Membership(
                    properties,
                    self,
                    stateDir,
                    replica -> partitions.get(replica.partition()).assign(replica),
                    onFailure);
            joined = new Joined(self, membership, partitions);
        }
        while (!closed && (!membership.isSettled() || partitions.stream().anyMatch(Partition::isLoading))) {
            if (!membership.isAlive() && !closed) {
                throw new IllegalStateException("Kafka Streams stopped while joining the cluster; see the log above");
            }
            Thread.sleep(100);
        }
    }

    /** The sessions among which the named one is or would be, if this node serves them. */
    Sessions sessionsFor(String name) {
        List<Partition> partitions = joined().partitions();
        return partitions.get(partitionOf(name, partitions.size())).sessions();
    }

    List<Integer> allPartitions() {
        return IntStream.range(0, joined().partitions().size()).boxed().toList();
    }

    /** Part of the stored format: it must never change. */
    static int partitionOf(String session, int partitions) {
        var hash = new CRC32C();
        hash.update(session.getBytes(UTF_8));
        return (int) (hash.getValue() % partitions);
    }

    static SessionException moving() {
        return new SessionException(
                SessionException.Code.UNAVAILABLE,
                "The cluster is moving sessions between its nodes, or is waiting for Kafka. Try again shortly.");
    }

    private Joined joined() {
        Joined now = joined;
        if (now == null) {
            String reason = waitingFor;
            throw reason == null
                    ? moving()
                    : new SessionException(
                            SessionException.Code.UNAVAILABLE, "This node is waiting for Kafka: " + reason);
        }
        return now;
    }

    private static URI owner(Map<Integer, URI> owners, int partition) {
        URI owner = owners.get(partition);
        if (owner == null) {
            throw moving();
        }
        return owner;
    }
}
