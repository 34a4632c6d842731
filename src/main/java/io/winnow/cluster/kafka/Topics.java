package io.winnow.cluster.kafka;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the cluster's topics where they are missing, and checks those that exist. */
public final class Topics {
    private static final Logger LOG = LoggerFactory.getLogger(Topics.class);

    /** A topic as it is, which someone else may have created with other settings. */
    public record Found(Uuid id, int partitions, int replicas) {}

    private Topics() {}

    /** Returns the sessions' topic. It looks before it creates, so topics made in advance need no right to create. */
    static Found prepare(Admin admin, ClusterProperties cluster) throws ExecutionException, InterruptedException {
        short replicas = cluster.replicationFactor();
        if (cluster.itemsTopic() != null) {
            if (find(admin, cluster.deadLetters()).isPresent()) {
                checkDeadLetters(admin, cluster.deadLetters());
            } else {
                create(admin, new NewTopic(cluster.deadLetters(), 1, replicas));
            }
        }
        String name = cluster.sessionsTopic();
        Optional<Found> sessions = find(admin, name);
        if (sessions.isPresent()) {
            requirements(admin, name).checkForSessions(sessions.get().replicas());
            return sessions.get();
        }
        var topic = new NewTopic(name, cluster.partitions(), replicas).configs(TopicRequirements.ofSessions(replicas));
        return new Found(create(admin, topic).topicId(name).get(), cluster.partitions(), replicas);
    }

    private static Optional<Found> find(Admin admin, String name) throws ExecutionException, InterruptedException {
        try {
            var found = requireNonNull(
                    admin.describeTopics(List.of(name)).allTopicNames().get().get(name));
            var partitions = found.partitions();
            return Optional.of(new Found(
                    found.topicId(),
                    partitions.size(),
                    partitions.get(0).replicas().size()));
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private static CreateTopicsResult create(Admin admin, NewTopic topic)
            throws ExecutionException, InterruptedException {
        CreateTopicsResult created = admin.createTopics(List.of(topic));
        created.all().get();
        return created;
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
