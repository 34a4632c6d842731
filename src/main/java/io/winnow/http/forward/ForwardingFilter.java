package io.winnow.http.forward;

import io.winnow.cluster.Cluster;
import io.winnow.cluster.InCluster;
import io.winnow.http.body.Bodies;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.http.reply.Problems;
import io.winnow.session.SessionException;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Flow;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.server.PathContainer;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/**
 * Sends a request for another node's session one hop to that node. It runs after Spring Security, so the caller's key
 * is checked here and there. A request that has hopped already is served here, or gets a 503.
 */
@Component
@Conditional(InCluster.class)
final class ForwardingFilter extends OncePerRequestFilter {
    private static final Logger LOG = LoggerFactory.getLogger(ForwardingFilter.class);
    private static final PathPattern SESSION_ROUTE = PathPatternParser.defaultInstance.parse("/v1/sessions/{name}/**");

    private final Cluster cluster;
    private final Peers peers;
    private final Bodies bodies;
    private final RequestBudget budget;
    private final Problems problems;
    private volatile boolean closing;

    ForwardingFilter(Cluster cluster, Peers peers, Bodies bodies, RequestBudget budget, Problems problems) {
        this.cluster = cluster;
        this.peers = peers;
        this.bodies = bodies;
        this.budget = budget;
        this.problems = problems;
    }

    /** Ends forwarded event streams, since a graceful shutdown would wait for them for ever. */
    @EventListener(ContextClosedEvent.class)
    void endStreams() {
        closing = true;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try {
            if (forwardIfForeign(request, response)) {
                return;
            }
        } catch (ApiException | SessionException e) {
            problems.send(request, response, e);
            return;
        }
        chain.doFilter(request, response);
    }

    private boolean forwardIfForeign(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String path = request.getRequestURI().substring(request.getContextPath().length());
        var route = SESSION_ROUTE.matchAndExtract(PathContainer.parsePath(path));
        if (route == null || request.getHeader(Peers.FORWARDED) != null) {
            return false;
        }
        String session = route.getUriVariables().getOrDefault("name", "");
        Optional<URI> owner = cluster.otherOwner(session);
        if (owner.isEmpty()) {
            return false;
        }
        requireForwardable(request.getHeader(Peers.IDEMPOTENCY_KEY));
        BooleanSupplier stillOwner = () -> isOwner(owner.get(), session);
        HttpResponse<Flow.Publisher<List<ByteBuffer>>> reply;
        // The body is gathered first, so that a slow or oversized one is this node's to refuse and ties up no other.
        try (RequestBudget.Lease lease = budget.lease()) {
            byte[] body = bodies.receive(request, lease);
            lease.charge(body.length); // The client copies it.
            reply = peers.send(
                    peers.repeat(request, owner.get(), body), HttpResponse.BodyHandlers.ofPublisher(), stillOwner);
        }
        var relay = new Relay();
        reply.body().subscribe(relay);
        Relay.copyHead(reply, response);
        if (isEventStream(reply)) {
            relayEvents(request.startAsync(), response.getOutputStream(), relay, stillOwner);
        } else {
            relayWhole(response, relay, stillOwner);
        }
        return true;
    }

    private static void relayWhole(HttpServletResponse response, Relay relay, BooleanSupplier stillOwner)
            throws IOException {
        try (relay) {
            if (!relay.copyTo(response.getOutputStream(), stillOwner)) {
                if (!response.isCommitted()) {
                    response.reset();
                }
                throw Peers.unreachable();
            }
        }
    }

    /** Takes none of the server's threads. The owner's limit on subscribers bounds how many of these there are. */
    private void relayEvents(AsyncContext exchange, OutputStream out, Relay relay, BooleanSupplier stillOwner) {
        exchange.setTimeout(0);
        Runnable copy = () -> {
            try (relay) {
                try {
                    relay.copyTo(out, () -> !closing && stillOwner.getAsBoolean());
                } finally {
                    exchange.complete();
                }
            } catch (IOException | IllegalStateException e) {
                LOG.debug("The reader of a forwarded event stream has gone", e);
            }
        };
        var thread = new Thread(copy, "forwarded-events");
        thread.setDaemon(true);
        thread.start();
    }

    private boolean isOwner(URI node, String session) {
        try {
            return cluster.otherOwner(session).equals(Optional.of(node));
        } catch (SessionException unknown) {
            return false;
        }
    }

    private static boolean isEventStream(HttpResponse<?> reply) {
        return reply.headers()
                .firstValue(HttpHeaders.CONTENT_TYPE)
                .orElse("")
                .startsWith(MediaType.TEXT_EVENT_STREAM_VALUE);
    }

    /** Java's client would turn any other character into a question mark, and so make two keys one. */
    private static void requireForwardable(@Nullable String key) {
        if (key != null && !key.matches("[ -~]*")) {
            throw new ApiException(ErrorCode.INVALID_IDEMPOTENCY_KEY, "Idempotency-Key may hold printable ASCII only");
        }
    }
}
