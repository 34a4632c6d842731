package io.winnow.http.route;

import io.winnow.core.Extract;
import io.winnow.core.Extract.Part;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.forward.Gathered;
import io.winnow.http.forward.Gatherer;
import io.winnow.http.reply.Accept;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.http.reply.JsonReplies;
import io.winnow.http.reply.TaggedReplies;
import io.winnow.session.Sessions;
import io.winnow.view.ReplyFormat;
import io.winnow.view.digest.DigestFormat;
import io.winnow.view.digest.DigestRequest;
import io.winnow.view.digest.GroupView;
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
            @RequestParam(required = false) @Nullable String k,
            @RequestParam(required = false) @Nullable String last,
            @RequestParam(required = false) @Nullable String level,
            @RequestParam(required = false) @Nullable String maxBytes,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request);
        DigestRequest asked = DigestParameters.parse(k, level, maxBytes);
        try (RequestBudget.Lease lease = budget.lease()) {
            TaggedReplies.send(request, response, format, asked.render(take(name, last, lease), format, lease::charge));
        }
    }

    @GetMapping("/sessions/{name}/digest/{id}")
    void readGroup(
            @PathVariable String name,
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String k,
            @RequestParam(required = false) @Nullable String last,
            HttpServletResponse response)
            throws IOException {
        DigestRequest asked = DigestParameters.parse(k, null, null);
        try (RequestBudget.Lease lease = budget.lease()) {
            JsonReplies.send(response, HttpStatus.OK, group(asked, take(name, last, lease), id));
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
        ReplyFormat format = Accept.format(request);
        DigestRequest asked = DigestParameters.parse(k, level, maxBytes);
        try (RequestBudget.Lease lease = budget.lease()) {
            DigestFormat merged = merge(gatherer.gather("sessions", sessions, last, request, lease, Part.CENSUS));
            TaggedReplies.send(request, response, format, asked.render(merged, format, lease::charge));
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
        DigestRequest asked = DigestParameters.parse(k, null, null);
        try (RequestBudget.Lease lease = budget.lease()) {
            DigestFormat merged = merge(gatherer.gather("sessions", sessions, last, request, lease, Part.CENSUS));
            JsonReplies.send(response, HttpStatus.OK, group(asked, merged, id));
        }
    }

    private static DigestFormat merge(Gathered all) {
        return DigestFormat.ofSessions(all.extract().census(), all.schema(), all.sessions());
    }

    private static GroupView group(DigestRequest asked, DigestFormat digest, String id) {
        return digest.group(id, asked.query())
                .orElseThrow(() -> new ApiException(
                        ErrorCode.GROUP_NOT_FOUND,
                        "the window has no group " + ApiException.quote(id)
                                + "; read the digest again, with the same k and last, for the ids that it has now"));
    }

    private DigestFormat take(String name, @Nullable String last, RequestBudget.Lease lease) {
        Sessions.QueryResult<Extract> taken = gatherer.take(name, last, lease, Part.CENSUS);
        return DigestFormat.ofSession(taken.value().census(), taken.session().schema(), name);
    }
}
