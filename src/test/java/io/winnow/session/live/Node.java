package io.winnow.session.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.winnow.core.Extract;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.input.Payload;
import io.winnow.session.MemoryStore;
import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.SessionInfo;
import io.winnow.session.Sessions;
import io.winnow.session.Sessions.Pushed;
import io.winnow.session.config.SessionConfig;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.Assertions;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

/** A service without HTTP, on a store and a clock that the test controls. */
final class Node {
    final MemoryStore store = new MemoryStore();
    SessionHost host;
    LocalSessions sessions;

    /** By default a write is done when its call returns, so that a test can look into the store. */
    Executor writers = Runnable::run;

    private PrometheusMeterRegistry registry;
    private volatile Instant now = Instant.parse("2026-01-01T00:00:00Z");

    Node() {
        this(Map.of());
    }

    /** The flags are named without their {@code winnow.} prefix. */
    Node(Map<String, String> flags) {
        restart(flags);
    }

    /** Everything that a caller can see of a session's state. */
    record View(
            Summary summary,
            List<Item> sample,
            List<Item> held,
            Object resolved,
            Object schema,
            long seen,
            long oracleCalls) {}

    static Payload body(String text) {
        return Payload.of(text.getBytes(UTF_8), null, bytes -> {});
    }

    static AbstractThrowableAssert<?, ?> assertFails(Code code, Runnable call) {
        return assertThatThrownBy(call::run)
                .isInstanceOfSatisfying(
                        SessionException.class,
                        e -> Assertions.assertThat(e.code()).isEqualTo(code));
    }

    /** Starts again from the store alone, as after a kill. */
    void restart() {
        restart(Map.of());
    }

    void restart(Map<String, String> flags) {
        SessionProperties properties =
                new Binder(new MapConfigurationPropertySource(flags)).bindOrCreate("", SessionProperties.class);
        registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        host = new SessionHost(properties, registry, () -> now, write -> writers.execute(write));
        sessions = host.open(store);
    }

    void advance(Duration time) {
        now = now.plus(time);
    }

    boolean create(String name, String config) {
        return sessions.create(name, SessionConfig.parse(config));
    }

    Pushed push(String name, String body) {
        return push(name, body, null);
    }

    Pushed push(String name, String body, String key) {
        return sessions.push(name, body(body), false, key);
    }

    Summary summary(String name) {
        return sessions.summary(name, null).value().summary();
    }

    long seen(String name) {
        return sessions.describe(name).stats().itemsSeen();
    }

    byte[] export(String name) {
        return sessions.export(name, bytes -> {});
    }

    void importAs(String name, byte[] file) {
        sessions.importAs(name, file, bytes -> {});
    }

    List<String> names() {
        return sessions.list(null, 1000).sessions().stream()
                .map(Sessions.Listed::name)
                .toList();
    }

    View view(String name) {
        SessionInfo info = sessions.describe(name);
        return new View(
                summary(name),
                sessions.extract(name, null, Extract.Part.SAMPLE).value().sample(),
                sessions.extract(name, null, Extract.Part.ITEMS).value().items(),
                info.resolved(),
                info.schema(),
                info.stats().itemsSeen(),
                info.stats().oracleCalls());
    }

    String scrape() {
        return registry.scrape();
    }
}
