package io.winnow.cluster;

import static io.winnow.testing.PackagedService.freePort;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;
import org.springframework.util.FileSystemUtils;

/**
 * A real one-node Kafka in a process of its own, on loopback, from the jars on the class path. One is shared by all
 * tests, which keep apart by cluster id, and it ends with their JVM.
 */
public final class Broker {
    private static final String SETTINGS = """
            process.roles=broker,controller
            node.id=1
            log.dirs=data
            controller.listener.names=CONTROLLER
            controller.quorum.voters=1@127.0.0.1:%2$d
            listeners=PLAINTEXT://127.0.0.1:%1$d,SASL_PLAINTEXT://127.0.0.1:%3$d,CONTROLLER://127.0.0.1:%2$d
            listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT
            sasl.enabled.mechanisms=PLAIN
            listener.name.sasl_plaintext.plain.sasl.jaas.config=\
            org.apache.kafka.common.security.plain.PlainLoginModule required user_winnow="sesame";
            authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
            super.users=User:ANONYMOUS
            offsets.topic.num.partitions=1
            transaction.state.log.num.partitions=1
            group.initial.rebalance.delay.ms=0
            log.cleaner.dedupe.buffer.size=8388608
            """;
    private static final String FOR_ONE_BROKER = """
            offsets.topic.replication.factor=1
            transaction.state.log.replication.factor=1
            transaction.state.log.min.isr=1
            """;
    private static final String LOGGING = """
            <configuration>
              <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
                <encoder><pattern>%d %p %c %m%n</pattern></encoder>
              </appender>
              <root level="warn"><appender-ref ref="out"/></root>
            </configuration>
            """;

    private static @Nullable Broker shared;

    private final Path folder = Files.createTempDirectory("winnow-broker");
    private final int port;
    private final int saslPort = freePort();
    private Process process;

    private Broker(int port, String moreSettings) throws IOException {
        this.port = port;
        Files.writeString(
                folder.resolve("server.properties"), SETTINGS.formatted(port, freePort(), saslPort) + moreSettings);
        Files.writeString(folder.resolve("logback.xml"), LOGGING);
        String id = Uuid.randomUuid().toString();
        java("kafka.tools.StorageTool", "format", "-t", id, "-c", "server.properties")
                .onExit()
                .join();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            kill();
            FileSystemUtils.deleteRecursively(folder.toFile());
        }));
        start();
    }

    /** Runs a broker on port 9092 until it is interrupted, for trying a cluster by hand. */
    public static void main(String[] arguments) throws IOException {
        var broker = new Broker(9092, FOR_ONE_BROKER);
        System.out.println("Kafka is at " + broker.address());
        broker.process.onExit().join();
    }

    /** The broker, started if this is the first call. */
    public static synchronized Broker shared() {
        if (shared == null) {
            try {
                shared = new Broker(freePort(), FOR_ONE_BROKER);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return shared;
    }

    /** A broker of the caller's own, whose internal topics ask for three replicas, as Kafka's do by default. */
    static Broker withDefaultReplication() throws IOException {
        return new Broker(freePort(), "");
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    /** Where only the user winnow with the password sesame gets in, with no rights until it is given some. */
    public String saslAddress() {
        return "127.0.0.1:" + saslPort;
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    void start() throws IOException {
        process = java("kafka.Kafka", "server.properties");
        await("the broker's port")
                .atMost(Duration.ofMinutes(3))
                .failFast(() -> assertThat(process.isAlive())
                        .as(Files.readString(folder.resolve("log")))
                        .isTrue())
                .ignoreExceptionsInstanceOf(IOException.class)
                .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
    }

    private Process java(String... arguments) throws IOException {
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Dlogback.configurationFile=logback.xml"));
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return builder.start();
    }
}
