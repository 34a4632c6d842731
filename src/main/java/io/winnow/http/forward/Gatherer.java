package io.winnow.http.forward;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Window;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.body.TrafficProperties;
import io.winnow.http.forward.Parts.Part;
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
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Collects the parts of some sessions, wherever they are served: all of them, or it throws. */
@Component
public final class Gatherer {
    /** Where a node serves its parts to the others. */
    public static final String ROUTE = "/v1/cluster/";

    private final Sessions sessions;
    private final @Nullable Owners owners;
    private final InputLimits limits;
    private final int maxSessions;

    /** A node's reply to another. */
    public record Shipment(List<Shipped> parts) {}

    /** A part as bytes, with the session's settings as JSON. */
    @SuppressWarnings("ArrayRecordComponent") // Written or read once, and never compared.
    record Shipped(String session, String config, InferredSchema schema, byte[] bytes) {}

    Gatherer(Sessions sessions, ObjectProvider<Owners> owners, InputLimits limits, TrafficProperties traffic) {
        this.sessions = sessions;
        this.owners = owners.getIfAvailable();
        this.limits = limits;
        this.maxSessions = traffic.combinedSessions();
    }

    /** The parts of the sessions that a request selects. Its {@code sessions} and {@code last} come as it gave them. */
    public <T> Parts<T> gather(
            PartKind<T> kind,
            String selected,
            @Nullable String last,
            HttpServletRequest request,
            RequestBudget.Lease lease) {
        SessionSelector selector = parse(selected);
        Window window = last == null ? null : SessionConfig.parseLast(last);
        List<Part<T>> parts;
        if (owners == null) {
            parts = take(kind, selector, window, sessions.list(null, Integer.MAX_VALUE), lease);
        } else {
            String query = "?sessions=" + selector + (last == null ? "" : "&last=" + URLEncoder.encode(last, UTF_8));
            parts = unpack(kind, owners.askAll(request, ROUTE + kind.name() + query, lease), lease);
        }
        requireAll(selector, parts.stream().map(Part::session).toList());
        return Parts.of(parts);
    }

    /** The parts of the selected sessions among those listed, for the node that asked. */
    public <T> Shipment ship(
            PartKind<T> kind, String selected, @Nullable Window last, Sessions.Page listed, RequestBudget.Lease lease) {
        return new Shipment(take(kind, parse(selected), last, listed, lease).stream()
                .map(part -> new Shipped(
                        part.session(),
                        Codec.toJson(part.config()),
                        part.schema(),
                        kind.write(part.value(), lease::charge)))
                .toList());
    }

    private <T> List<Part<T>> take(
            PartKind<T> kind,
            SessionSelector selector,
            @Nullable Window last,
            Sessions.Page listed,
            RequestBudget.Lease lease) {
        List<String> names = listed.sessions().stream()
                .map(Sessions.Listed::name)
                .filter(selector::matches)
                .toList();
        requireWithinLimit(names.size());
        List<Part<T>> parts = new ArrayList<>();
        for (String name : names) {
            try {
                QueryResult<T> taken = kind.take(sessions, name, last, lease::charge);
                parts.add(new Part<>(
                        name, taken.session().config(), taken.session().schema(), taken.value()));
            } catch (InvalidSettingException e) {
                throw new InvalidSettingException(
                        "sessions", "cannot be combined: for " + Quote.of(name) + ", " + e.getMessage());
            } catch (SessionException e) {
                // One that was deleted since it was listed is simply no longer selected.
                if (e.code() != SessionException.Code.SESSION_NOT_FOUND) {
                    throw e;
                }
            }
        }
        return parts;
    }

    private <T> List<Part<T>> unpack(PartKind<T> kind, List<byte[]> replies, RequestBudget.Lease lease) {
        List<Shipped> all = replies.stream()
                .flatMap(reply -> JsonMapper.shared().readValue(reply, Shipment.class).parts().stream())
                .toList();
        requireWithinLimit(all.size());
        List<Part<T>> parts = new ArrayList<>();
        for (Shipped shipped : all) {
            SessionConfig config = SessionConfig.parse(shipped.config());
            T value =
                    kind.read(shipped.bytes(), CompiledConfig.of(config, limits).settings(), lease::charge);
            parts.add(new Part<>(shipped.session(), config, shipped.schema(), value));
        }
        return parts;
    }

    private SessionSelector parse(String selected) {
        try {
            return SessionSelector.parse(selected, maxSessions);
        } catch (IllegalArgumentException e) {
            throw ApiException.invalidParameter("sessions", String.valueOf(e.getMessage()));
        }
    }

    private void requireWithinLimit(int count) {
        if (count > maxSessions) {
            throw ApiException.invalidParameter(
                    "sessions",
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
