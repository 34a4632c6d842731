package io.winnow.http.route;

import io.swagger.v3.oas.annotations.Hidden;
import io.winnow.cluster.Cluster;
import io.winnow.cluster.InCluster;
import io.winnow.core.Extract;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.forward.Gatherer;
import io.winnow.http.forward.Owners;
import io.winnow.http.reply.JsonReplies;
import io.winnow.session.Sessions;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Conditional;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Serves this node's extracts for a reply about several sessions to the node that puts it together. */
@Hidden
@RestController
@Conditional(InCluster.class)
class ClusterPartController {
    private final Cluster cluster;
    private final Gatherer gatherer;
    private final RequestBudget budget;

    ClusterPartController(Cluster cluster, Gatherer gatherer, RequestBudget budget) {
        this.cluster = cluster;
        this.gatherer = gatherer;
        this.budget = budget;
    }

    @GetMapping(path = Gatherer.ROUTE, headers = Owners.PARTITIONS)
    void shipExtracts(
            @RequestParam(defaultValue = "") List<Extract.Part> parts,
            @RequestParam(defaultValue = "") String sessions,
            @RequestParam(required = false) @Nullable String last,
            @RequestHeader(Owners.PARTITIONS) String partitions,
            HttpServletResponse response)
            throws IOException {
        Sessions.Page listed = cluster.list(Owners.partitions(partitions), null, Integer.MAX_VALUE);
        try (RequestBudget.Lease lease = budget.lease()) {
            JsonReplies.send(response, HttpStatus.OK, gatherer.ship(sessions, last, parts, listed, lease));
        }
    }
}
