package io.winnow.http.route;

import io.winnow.core.Extract;
import io.winnow.core.Extract.Part;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.forward.Gathered;
import io.winnow.http.forward.Gatherer;
import io.winnow.http.reply.Accept;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.TaggedReplies;
import io.winnow.session.Sessions;
import io.winnow.view.ReplyFormat;
import io.winnow.view.digest.DiffFormat;
import io.winnow.view.digest.DigestFormat;
import io.winnow.view.digest.DigestRequest;
import io.winnow.view.digest.TextStyle;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that say what changed. */
@RestController
@RequestMapping("/v1")
class DiffController {
    private final Gatherer gatherer;
    private final RequestBudget budget;

    DiffController(Gatherer gatherer, RequestBudget budget) {
        this.gatherer = gatherer;
        this.budget = budget;
    }

    @GetMapping("/diff")
    void compareSessions(
            @RequestParam(defaultValue = "") String before,
            @RequestParam(defaultValue = "") String after,
            DigestParameters.Rows rows,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request);
        DigestRequest asked = rows.holding(null);
        String last = rows.last();
        try (RequestBudget.Lease lease = budget.lease()) {
            Gathered earlier = gatherer.gather("before", before, last, request, lease, Part.CENSUS);
            Gathered later = gatherer.gather("after", after, last, request, lease, Part.CENSUS);
            String both = "sessions=" + before + ',' + after + (last == null ? "" : "&last=" + last);
            DiffFormat diff = DiffFormat.of(side(earlier, asked, lease), side(later, asked, lease))
                    .withNext(DigestParameters.wayToRow("GET /v1/digest", both));
            TaggedReplies.send(request, response, format, diff.render(format, asked, TextStyle.PLAIN, lease::charge));
        }
    }

    @GetMapping("/sessions/{name}/diff")
    void compareNewest(
            @PathVariable String name,
            DigestParameters.Rows rows,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request);
        DigestRequest asked = rows.holding(null);
        String last = rows.last();
        if (last == null) {
            throw ApiException.invalidParameter(
                    "last", "is missing; it names the newest part, such as 10m or 5000, to compare with the rest");
        }
        try (RequestBudget.Lease lease = budget.lease()) {
            Sessions.QueryResult<Extract> taken = gatherer.take(name, last, lease, Part.CENSUS, Part.WHOLE_CENSUS);
            DiffFormat diff = DiffFormat.ofNewest(taken.value(), taken.session().schema())
                    .withNext(DigestParameters.wayToRow("GET /v1/sessions/" + name + "/digest", ""));
            TaggedReplies.send(request, response, format, diff.render(format, asked, TextStyle.PLAIN, lease::charge));
        }
    }

    private static DigestFormat side(Gathered side, DigestRequest asked, RequestBudget.Lease lease) {
        return DigestFormat.ofSessions(side.extract(), side.schema(), null, asked, lease::charge);
    }
}
