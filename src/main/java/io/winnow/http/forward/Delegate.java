package io.winnow.http.forward;

import io.winnow.cluster.Cluster;
import io.winnow.cluster.InCluster;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.Optional;
import org.springframework.context.annotation.Conditional;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Hands a POST to the node that serves a session, where the body names the session and the path does not. */
@Component
@Conditional(InCluster.class)
public final class Delegate {
    private final Cluster cluster;
    private final Peers peers;

    Delegate(Cluster cluster, Peers peers) {
        this.cluster = cluster;
        this.peers = peers;
    }

    /** The owner's reply, or empty if this node is to answer. The owner's refusal is thrown as this node's. */
    public Optional<byte[]> post(HttpServletRequest caller, String session, String path, byte[] body) {
        Optional<URI> owner =
                caller.getHeader(Peers.FORWARDED) == null ? cluster.otherOwner(session) : Optional.empty();
        return owner.map(node -> {
            HttpResponse<byte[]> reply = peers.send(
                    peers.post(caller, node, path, body),
                    HttpResponse.BodyHandlers.ofByteArray(),
                    () -> cluster.otherOwner(session).equals(owner));
            if (reply.statusCode() != HttpStatus.OK.value()) {
                throw Owners.refusal(reply.body());
            }
            return reply.body();
        });
    }
}
