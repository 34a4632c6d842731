package io.winnow.cluster;

import io.winnow.core.Extract;
import io.winnow.core.model.Window;
import io.winnow.input.Payload;
import io.winnow.session.Highlights;
import io.winnow.session.SessionInfo;
import io.winnow.session.Sessions;
import io.winnow.session.config.SessionConfig;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Hands each call to its session's partition. One that another node owns is {@code UNAVAILABLE} here. */
final class ClusterSessions implements Sessions {
    private final Cluster cluster;

    ClusterSessions(Cluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public boolean create(String name, SessionConfig config) {
        return cluster.sessionsFor(name).create(name, config);
    }

    @Override
    public SessionInfo describe(String name) {
        return cluster.sessionsFor(name).describe(name);
    }

    @Override
    public Page list(@Nullable String after, int limit) {
        return cluster.list(cluster.allPartitions(), after, limit);
    }

    @Override
    public void delete(String name) {
        cluster.sessionsFor(name).delete(name);
    }

    @Override
    public Pushed push(String name, Payload body, boolean skipBadRows, @Nullable String idempotencyKey) {
        return cluster.sessionsFor(name).push(name, body, skipBadRows, idempotencyKey);
    }

    @Override
    public void noteRefusal(String name, String code, String detail) {
        cluster.sessionsFor(name).noteRefusal(name, code, detail);
    }

    @Override
    public QueryResult<Summarized> summary(String name, @Nullable Window last) {
        return cluster.sessionsFor(name).summary(name, last);
    }

    @Override
    public QueryResult<Extract> extract(String name, @Nullable Window last, Extract.Part... parts) {
        return cluster.sessionsFor(name).extract(name, last, parts);
    }

    @Override
    public Highlights highlights(String name) {
        return cluster.sessionsFor(name).highlights(name);
    }

    @Override
    public List<Scored> score(String name, Payload body) {
        return cluster.sessionsFor(name).score(name, body);
    }

    @Override
    public byte[] export(String name, LongConsumer charge) {
        return cluster.sessionsFor(name).export(name, charge);
    }

    @Override
    public void importAs(String name, byte[] file, LongConsumer charge) {
        cluster.sessionsFor(name).importAs(name, file, charge);
    }
}
