package io.winnow.http.forward;

import io.winnow.cluster.Cluster;
import io.winnow.cluster.InCluster;
import io.winnow.http.body.ChargedBuffer;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.http.reply.ProblemDetails;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.springframework.context.annotation.Conditional;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * Asks every node of the cluster about its own sessions, all at once. Each is asked for partitions by number and
 * refuses unless it serves them all, so the answers cover every session exactly once, or there are none.
 */
@Component
@Conditional(InCluster.class)
public final class Owners {
    /** The header that lists the partitions for which a node is to answer. */
    public static final String PARTITIONS = "Winnow-Partitions";

    private final Cluster cluster;
    private final Peers peers;

    Owners(Cluster cluster, Peers peers) {
        this.cluster = cluster;
        this.peers = peers;
    }

    /** Reads the header {@link #PARTITIONS}. */
    public static List<Integer> partitions(String header) {
        List<Integer> numbers = new ArrayList<>();
        for (String number : header.split(",", -1)) {
            if (!number.matches("\\d{1,9}")) {
                throw new ApiException(ErrorCode.BAD_REQUEST, "the header " + PARTITIONS + " is for nodes to set");
            }
            numbers.add(Integer.valueOf(number));
        }
        return numbers;
    }

    /** The body of each node's reply to a GET with the caller's key. One node's problem is thrown as this node's. */
    public List<byte[]> askAll(HttpServletRequest caller, String pathAndQuery, RequestBudget.Lease lease) {
        return peers.whileWaiting(() -> {
            List<Question> questions = new ArrayList<>();
            try {
                cluster.partitionsByOwner()
                        .forEach((node, partitions) ->
                                questions.add(new Question(caller, node, partitions, pathAndQuery)));
                return questions.stream()
                        .map(question -> question.answer(lease))
                        .toList();
            } finally {
                questions.forEach(Question::abandon);
            }
        });
    }

    static ApiException refusal(byte[] body) {
        try {
            ApiException refusal = ApiException.of(JsonMapper.shared().readValue(body, ProblemDetails.class));
            // During a rolling upgrade, a node of the release before lacks the route.
            return refusal.code() == ErrorCode.NOT_FOUND ? Peers.unreachable() : refusal;
        } catch (JacksonException | IllegalArgumentException notAProblem) {
            return Peers.unreachable();
        }
    }

    /** A request to one node, under way from its construction. */
    private final class Question {
        private final URI node;
        private final List<Integer> partitions;
        private final Relay relay = new Relay();
        private final CompletableFuture<Integer> status;

        Question(HttpServletRequest caller, URI node, List<Integer> partitions, String pathAndQuery) {
            this.node = node;
            this.partitions = partitions;
            String numbers = partitions.stream().map(String::valueOf).collect(Collectors.joining(","));
            this.status = peers.start(
                            peers.get(caller, node, pathAndQuery).header(PARTITIONS, numbers),
                            HttpResponse.BodyHandlers.ofPublisher())
                    .thenApply(reply -> {
                        reply.body().subscribe(relay);
                        return reply.statusCode();
                    });
        }

        byte[] answer(RequestBudget.Lease lease) {
            boolean granted = Peers.await(status, this::isStillOwner) == HttpStatus.OK.value();
            ChargedBuffer body = new ChargedBuffer(lease);
            try {
                if (!relay.copyTo(body, this::isStillOwner)) {
                    throw Peers.unreachable();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            if (!granted) {
                throw refusal(body.toByteArray());
            }
            return body.toByteArray();
        }

        void abandon() {
            status.cancel(true);
            relay.close();
        }

        private boolean isStillOwner() {
            return partitions.equals(cluster.partitionsByOwner().get(node));
        }
    }
}
