package io.winnow.http.route;

import io.winnow.core.Census;
import io.winnow.core.Settings;
import io.winnow.core.model.Item;
import io.winnow.http.body.Bodies;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.reply.Accept;
import io.winnow.input.BatchReader;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.session.config.InputParameters;
import io.winnow.session.ingest.Ingestor;
import io.winnow.session.ingest.WholeInput;
import io.winnow.view.ReplyFormat;
import io.winnow.view.digest.DigestFormat;
import io.winnow.view.digest.DigestRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Makes the digest of one body. It stores nothing, so any node serves it, from the request budget alone. */
@RestController
@RequestMapping("/v1/digest")
class BodyDigestController {
    private final InputLimits limits;
    private final RequestBudget budget;
    private final Bodies bodies;

    BodyDigestController(InputLimits limits, RequestBudget budget, Bodies bodies) {
        this.limits = limits;
        this.budget = budget;
        this.bodies = bodies;
    }

    @PostMapping
    void digestBody(
            @RequestParam(required = false) @Nullable String k,
            @RequestParam(required = false) @Nullable String last,
            @RequestParam(required = false) @Nullable String level,
            @RequestParam(required = false) @Nullable String maxBytes,
            @RequestParam(defaultValue = "fail") String onError,
            @RequestParam MultiValueMap<String, String> input,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request);
        DigestRequest asked = DigestParameters.parse(k, level, maxBytes);
        boolean skipBadItems = Parameters.skipsBadItems(onError);
        Ingestor ingestor = new Ingestor(new BatchReader(InputParameters.parse(input), ItemRequirements.NONE, limits));
        WholeInput window = new WholeInput(ingestor, Parameters.last(last));
        try (RequestBudget.Lease lease = budget.lease()) {
            Ingestor.Parsed parsed = ingestor.read(bodies.batch(request, lease), skipBadItems);
            lease.charge(windowBytes(parsed.batch().items()));
            List<String> warnings = new ArrayList<>(window.add(parsed).warnings());
            if (window.lacksTimes()) {
                warnings.add("last is a duration, but the items have no times, so all of them are counted");
            }
            Census census = window.census();
            lease.charge(census.bytes());
            byte[] reply =
                    asked.render(DigestFormat.ofInput(census, ingestor.schema(), warnings), format, lease::charge);
            response.setContentType(format.contentType());
            response.setContentLength(reply.length);
            response.getOutputStream().write(reply);
        }
    }

    /** What following the items takes beyond the items themselves: the counts, and the algorithm's copies. */
    private static long windowBytes(List<Item> items) {
        LongSummaryStatistics sizes = items.stream().mapToLong(Item::bytes).summaryStatistics();
        long copies = items.isEmpty() ? 0 : Settings.builder().build().estimateBytes(sizes.getMax());
        return Census.estimateGrowth(items) + Math.min(sizes.getSum(), copies);
    }
}
