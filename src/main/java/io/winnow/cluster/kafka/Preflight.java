package io.winnow.cluster.kafka;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.core.NestedExceptionUtils;

/** Holds a starting node back until Kafka offers all that it needs, and says what is missing. */
public final class Preflight {
    private static final Logger LOG = LoggerFactory.getLogger(Preflight.class);
    private static final long PAUSE_MILLIS = 1000;
    private static final String UNRESOLVED = "No resolvable bootstrap urls";

    /** Something that time may mend. */
    private static final class NotYet extends Exception {
        NotYet(String reason) {
            super(reason);
        }
    }

    private final ClusterProperties cluster;
    private final KafkaSettings settings;

    public Preflight(ClusterProperties cluster) {
        this.cluster = cluster;
        this.settings = new KafkaSettings(cluster);
    }

    /**
     * Waits for as long as it takes, and fails on what waiting cannot mend.
     *
     * @param onWait is told each reason to wait
     * @return the sessions' topic
     */
    public Topics.Found await(Consumer<String> onWait) throws InterruptedException {
        while (true) {
            try {
                return attempt();
            } catch (NotYet e) {
                String reason = String.valueOf(e.getMessage());
                LOG.warn("Waiting for Kafka at {}: {}", cluster.brokers(), reason);
                onWait.accept(reason);
                Thread.sleep(PAUSE_MILLIS);
            }
        }
    }

    private Topics.Found attempt() throws NotYet, InterruptedException {
        Admin admin = connect();
        try {
            Topics.Found sessions = Topics.prepare(admin, cluster);
            requireCoordinators(admin);
            return sessions;
        } catch (ExecutionException e) {
            // A topic that exists was just made by another node, and the next attempt will find it.
            if (e.getCause() instanceof RetriableException || e.getCause() instanceof TopicExistsException) {
                throw new NotYet(rootMessage(e));
            }
            throw refusal(e);
        } finally {
            // A plain close would wait for the calls that are still being retried.
            admin.close(Duration.ZERO);
        }
    }

    private Admin connect() throws NotYet {
        try {
            settings.validate();
            return Admin.create(settings.admin());
        } catch (KafkaException e) {
            // Kafka gives this case no exception of its own.
            if (rootMessage(e).contains(UNRESOLVED)) {
                throw new NotYet("no broker's name resolves");
            }
            throw new FailureAnalyzedException(
                    "Kafka's client refused its settings: " + rootMessage(e),
                    "Check winnow.cluster.bootstrap-servers and winnow.cluster.kafka.*.",
                    e);
        }
    }

    /** Brokers make their internal topics on first use, and never if they are fewer than the replicas asked for. */
    private void requireCoordinators(Admin admin) throws NotYet, ExecutionException, InterruptedException {
        Future<?> transactions =
                admin.describeTransactions(List.of(cluster.transactionalId(0))).all();
        Future<?> groups = admin.describeConsumerGroups(List.of(cluster.id())).all();
        if (!isAnswered(transactions) || !isAnswered(groups)) {
            throw new NotYet("it has no coordinator for transactions or groups. With fewer than three brokers, set"
                    + " their transaction.state.log.replication.factor, transaction.state.log.min.isr and"
                    + " offsets.topic.replication.factor to at most their number");
        }
    }

    /** "There is no such id" is an answer too. */
    private static boolean isAnswered(Future<?> question) throws ExecutionException, InterruptedException {
        try {
            question.get();
            return true;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof AuthorizationException) {
                throw e;
            }
            return !(e.getCause() instanceof RetriableException
                    || e.getCause() instanceof InvalidReplicationFactorException);
        }
    }

    private FailureAnalyzedException refusal(ExecutionException e) {
        String action = "Check winnow.cluster.kafka.*.";
        if (e.getCause() instanceof InvalidReplicationFactorException) {
            action = "Set winnow.cluster.replication-factor to at most the number of brokers.";
        } else if (e.getCause() instanceof AuthorizationException) {
            action = ("Allow this client Read, Write, DescribeConfigs and, unless it exists, Create on the topic %s;"
                            + " Read on the group %s; and Write on the transactional ids that start with %1$s-."
                            + " docs/scaling.md lists what a topic of items needs besides.")
                    .formatted(cluster.sessionsTopic(), cluster.id());
        }
        return new FailureAnalyzedException(
                "Kafka at " + cluster.brokers() + " refused this node: " + rootMessage(e), action, e);
    }

    private static String rootMessage(Exception e) {
        return String.valueOf(NestedExceptionUtils.getMostSpecificCause(e).getMessage());
    }
}
