package io.winnow.http.route;

import static java.util.stream.Collectors.joining;

import io.swagger.v3.oas.annotations.Hidden;
import io.winnow.cluster.Cluster;
import io.winnow.cluster.InCluster;
import io.winnow.http.forward.Peers;
import io.winnow.http.forward.Relay;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.http.reply.JsonReplies;
import io.winnow.http.view.SessionList;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Conditional;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Lists the sessions of all nodes. Each is asked for partitions by number and refuses unless it serves them all, so
 * a list is complete or is a 503. These mappings are narrower than {@link SessionController}'s, and so take its place.
 */
@Hidden
@RestController
@RequestMapping("/v1/sessions")
@Conditional(InCluster.class)
class ClusterListController {
    private static final String PARTITIONS = "Winnow-Partitions";

    /** A {@link SessionList} whose entries other nodes have written. */
    record Merged(List<JsonNode> sessions, @Nullable String next) {}

    private final Cluster cluster;
    private final Peers peers;

    ClusterListController(Cluster cluster, Peers peers) {
        this.cluster = cluster;
        this.peers = peers;
    }

    @GetMapping(headers = "!" + PARTITIONS)
    void listAllNodes(
            @RequestParam(defaultValue = SessionController.DEFAULT_PAGE) String limit,
            @RequestParam(required = false) @Nullable String after,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        int size = pageSize(limit);
        Map<String, JsonNode> byName = new TreeMap<>();
        boolean more = false;
        for (var share : cluster.partitionsByOwner().entrySet()) {
            HttpResponse<byte[]> reply = ask(share.getKey(), share.getValue(), request);
            if (reply.statusCode() != HttpStatus.OK.value()) {
                Relay.copyHead(reply, response);
                response.getOutputStream().write(reply.body());
                return;
            }
            JsonNode page = JsonMapper.shared().readTree(reply.body());
            page.path("sessions").forEach(entry -> byName.put(entry.path("name").asString(), entry));
            more |= page.hasNonNull("next");
        }
        List<JsonNode> first = byName.values().stream().limit(size).toList();
        String next =
                more || byName.size() > size ? first.get(size - 1).path("name").asString() : null;
        JsonReplies.send(response, HttpStatus.OK, new Merged(first, next));
    }

    @GetMapping(headers = PARTITIONS)
    void listThisNode(
            @RequestParam(defaultValue = SessionController.DEFAULT_PAGE) String limit,
            @RequestParam(required = false) @Nullable String after,
            @RequestHeader(PARTITIONS) String partitions,
            HttpServletResponse response)
            throws IOException {
        List<Integer> numbers = new ArrayList<>();
        for (String number : partitions.split(",", -1)) {
            if (!number.matches("\\d{1,9}")) {
                throw new ApiException(ErrorCode.BAD_REQUEST, "the header " + PARTITIONS + " is for nodes to set");
            }
            numbers.add(Integer.valueOf(number));
        }
        JsonReplies.send(response, HttpStatus.OK, SessionList.of(cluster.list(numbers, after, pageSize(limit))));
    }

    private HttpResponse<byte[]> ask(URI node, List<Integer> partitions, HttpServletRequest request) {
        return peers.send(
                peers.repeat(request, node, new byte[0])
                        .GET()
                        .header(
                                PARTITIONS,
                                partitions.stream().map(String::valueOf).collect(joining(","))),
                HttpResponse.BodyHandlers.ofByteArray(),
                () -> partitions.equals(cluster.partitionsByOwner().get(node)));
    }

    private static int pageSize(String limit) {
        return Parameters.count("limit", limit, SessionController.MAX_PAGE);
    }
}
