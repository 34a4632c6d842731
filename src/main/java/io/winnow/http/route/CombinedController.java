package io.winnow.http.route;

import io.winnow.core.Census;
import io.winnow.core.Shortlist;
import io.winnow.http.body.ChargedBuffer;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.digest.DigestFormat;
import io.winnow.http.digest.DigestRequest;
import io.winnow.http.forward.Gatherer;
import io.winnow.http.forward.PartKind;
import io.winnow.http.forward.Parts;
import io.winnow.http.reply.JsonReplies;
import io.winnow.http.reply.ReplyFormat;
import io.winnow.http.reply.TaggedReplies;
import io.winnow.http.view.CombinedSummaryView;
import io.winnow.http.view.SummaryWriter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that read several sessions as one, which is how a stream outgrows a node. */
@RestController
@RequestMapping("/v1")
class CombinedController {
    private final Gatherer gatherer;
    private final RequestBudget budget;

    CombinedController(Gatherer gatherer, RequestBudget budget) {
        this.gatherer = gatherer;
        this.budget = budget;
    }

    @GetMapping("/summary")
    void readCombinedSummary(
            @RequestParam(defaultValue = "") String sessions,
            @RequestParam(required = false) @Nullable String last,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = ReplyFormat.accepted(request);
        try (RequestBudget.Lease lease = budget.lease()) {
            Parts<Shortlist> parts = gatherer.gather(PartKind.SHORTLIST, sessions, last, request, lease);
            lease.charge(Shortlist.estimateBytes(parts.bySession().values()));
            CombinedSummaryView summary = CombinedSummaryView.of(
                    parts.sessions(),
                    Shortlist.merge(parts.bySession()),
                    parts.config().budget() != null);
            ChargedBuffer reply = new ChargedBuffer(lease);
            SummaryWriter.write(reply, format, summary, summary.items(), parts.schema());
            TaggedReplies.send(request, response, format, reply.toByteArray());
        }
    }

    @GetMapping("/digest")
    void readCombinedDigest(
            @RequestParam(defaultValue = "") String sessions,
            @RequestParam(required = false) @Nullable String k,
            @RequestParam(required = false) @Nullable String last,
            @RequestParam(required = false) @Nullable String level,
            @RequestParam(required = false) @Nullable String maxBytes,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = ReplyFormat.accepted(request);
        DigestRequest asked = Parameters.digest(k, level, maxBytes);
        try (RequestBudget.Lease lease = budget.lease()) {
            DigestFormat merged = merge(gatherer.gather(PartKind.CENSUS, sessions, last, request, lease));
            TaggedReplies.send(request, response, format, asked.render(merged, format, lease));
        }
    }

    @GetMapping("/digest/{id}")
    void readCombinedGroup(
            @PathVariable String id,
            @RequestParam(defaultValue = "") String sessions,
            @RequestParam(required = false) @Nullable String k,
            @RequestParam(required = false) @Nullable String last,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        DigestRequest asked = Parameters.digest(k, null, null);
        try (RequestBudget.Lease lease = budget.lease()) {
            DigestFormat merged = merge(gatherer.gather(PartKind.CENSUS, sessions, last, request, lease));
            JsonReplies.send(response, HttpStatus.OK, asked.group(merged, id));
        }
    }

    private static DigestFormat merge(Parts<Census> parts) {
        return DigestFormat.ofSessions(Census.merge(parts.bySession()), parts.schema(), parts.sessions());
    }
}
