package io.winnow.http.route;

import io.swagger.v3.oas.annotations.Hidden;
import io.winnow.cluster.Cluster;
import io.winnow.cluster.InCluster;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.forward.Owners;
import io.winnow.http.reply.JsonReplies;
import io.winnow.http.view.SessionList;
import io.winnow.session.Sessions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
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

/** Lists the sessions of all nodes. These mappings are narrower than {@link SessionController}'s, and so replace it. */
@Hidden
@RestController
@RequestMapping("/v1/sessions")
@Conditional(InCluster.class)
class ClusterListController {

    /** A {@link SessionList} whose entries other nodes have written. */
    record JoinedPage(List<JsonNode> sessions, @Nullable String next) {}

    private final Cluster cluster;
    private final Sessions sessions;
    private final Owners owners;
    private final RequestBudget budget;

    ClusterListController(Cluster cluster, Sessions sessions, Owners owners, RequestBudget budget) {
        this.sessions = sessions;
        this.cluster = cluster;
        this.owners = owners;
        this.budget = budget;
    }

    @GetMapping(headers = "!" + Owners.PARTITIONS)
    void listAllNodes(
            @RequestParam(defaultValue = SessionController.DEFAULT_PAGE) String limit,
            @RequestParam(required = false) @Nullable String after,
            @RequestParam(required = false) @Nullable String view,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        int size = pageSize(limit);
        Map<String, JsonNode> byName = new TreeMap<>();
        boolean more = false;
        String query = request.getQueryString() == null ? "" : "?" + request.getQueryString();
        try (RequestBudget.Lease lease = budget.lease()) {
            for (byte[] reply : owners.askAll(request, "/v1/sessions" + query, lease)) {
                JsonNode page = JsonMapper.shared().readTree(reply);
                page.path("sessions")
                        .forEach(entry -> byName.put(entry.path("name").asString(), entry));
                more |= page.hasNonNull("next");
            }
        }
        List<JsonNode> first = byName.values().stream().limit(size).toList();
        String next =
                more || byName.size() > size ? first.get(size - 1).path("name").asString() : null;
        JsonReplies.send(response, HttpStatus.OK, new JoinedPage(first, next));
    }

    @GetMapping(headers = Owners.PARTITIONS)
    void listThisNode(
            @RequestParam(defaultValue = SessionController.DEFAULT_PAGE) String limit,
            @RequestParam(required = false) @Nullable String after,
            @RequestParam(required = false) @Nullable String view,
            @RequestHeader(Owners.PARTITIONS) String partitions,
            HttpServletResponse response)
            throws IOException {
        Sessions.Page page = cluster.list(Owners.partitions(partitions), after, pageSize(limit));
        JsonReplies.send(response, HttpStatus.OK, SessionController.list(sessions, page, view));
    }

    private static int pageSize(String limit) {
        return Parameters.count("limit", limit, SessionController.MAX_PAGE);
    }
}
