package io.winnow.http.forward;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.Extract;
import io.winnow.core.Extract.Part;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Window;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.body.TrafficProperties;
import io.winnow.http.forward.Gathered.Source;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.input.fault.Quote;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.session.SessionException;
import io.winnow.session.SessionSelector;
import io.winnow.session.Sessions;
import io.winnow.session.Sessions.QueryResult;
import io.winnow.session.config.CompiledConfig;
import io.winnow.session.config.SessionConfig;
import io.winnow.session.format.Codec;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Collects the extracts of some sessions, wherever they are served: all of them, or it throws. */
@Component
public final class Gatherer {
    /** Where a node serves its extracts to the others. */
    public static final String ROUTE = "/v1/cluster/extracts";

    private final Sessions sessions;
    private final @Nullable Owners owners;
    private final InputLimits limits;
    private final int maxSessions;

    /** A node's reply to another. */
    public record Shipment(List<Shipped> extracts) {}

    /** An extract as bytes, with the session's settings as JSON. */
    @SuppressWarnings("ArrayRecordComponent") // Written or read once, and never compared.
    record Shipped(String session, String config, InferredSchema schema, byte[] bytes) {}

    Gatherer(Sessions sessions, ObjectProvider<Owners> owners, InputLimits limits, TrafficProperties traffic) {
        this.sessions = sessions;
        this.owners = owners.getIfAvailable();
        this.limits = limits;
        this.maxSessions = traffic.combinedSessions();
    }

    /** What a request asks of which sessions. It names them in the query parameter {@code parameter}. */
    private record Order(
            String parameter,
            SessionSelector selector,
            @Nullable Window last,
            List<Part> parts) {}

    /** The extract of one session of this node, charged to the lease. Its {@code last} comes as the request gave it. */
    public QueryResult<Extract> take(String session, @Nullable String last, RequestBudget.Lease lease, Part... parts) {
        return take(session, windowOf(last), parts, lease);
    }

    /**
     * The extracts of the sessions that a request selects, charged to the lease.
     *
     * @param parameter the query parameter whose value is {@code selected}, for errors to name
     */
    public Gathered gather(
            String parameter,
            String selected,
            @Nullable String last,
            HttpServletRequest request,
            RequestBudget.Lease lease,
            Part... parts) {
        Order order = new Order(parameter, parse(parameter, selected), windowOf(last), List.of(parts));
        List<Source> sources;
        if (owners == null) {
            sources = takeAll(order, sessions.list(null, Integer.MAX_VALUE), lease);
        } else {
            String query = "?sessions=" + order.selector() + "&parts="
                    + order.parts().stream().map(Part::name).collect(Collectors.joining(","))
                    + (last == null ? "" : "&last=" + URLEncoder.encode(last, UTF_8));
            sources = unpack(order, owners.askAll(request, ROUTE + query, lease), lease);
        }
        requireAll(order.selector(), sources.stream().map(Source::session).toList());
        try {
            return Gathered.of(sources);
        } catch (InvalidSettingException e) {
            throw new InvalidSettingException(
                    parameter,
                    String.valueOf(e.getMessage()).substring(e.setting().length() + 1));
        }
    }

    /** The extracts of the selected sessions among those listed, for the node that asked. */
    public Shipment ship(
            String selected, @Nullable String last, List<Part> parts, Sessions.Page listed, RequestBudget.Lease lease) {
        Order order = new Order("sessions", parse("sessions", selected), windowOf(last), parts);
        return new Shipment(takeAll(order, listed, lease).stream()
                .map(source -> new Shipped(
                        source.session(),
                        Codec.toJson(source.config()),
                        source.schema(),
                        Codec.writeState(source.extract().save(), lease::charge)))
                .toList());
    }

    private QueryResult<Extract> take(String session, @Nullable Window last, Part[] parts, RequestBudget.Lease lease) {
        QueryResult<Extract> taken = sessions.extract(session, last, parts);
        lease.charge(taken.value().bytes());
        return taken;
    }

    private List<Source> takeAll(Order order, Sessions.Page listed, RequestBudget.Lease lease) {
        List<String> names = listed.sessions().stream()
                .map(Sessions.Listed::name)
                .filter(order.selector()::matches)
                .toList();
        requireWithinLimit(order, names.size());
        List<Source> sources = new ArrayList<>();
        for (String name : names) {
            try {
                QueryResult<Extract> taken =
                        take(name, order.last(), order.parts().toArray(Part[]::new), lease);
                sources.add(new Source(
                        name, taken.session().config(), taken.session().schema(), taken.value()));
            } catch (InvalidSettingException e) {
                throw new InvalidSettingException(
                        order.parameter(), "cannot be combined: for " + Quote.of(name) + ", " + e.getMessage());
            } catch (SessionException e) {
                // One that was deleted since it was listed is simply no longer selected.
                if (e.code() != SessionException.Code.SESSION_NOT_FOUND) {
                    throw e;
                }
            }
        }
        return sources;
    }

    private List<Source> unpack(Order order, List<byte[]> replies, RequestBudget.Lease lease) {
        List<Shipped> all = replies.stream()
                .flatMap(reply -> JsonMapper.shared().readValue(reply, Shipment.class).extracts().stream())
                .toList();
        requireWithinLimit(order, all.size());
        List<Source> sources = new ArrayList<>();
        for (Shipped shipped : all) {
            SessionConfig config = SessionConfig.parse(shipped.config());
            Extract extract = Extract.restore(
                    CompiledConfig.of(config, limits).settings(), Codec.readState(shipped.bytes(), lease::charge));
            sources.add(new Source(shipped.session(), config, shipped.schema(), extract));
        }
        return sources;
    }

    private static @Nullable Window windowOf(@Nullable String last) {
        return last == null ? null : SessionConfig.parseLast(last);
    }

    private SessionSelector parse(String parameter, String selected) {
        try {
            return SessionSelector.parse(selected, maxSessions);
        } catch (IllegalArgumentException e) {
            throw ApiException.invalidParameter(parameter, String.valueOf(e.getMessage()));
        }
    }

    private void requireWithinLimit(Order order, int count) {
        if (count > maxSessions) {
            throw ApiException.invalidParameter(
                    order.parameter(),
                    "selects more sessions than the limit of " + maxSessions
                            + " (winnow.limits.combined-sessions); narrow it");
        }
    }

    private static void requireAll(SessionSelector selector, List<String> found) {
        for (String name : selector.names()) {
            if (!found.contains(name)) {
                throw new ApiException(ErrorCode.SESSION_NOT_FOUND, "there is no session named " + name);
            }
        }
        if (found.isEmpty()) {
            throw new ApiException(
                    ErrorCode.SESSION_NOT_FOUND, "no session matches " + ApiException.quote(selector.toString()));
        }
    }
}
