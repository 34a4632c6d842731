package io.winnow.cluster;

import io.winnow.cluster.intake.TopicIntake;
import io.winnow.cluster.intake.TopicRecordSender;
import io.winnow.cluster.kafka.ClusterProperties;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.LivenessState;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.context.ApplicationContext;

/**
 * Joins the cluster once the web server has its port. Spring Boot reports readiness when this returns, and it then
 * stays up: a node that waits for Kafka or a rebalance answers 503 with Retry-After, which beats a refused connection.
 */
final class ClusterRunner implements ApplicationRunner, AutoCloseable {
    private final ClusterProperties properties;
    private final Cluster cluster;
    private final ApplicationContext context;
    private final Binder settings;
    private volatile @Nullable TopicIntake intake;

    ClusterRunner(ClusterProperties properties, Cluster cluster, ApplicationContext context) {
        this.properties = properties;
        this.cluster = cluster;
        this.context = context;
        this.settings = Binder.get(context.getEnvironment());
    }

    @Override
    public void run(ApplicationArguments arguments) throws InterruptedException, URISyntaxException {
        URI self = advertisedUrl();
        cluster.join(
                self,
                Path.of(settings.bind("winnow.data-dir", String.class).orElse("data")),
                () -> AvailabilityChangeEvent.publish(context, LivenessState.BROKEN));
        String topic = properties.itemsTopic();
        if (topic != null) {
            var sender =
                    new TopicRecordSender(session -> cluster.otherOwner(session).orElse(self), writeKey());
            intake = new TopicIntake(properties, topic, sender);
            intake.start();
        }
    }

    @Override
    public void close() {
        if (intake != null) {
            intake.close();
        }
    }

    private URI advertisedUrl() throws URISyntaxException {
        URI given = properties.advertisedUrl();
        if (given != null) {
            return new URI(given.getScheme(), null, given.getHost(), given.getPort(), null, null, null);
        }
        InetAddress address = settings.bind("server.address", InetAddress.class).orElse(null);
        if (address == null || address.isAnyLocalAddress()) {
            throw new FailureAnalyzedException(
                    "This node listens on every address, so it cannot tell where the others reach it.",
                    "Set winnow.cluster.advertised-url, such as http://10.0.0.7:8080.");
        }
        int port = context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
        return new URI("http", null, address.getHostAddress(), port, null, null, null);
    }

    /** Stripped as the routes strip it: a mounted secret tends to end in a line break. */
    private @Nullable String writeKey() {
        return Stream.of("winnow.keys.write", "winnow.keys.admin")
                .map(name -> settings.bind(name, String.class).orElse("").strip())
                .filter(key -> !key.isEmpty())
                .findFirst()
                .orElse(null);
    }
}
