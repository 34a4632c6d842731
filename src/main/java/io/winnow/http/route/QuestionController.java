package io.winnow.http.route;

import io.winnow.core.Extract;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.http.body.Bodies;
import io.winnow.http.body.ChargedBuffer;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.forward.Gatherer;
import io.winnow.http.reply.Accept;
import io.winnow.http.reply.TaggedReplies;
import io.winnow.input.Batch;
import io.winnow.input.Payload;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.session.Sessions.QueryResult;
import io.winnow.session.config.SessionConfig;
import io.winnow.session.config.SummaryRequest;
import io.winnow.view.ReplyFormat;
import io.winnow.view.summary.AnswerView;
import io.winnow.view.summary.Asker;
import io.winnow.view.summary.LooseItems;
import io.winnow.view.summary.SummaryWriter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Chooses a summary for one request. A session is held only to take its extract, so its writes go on. */
@RestController
@RequestMapping("/v1")
class QuestionController {
    // The tree that a request's fields are read into, for each byte of them.
    private static final int TREE_BYTES = 16;

    private final Gatherer gatherer;
    private final RequestBudget budget;
    private final Bodies bodies;
    private final InputLimits limits;
    private final int maxK;

    QuestionController(
            Gatherer gatherer,
            RequestBudget budget,
            Bodies bodies,
            InputLimits limits,
            @Value("${winnow.limits.k:1000}") int maxK) {
        this.gatherer = gatherer;
        this.budget = budget;
        this.bodies = bodies;
        this.limits = limits;
        this.maxK = maxK;
    }

    @PostMapping("/sessions/{name}/summary")
    void askSession(@PathVariable String name, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request);
        try (RequestBudget.Lease lease = budget.lease()) {
            Asker asker = read(request, lease);
            QueryResult<Extract> taken = gatherer.take(name, asker.request().last(), lease, Asker.parts());
            AnswerView answer = asker.ask(taken.value(), taken.session());
            send(response, format, answer, taken.session().schema(), lease);
        }
    }

    @PostMapping("/summary")
    void askItems(
            @RequestParam(defaultValue = "fail") String onError,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request);
        boolean skipBadItems = Parameters.skipsBadItems(onError);
        try (RequestBudget.Lease lease = budget.lease()) {
            Asker asker = read(request, lease);
            byte[] sent = asker.request().items();
            if (sent == null) {
                throw new InvalidSettingException("items", "is missing; to ask a session, POST to its own summary");
            }
            LooseItems items = new LooseItems(asker);
            Batch batch = items.add(Payload.of(sent, null, lease::charge), skipBadItems);
            send(response, format, items.answer(batch.warnings()), items.schema(), lease);
        }
    }

    private Asker read(HttpServletRequest request, RequestBudget.Lease lease) {
        byte[] body = bodies.read(request, lease);
        lease.charge(body.length + (long) TREE_BYTES * Math.min(body.length, SessionConfig.MAX_BYTES));
        return new Asker(SummaryRequest.parse(body), limits, maxK, null, lease::charge);
    }

    private static void send(
            HttpServletResponse response,
            ReplyFormat format,
            AnswerView answer,
            InferredSchema schema,
            RequestBudget.Lease lease)
            throws IOException {
        ChargedBuffer reply = new ChargedBuffer(lease);
        SummaryWriter.write(reply, format, answer, answer.items(), schema);
        TaggedReplies.sendUntagged(response, format, reply.toByteArray());
    }
}
