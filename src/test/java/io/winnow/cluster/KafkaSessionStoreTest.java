package io.winnow.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.cluster.PartitionLog.Change;
import io.winnow.cluster.kafka.ClusterProperties;
import io.winnow.cluster.kafka.KafkaSettings;
import io.winnow.cluster.kafka.Preflight;
import io.winnow.session.SessionException.Code;
import io.winnow.session.SessionStore;
import io.winnow.session.SessionStoreContract;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

@Tag("cluster")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class KafkaSessionStoreTest extends SessionStoreContract {
    private ClusterProperties cluster;
    private Path folder;
    private Membership membership;
    private Replica replica;
    private PartitionLog log;
    private int nodes;

    @BeforeAll
    void joinAsTheOnlyNode(@TempDir Path temporary) throws Exception {
        folder = temporary;
        cluster = new ClusterProperties(
                List.of(Broker.shared().address()), "store", null, 1, (short) 1, null, null, Map.of());
        new Preflight(cluster).await(reason -> {});
        startNodeWithAnEmptyDisk();
    }

    @AfterAll
    void leave() {
        log.close();
        membership.close();
    }

    @Override
    protected SessionStore open() {
        SessionStore emptied = new KafkaSessionStore(log);
        emptied.names().forEach(emptied::delete);
        return emptied;
    }

    @Override
    protected SessionStore reopen(SessionStore current) throws Exception {
        leave();
        startNodeWithAnEmptyDisk();
        return new KafkaSessionStore(log);
    }

    @Test
    void anEarlierOwnerCanNeitherWriteNorConfirmAQuery() throws Exception {
        store.create("a", 0, bytes("snapshot"));
        SessionStore stale = store;
        try (PartitionLog writing = log) {
            try (PartitionLog reading = PartitionLog.open(replica, cluster)) {
                log = PartitionLog.open(replica, cluster);
                log.outwaitEarlierOwners();
                assertFails(Code.UNAVAILABLE, reading::confirm);
            }
            assertFails(Code.UNAVAILABLE, () -> stale.append("a", 0, bytes("stale")));
            assertFails(Code.UNAVAILABLE, writing::confirm);
        }

        store = new KafkaSessionStore(log);
        assertHolds("a", "snapshot", List.of(), 0);
    }

    @Test
    void whatADeadOwnerLeftHalfWrittenNeverAppears() throws Exception {
        store.create("a", 0, bytes("snapshot"));
        byte[] firstOfTwo = Chunk.split(1, new byte[Chunk.PAYLOAD_BYTES + 1]).get(0);
        try (var dead = new KafkaProducer<byte[], byte[]>(new KafkaSettings(cluster).writer(0))) {
            dead.initTransactions();
            dead.beginTransaction();
            dead.send(new ProducerRecord<>(cluster.sessionsTopic(), 0, bytes(Chunk.key("a", 1)), firstOfTwo))
                    .get();

            store = reopen(store);
            assertHolds("a", "snapshot", List.of(), 0);
            store = reopen(store);
            assertHolds("a", "snapshot", List.of(), 0);
        }
    }

    @Test
    void aMissingOrNewerChunkAffectsItsSessionOnly() {
        for (String name : List.of("gap", "cut", "newer", "sound")) {
            store.create(name, 0, bytes("snapshot"));
            store.append(name, 0, new byte[Chunk.PAYLOAD_BYTES + 1]);
        }
        byte[] newer = Chunk.split(0, bytes("snapshot")).get(0);
        newer[0]++;
        log.write(List.of(
                new Change(Chunk.key("gap", 1), null),
                new Change(Chunk.key("cut", 2), null),
                new Change(Chunk.key("newer", 0), newer)));
        store = new KafkaSessionStore(log);

        assertFails(Code.SESSION_DAMAGED, () -> store.read("gap"));
        assertFails(Code.SESSION_DAMAGED, () -> store.read("cut"));
        assertFails(Code.NEWER_FORMAT, () -> store.read("newer"));
        assertThat(store.read("sound").orElseThrow().journal()).hasSize(1);
        store.delete("gap");
        assertThat(new KafkaSessionStore(log).names()).containsExactlyInAnyOrder("cut", "newer", "sound");
    }

    private void startNodeWithAnEmptyDisk() throws Exception {
        var assigned = new CompletableFuture<Replica>();
        nodes++;
        // Only a name for the node: nothing listens there, and nothing connects.
        URI self = URI.create("http://127.0.0.1:" + nodes);
        membership = new Membership(cluster, self, folder.resolve("node" + nodes), assigned::complete, () -> {});
        replica = assigned.get(3, TimeUnit.MINUTES);
        log = PartitionLog.open(replica, cluster);
    }
}
