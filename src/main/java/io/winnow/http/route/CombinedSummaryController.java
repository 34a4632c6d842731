package io.winnow.http.route;

import io.winnow.core.Extract.Part;
import io.winnow.core.Shortlist;
import io.winnow.http.body.ChargedBuffer;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.forward.Gathered;
import io.winnow.http.forward.Gatherer;
import io.winnow.http.reply.Accept;
import io.winnow.http.reply.TaggedReplies;
import io.winnow.view.ReplyFormat;
import io.winnow.view.summary.CombinedSummaryView;
import io.winnow.view.summary.SummaryWriter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Reads one summary of several sessions, which is how a stream outgrows a node. */
@RestController
@RequestMapping("/v1")
class CombinedSummaryController {
    private final Gatherer gatherer;
    private final RequestBudget budget;

    CombinedSummaryController(Gatherer gatherer, RequestBudget budget) {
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
        ReplyFormat format = Accept.format(request);
        try (RequestBudget.Lease lease = budget.lease()) {
            Gathered all = gatherer.gather("sessions", sessions, last, request, lease, Part.SHORTLIST);
            Map<String, Shortlist> shortlists = new TreeMap<>();
            all.extract().sources().forEach((name, source) -> shortlists.put(name, source.shortlist()));
            lease.charge(Shortlist.estimateBytes(shortlists.values()));
            CombinedSummaryView summary = CombinedSummaryView.of(
                    all.sessions(), Shortlist.merge(shortlists), all.config().budget() != null);
            ChargedBuffer reply = new ChargedBuffer(lease);
            SummaryWriter.write(reply, format, summary, summary.items(), all.schema());
            TaggedReplies.send(request, response, format, reply.toByteArray());
        }
    }
}
