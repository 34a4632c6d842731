package io.winnow.http.route;

import io.winnow.core.Census;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.digest.DigestFormat;
import io.winnow.http.digest.DigestRequest;
import io.winnow.http.reply.JsonReplies;
import io.winnow.http.reply.ReplyFormat;
import io.winnow.http.reply.TaggedReplies;
import io.winnow.session.Sessions;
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

/** The routes that read one session's digest. */
@RestController
@RequestMapping("/v1/sessions/{name}/digest")
class DigestController {
    private final Sessions sessions;
    private final RequestBudget budget;

    DigestController(Sessions sessions, RequestBudget budget) {
        this.sessions = sessions;
        this.budget = budget;
    }

    @GetMapping
    void readDigest(
            @PathVariable String name,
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
            TaggedReplies.send(request, response, format, asked.render(take(name, last, lease), format, lease));
        }
    }

    @GetMapping("/{id}")
    void readGroup(
            @PathVariable String name,
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String k,
            @RequestParam(required = false) @Nullable String last,
            HttpServletResponse response)
            throws IOException {
        DigestRequest asked = Parameters.digest(k, null, null);
        try (RequestBudget.Lease lease = budget.lease()) {
            JsonReplies.send(response, HttpStatus.OK, asked.group(take(name, last, lease), id));
        }
    }

    private DigestFormat take(String name, @Nullable String last, RequestBudget.Lease lease) {
        Sessions.QueryResult<Census> taken = sessions.census(name, Parameters.last(last));
        lease.charge(taken.value().bytes());
        return DigestFormat.ofSession(taken.value(), taken.session().schema(), name);
    }
}
