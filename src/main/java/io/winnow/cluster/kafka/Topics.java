package io.winnow.cluster.kafka;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the cluster's topics where they are missing, and checks those that exist. */
public final class Topics {
    private static final Logger LOG = LoggerFactory.getLogger(Topics.class);

    /** A topic as it is, which someone else may have created with other settings. */
    public record Found(Uuid id, int partitions, int replicas) {}

    private Topics() {}

    /** Returns the sessions' topic. */
    static Found prepare(Admin admin, ClusterProperties cluster) throws ExecutionException, InterruptedException {
        short replicas = cluster.replicationFactor();
        if (cluster.itemsTopic() != null) {
            ensure(admin, new NewTopic(cluster.deadLetters(), 1, replicas));
            checkDeadLetters(admin, cluster.deadLetters());
        }
        String name = cluster.sessionsTopic();
        Found sessions = ensure(
                admin,
                new NewTopic(name, cluster.partitions(), replicas).configs(TopicRequirements.ofSessions(replicas)));
        requirements(admin, name).checkForSessions(sessions.replicas());
        return sessions;
    }

    /** Looks before it creates, so that topics made in advance need no right to create them. */
    private static Found ensure(Admin admin, NewTopic topic) throws ExecutionException, InterruptedException {
        String name = topic.name();
        try {
            var found = requireNonNull(
                    admin.describeTopics(List.of(name)).allTopicNames().get().get(name));
            var partitions = found.partitions();
            return new Found(
                    found.topicId(),
                    partitions.size(),
                    partitions.get(0).replicas().size());
        } catch (ExecutionException missing) {
            if (!(missing.getCause() instanceof UnknownTopicOrPartitionException)) {
                throw missing;
            }
            try {
                Uuid id = admin.createTopics(List.of(topic)).topicId(name).get();
                return new Found(id, topic.numPartitions(), topic.replicationFactor());
            } catch (ExecutionException e) {
                // Another node was quicker, and the caller's next try will find its topic.
                throw e.getCause() instanceof TopicExistsException ? missing : e;
            }
        }
    }

    private static void checkDeadLetters(Admin admin, String name) throws ExecutionException, InterruptedException {
        try {
            requirements(admin, name).checkForDeadLetters();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicAuthorizationException)) {
                throw e;
            }
            LOG.debug("This client may not read the settings of {}, which it does not need to", name);
        }
    }

    private static TopicRequirements requirements(Admin admin, String name)
            throws ExecutionException, InterruptedException {
        var topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
        var settings = admin.describeConfigs(List.of(topic)).all().get().get(topic);
        return new TopicRequirements(name, requireNonNull(settings));
    }
}
