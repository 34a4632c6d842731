package io.winnow.http.forward;

import io.winnow.cluster.Cluster;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.input.Payload;
import io.winnow.session.Sessions;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Pushes a batch into a session wherever that is served, for a request that feeds several. Bad items are skipped. */
@Component
public final class Pusher {
    private final Sessions sessions;
    private final @Nullable Cluster cluster;
    private final @Nullable Peers peers;

    Pusher(Sessions sessions, ObjectProvider<Cluster> cluster, ObjectProvider<Peers> peers) {
        this.sessions = sessions;
        this.cluster = cluster.getIfAvailable();
        this.peers = peers.getIfAvailable();
    }

    /** Another node's refusal is thrown as this node's. */
    public Sessions.Pushed push(HttpServletRequest caller, String session, Payload batch, String idempotencyKey) {
        Cluster nodes = cluster;
        boolean mayHop = caller.getHeader(Peers.FORWARDED) == null;
        Optional<URI> owner = nodes != null && mayHop ? nodes.otherOwner(session) : Optional.empty();
        if (nodes == null || peers == null || owner.isEmpty()) {
            return sessions.push(session, batch, true, idempotencyKey);
        }
        HttpRequest.Builder request = peers.post(
                        caller, owner.get(), "/v1/sessions/" + session + "/items?onError=skip", batch.bytes())
                .header(HttpHeaders.CONTENT_TYPE, Objects.requireNonNull(batch.contentType()))
                .header(Peers.IDEMPOTENCY_KEY, idempotencyKey);
        HttpResponse<byte[]> reply = peers.send(
                request,
                HttpResponse.BodyHandlers.ofByteArray(),
                () -> nodes.otherOwner(session).equals(owner));
        if (reply.statusCode() != HttpStatus.OK.value()) {
            ApiException refusal = Owners.refusal(reply.body());
            // During a rolling upgrade, a node of the release before cannot read the type.
            throw refusal.code() == ErrorCode.UNSUPPORTED_MEDIA_TYPE ? Peers.unreachable() : refusal;
        }
        JsonNode receipt = JsonMapper.shared().readTree(reply.body());
        return new Sessions.Pushed(
                receipt.path("accepted").asInt(),
                receipt.path("skipped").asInt(),
                receipt.path("lastSeq").asLong(),
                receipt.path("warnings").valueStream().map(JsonNode::asString).toList());
    }
}
