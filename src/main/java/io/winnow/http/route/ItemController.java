package io.winnow.http.route;

import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.http.body.Bodies;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.JsonReplies;
import io.winnow.input.Payload;
import io.winnow.input.fault.InputException;
import io.winnow.session.Sessions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that take items: one appends them, and one only scores them. */
@RestController
@RequestMapping("/v1/sessions/{name}")
class ItemController {
    private final Sessions sessions;
    private final RequestBudget budget;
    private final Bodies bodies;

    ItemController(Sessions sessions, RequestBudget budget, Bodies bodies) {
        this.sessions = sessions;
        this.budget = budget;
        this.bodies = bodies;
    }

    @PostMapping("/items")
    void pushItems(
            @PathVariable String name,
            @RequestParam(defaultValue = "fail") String onError,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Sessions.Pushed pushed;
        try (RequestBudget.Lease lease = budget.lease()) {
            boolean skipBadRows = Parameters.skipsBadItems(onError);
            String key = request.getHeader("Idempotency-Key");
            pushed = sessions.push(name, receive(name, request, lease), skipBadRows, key);
        } catch (ApiException e) {
            sessions.noteRefusal(name, e.code().toString(), String.valueOf(e.getMessage()));
            throw e;
        }
        JsonReplies.send(response, HttpStatus.OK, ReceiptView.of(pushed));
    }

    @PostMapping("/score")
    void scoreItems(@PathVariable String name, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        // The reply grows with the batch, so the lease lasts until it is written.
        try (RequestBudget.Lease lease = budget.lease()) {
            JsonReplies.send(response, HttpStatus.OK, Scores.of(sessions.score(name, bodies.batch(request, lease))));
        }
    }

    private Payload receive(String name, HttpServletRequest request, RequestBudget.Lease lease) {
        try {
            return bodies.batch(request, lease);
        } catch (InputException undecodable) {
            sessions.noteRefusal(name, undecodable.code().toString(), undecodable.getMessage());
            throw undecodable;
        }
    }

    /** The reply to a push. */
    @Schema(name = "Receipt", description = "What became of a batch. It is on disk by the time this is sent.")
    record ReceiptView(
            @Schema(description = "How many items joined the stream.")
            int accepted,

            @Schema(description = "Bad items dropped by onError=skip, and items too old for an event-time window.")
            int skipped,

            @Schema(description = "The seq of the first accepted item, or lastSeq + 1 if there is none.")
            long firstSeq,

            @Schema(description = "The session's newest seq after the batch.")
            long lastSeq,

            @Schema(description = "What was skipped and why, and doubts about the batch.")
            List<String> warnings) {

        static ReceiptView of(Sessions.Pushed pushed) {
            return new ReceiptView(
                    pushed.accepted(), pushed.skipped(), pushed.firstSeq(), pushed.lastSeq(), pushed.warnings());
        }
    }

    /** The reply to a request for scores. */
    @Schema(description = "How new each item is.")
    record Scores(
            @Schema(description = "One score for each item sent, in order.")
            List<ScoreView> scores) {
        static Scores of(List<Sessions.Scored> scores) {
            return new Scores(scores.stream()
                    .map(scored ->
                            new ScoreView(scored.score().gain(), scored.score().nearest(), scored.seen()))
                    .toList());
        }
    }

    /** One item's score. */
    @Schema(name = "Score", description = "An item against the current summary.")
    record ScoreView(
            @Schema(description = "What it would add to the summary's value; 0 for a copy of a pick.")
            double gain,

            @Schema(description = "The seq of the pick most like it; null if there is none.") @Nullable
            Long nearest,

            @Schema(description = "How many items of its kind the window holds.")
            long seen) {}
}
