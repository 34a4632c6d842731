package io.winnow.http.route;

import io.winnow.core.Extract;
import io.winnow.core.Extract.Part;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.forward.Gathered;
import io.winnow.http.forward.Gatherer;
import io.winnow.http.reply.Accept;
import io.winnow.http.reply.TaggedReplies;
import io.winnow.session.Sessions;
import io.winnow.view.ReplyFormat;
import io.winnow.view.digest.DigestFormat;
import io.winnow.view.digest.DigestRequest;
import io.winnow.view.digest.GroupFormat;
import io.winnow.view.digest.GroupRequest;
import io.winnow.view.digest.HeldItems;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that read the digest of one session, or of several. */
@RestController
@RequestMapping("/v1")
class DigestController {
    private final Gatherer gatherer;
    private final RequestBudget budget;

    DigestController(Gatherer gatherer, RequestBudget budget) {
        this.gatherer = gatherer;
        this.budget = budget;
    }

    @GetMapping("/sessions/{name}/digest")
    void readDigest(
            @PathVariable String name,
            DigestParameters.Rows rows,
            DigestParameters.Search search,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request);
        DigestRequest asked = search.of(rows);
        try (RequestBudget.Lease lease = budget.lease()) {
            Sessions.QueryResult<Extract> taken = gatherer.take(name, rows.last(), lease, asked.part());
            DigestFormat digest = DigestFormat.ofSessions(
                            taken.value(), taken.session().schema(), name, asked, lease::charge)
                    .withNext(DigestParameters.wayToRow(request));
            TaggedReplies.send(request, response, format, asked.render(digest, format, lease::charge));
        }
    }

    @GetMapping("/sessions/{name}/digest/{id}")
    void readGroup(
            @PathVariable String name,
            @PathVariable String id,
            DigestParameters.Rows rows,
            DigestParameters.Search search,
            DigestParameters.Examples examples,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request);
        DigestRequest asked = search.of(rows);
        GroupRequest group = examples.of(id);
        try (RequestBudget.Lease lease = budget.lease()) {
            Sessions.QueryResult<Extract> taken = gatherer.take(name, rows.last(), lease, asked.part(), Part.ITEMS);
            DigestFormat digest =
                    DigestFormat.ofSessions(taken.value(), taken.session().schema(), name, asked, lease::charge);
            GroupFormat found = find(digest, HeldItems.of(taken.value()), group, asked);
            TaggedReplies.send(request, response, format, found.render(format, asked.maxBytes(), lease::charge));
        }
    }

    @GetMapping("/digest")
    void readCombinedDigest(
            @RequestParam(defaultValue = "") String sessions,
            DigestParameters.Rows rows,
            DigestParameters.Search search,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request);
        DigestRequest asked = search.of(rows);
        try (RequestBudget.Lease lease = budget.lease()) {
            Gathered all = gatherer.gather("sessions", sessions, rows.last(), request, lease, asked.part());
            DigestFormat digest = DigestFormat.ofSessions(all.extract(), all.schema(), null, asked, lease::charge)
                    .withNext(DigestParameters.wayToRow(request));
            TaggedReplies.send(request, response, format, asked.render(digest, format, lease::charge));
        }
    }

    @GetMapping("/digest/{id}")
    void readCombinedGroup(
            @PathVariable String id,
            @RequestParam(defaultValue = "") String sessions,
            DigestParameters.Rows rows,
            DigestParameters.Search search,
            DigestParameters.Examples examples,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request);
        DigestRequest asked = search.of(rows);
        GroupRequest group = examples.of(id);
        // Other nodes must send all that their sessions hold, so items are fetched only on demand.
        boolean searches = examples.examples() != null || group.hasContext() || asked.searches();
        Part[] parts = searches ? new Part[] {asked.part(), Part.ITEMS} : new Part[] {Part.CENSUS};
        try (RequestBudget.Lease lease = budget.lease()) {
            Gathered all = gatherer.gather("sessions", sessions, rows.last(), request, lease, parts);
            DigestFormat digest = DigestFormat.ofSessions(all.extract(), all.schema(), null, asked, lease::charge);
            GroupFormat found = find(digest, searches ? HeldItems.of(all.extract()) : null, group, asked);
            TaggedReplies.send(request, response, format, found.render(format, asked.maxBytes(), lease::charge));
        }
    }

    static GroupFormat find(DigestFormat digest, @Nullable HeldItems held, GroupRequest group, DigestRequest asked) {
        return GroupFormat.find(digest.withNext(DigestParameters.MORE_OF_GROUP), held, group, asked.query())
                .orElseThrow(() -> DigestParameters.noGroup(group.id()));
    }
}
