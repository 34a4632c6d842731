package io.winnow.http.route;

import io.winnow.core.Excerpter;
import io.winnow.core.Extract;
import io.winnow.core.Extract.Part;
import io.winnow.http.body.Bodies;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.forward.Gatherer;
import io.winnow.http.reply.Accept;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.TaggedReplies;
import io.winnow.input.bytes.ContentType;
import io.winnow.input.bytes.TextStream;
import io.winnow.view.ReplyFormat;
import io.winnow.view.excerpt.ExcerptReport;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that make the excerpt of a body, or of a session. */
@RestController
@RequestMapping("/v1")
class ExcerptController {
    private final Gatherer gatherer;
    private final RequestBudget budget;
    private final Bodies bodies;

    ExcerptController(Gatherer gatherer, RequestBudget budget, Bodies bodies) {
        this.gatherer = gatherer;
        this.budget = budget;
        this.bodies = bodies;
    }

    @PostMapping("/excerpt")
    void excerptBody(
            @RequestParam(required = false) @Nullable String maxBytes,
            @RequestParam(required = false) @Nullable String query,
            @RequestParam(required = false) @Nullable String baseline,
            @RequestParam(required = false) @Nullable String from,
            @RequestParam(required = false) @Nullable String to,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request, ExcerptReport.FORMATS);
        int most = most(maxBytes);
        try (RequestBudget.Lease lease = budget.lease()) {
            ExcerptReport report = new ExcerptReport(most, query);
            report.only(number("from", from), number("to", to));
            byte[] body = bodies.read(request, lease, report::warn);
            lease.charge(Excerpter.estimateBytes(most, body.length, lineBreaks(body)));
            readBaseline(report, baseline, request, lease);
            try (InputStream text = TextStream.open(
                    new ByteArrayInputStream(body),
                    ContentType.parse(request.getContentType()).charset(),
                    report::warn)) {
                report.readLog(null, text);
            }
            TaggedReplies.sendUntagged(response, format, report.render(format, "sed -n 'FROM,TOp' on the log"));
        }
    }

    @GetMapping("/sessions/{name}/excerpt")
    void readExcerpt(
            @PathVariable String name,
            @RequestParam(required = false) @Nullable String maxBytes,
            @RequestParam(required = false) @Nullable String query,
            @RequestParam(required = false) @Nullable String baseline,
            @RequestParam(required = false) @Nullable String from,
            @RequestParam(required = false) @Nullable String to,
            @RequestParam(required = false) @Nullable String last,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request, ExcerptReport.FORMATS);
        int most = most(maxBytes);
        try (RequestBudget.Lease lease = budget.lease()) {
            Extract session = gatherer.take(name, last, lease, Part.ITEMS).value();
            lease.charge(ExcerptReport.heapForLog(session, most));
            ExcerptReport report = new ExcerptReport(most, query);
            report.only(number("from", from), number("to", to));
            readBaseline(report, baseline, request, lease);
            report.readLog(session);
            TaggedReplies.send(request, response, format, report.render(format, "?from=FROM&to=TO"));
        }
    }

    private void readBaseline(
            ExcerptReport report, @Nullable String sessions, HttpServletRequest request, RequestBudget.Lease lease) {
        if (sessions != null) {
            Extract baseline = gatherer.gather("baseline", sessions, null, request, lease, Part.ITEMS)
                    .extract();
            lease.charge(ExcerptReport.heapForBaseline(baseline));
            report.readBaseline(baseline);
        }
    }

    private static long lineBreaks(byte[] body) {
        long count = 0;
        for (byte b : body) {
            count += b == '\n' ? 1 : 0;
        }
        return count;
    }

    private static @Nullable Long number(String name, @Nullable String value) {
        if (value != null && !value.matches("[1-9]\\d{0,17}")) {
            throw ApiException.invalidParameter(
                    name, "is " + ApiException.quote(value) + "; it must be a whole number from 1 up");
        }
        return value == null ? null : Long.valueOf(value);
    }

    private static int most(@Nullable String maxBytes) {
        return maxBytes == null
                ? ExcerptReport.DEFAULT_BYTES
                : Parameters.count("maxBytes", maxBytes, Parameters.MAX_COUNT);
    }
}
