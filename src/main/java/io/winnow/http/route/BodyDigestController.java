package io.winnow.http.route;

import io.winnow.core.Census;
import io.winnow.core.Settings;
import io.winnow.core.model.Item;
import io.winnow.http.body.Bodies;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.reply.Accept;
import io.winnow.http.reply.TaggedReplies;
import io.winnow.input.Batch;
import io.winnow.input.BatchReader;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.session.config.InputParameters;
import io.winnow.session.ingest.Ingestor;
import io.winnow.session.ingest.InputCensus;
import io.winnow.view.ReplyFormat;
import io.winnow.view.digest.DigestFormat;
import io.winnow.view.digest.DigestRequest;
import io.winnow.view.digest.GroupFormat;
import io.winnow.view.digest.GroupRequest;
import io.winnow.view.digest.HeldItems;
import io.winnow.view.digest.Match;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.PathVariable;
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

    private record Counted(DigestFormat digest, List<Item> items) {}

    @PostMapping
    void digestBody(
            DigestParameters.Rows rows,
            @RequestParam(required = false) @Nullable String match,
            @RequestParam(defaultValue = "fail") String onError,
            @RequestParam MultiValueMap<String, String> input,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request);
        DigestRequest asked = rows.holding(match);
        try (RequestBudget.Lease lease = budget.lease()) {
            DigestFormat digest = count(request, input, onError, rows.last(), asked.match(), lease)
                    .digest
                    .withNext(DigestParameters.wayToRow(request));
            TaggedReplies.sendUntagged(response, format, asked.render(digest, format, lease::charge));
        }
    }

    @PostMapping("/{id}")
    void readBodyGroup(
            @PathVariable String id,
            DigestParameters.Rows rows,
            @RequestParam(required = false) @Nullable String match,
            DigestParameters.Examples examples,
            @RequestParam(defaultValue = "fail") String onError,
            @RequestParam MultiValueMap<String, String> input,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request);
        DigestRequest asked = rows.holding(match);
        GroupRequest group = examples.of(id);
        try (RequestBudget.Lease lease = budget.lease()) {
            Counted body = count(request, input, onError, rows.last(), asked.match(), lease);
            GroupFormat found = DigestController.find(body.digest, HeldItems.of(body.items), group, asked);
            TaggedReplies.sendUntagged(response, format, found.render(format, asked.maxBytes(), lease::charge));
        }
    }

    private Counted count(
            HttpServletRequest request,
            MultiValueMap<String, String> input,
            String onError,
            @Nullable String last,
            @Nullable String match,
            RequestBudget.Lease lease) {
        boolean skipBadItems = Parameters.skipsBadItems(onError);
        Ingestor ingestor = new Ingestor(new BatchReader(InputParameters.parse(input), ItemRequirements.NONE, limits));
        InputCensus window = new InputCensus(ingestor, Parameters.last(last));
        if (match != null) {
            window.only(new Match(match, ingestor::schema));
        }
        List<String> warnings = new ArrayList<>();
        Ingestor.Parsed parsed = ingestor.read(bodies.file(request, lease, warnings::add), skipBadItems);
        lease.charge(windowBytes(parsed.batch().items()));
        Batch batch = window.add(parsed);
        warnings.addAll(batch.warnings());
        if (window.lacksTimes()) {
            warnings.add("last is a duration, but the items have no times, so all of them are counted");
        }
        Census census = window.census();
        lease.charge(census.bytes());
        return new Counted(
                DigestFormat.ofInput(
                        census,
                        ingestor.schema(),
                        warnings,
                        match,
                        batch.items().size()),
                batch.items());
    }

    /** What following the items takes beyond the items themselves: the counts, and the algorithm's copies. */
    private static long windowBytes(List<Item> items) {
        LongSummaryStatistics sizes = items.stream().mapToLong(Item::bytes).summaryStatistics();
        long copies = items.isEmpty() ? 0 : Settings.builder().build().estimateBytes(sizes.getMax());
        return Census.estimateGrowth(items) + Math.min(sizes.getSum(), copies);
    }
}
