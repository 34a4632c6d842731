package io.winnow.cluster;

import io.winnow.cluster.kafka.ClusterProperties;
import io.winnow.cluster.kafka.KafkaSettings;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.state.Stores;

/** This node's place in the Kafka Streams group, which decides who owns each partition and who stands by. */
final class Membership implements AutoCloseable {
    private final KafkaStreams streams;
    private final String scheme;

    /** Joins the group. {@code onAssigned} runs on Streams' thread, and must not block. */
    Membership(ClusterProperties cluster, URI self, Path stateDir, Consumer<Replica> onAssigned, Runnable onFailure) {
        // The topic is its own changelog, so each byte is in Kafka once, and standbys follow the topic itself.
        var topology = new Topology()
                .addReadOnlyStateStore(
                        Stores.keyValueStoreBuilder(
                                Stores.persistentKeyValueStore(Replica.STORE), Serdes.String(), Serdes.ByteArray()),
                        "log",
                        new StringDeserializer(),
                        new ByteArrayDeserializer(),
                        cluster.sessionsTopic(),
                        "copier",
                        () -> new Replica.Copier(onAssigned));
        scheme = self.getScheme();
        streams = new KafkaStreams(topology, new KafkaSettings(cluster).streams(self, stateDir));
        streams.setUncaughtExceptionHandler(failure -> StreamThreadExceptionResponse.REPLACE_THREAD);
        streams.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.ERROR) {
                onFailure.run();
            }
        });
        streams.start();
    }

    /** Whether this node has its assignment, and has restored its copies. */
    boolean isSettled() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    boolean isAlive() {
        return streams.state().isRunningOrRebalancing();
    }

    /** Each partition's owner as of the last rebalance that this node saw. */
    Map<Integer, URI> owners() {
        Map<Integer, URI> owners = new HashMap<>();
        try {
            for (StreamsMetadata node : streams.metadataForAllStreamsClients()) {
                String host = node.host().contains(":") ? "[" + node.host() + "]" : node.host();
                URI url = URI.create(scheme + "://" + host + ":" + node.port());
                node.topicPartitions().forEach(owned -> owners.put(owned.partition(), url));
            }
        } catch (IllegalStateException stopped) {
            throw Cluster.moving();
        }
        return owners;
    }

    /** Says goodbye, so that the others take over at once and not after the session timeout. */
    @Override
    public void close() {
        streams.close(CloseOptions.timeout(KafkaSettings.PATIENCE)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
}
