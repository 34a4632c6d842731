package io.winnow.http.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.http.reply.ErrorCode;
import io.winnow.http.reply.ProblemDetails;
import io.winnow.session.Refusals;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The {@code refusals} of a session. */
@Schema(name = "Refusals", description = "What was lost since this node began to serve the session.")
record RefusalsView(
        @Schema(description = "The batches that were refused, or skipped whole. A 503 is not counted.")
        long count,

        @Schema(description = "The latest; null if there was none.") @Nullable
        Last last,

        @Schema(description = "The items dropped by onError=skip, or as too old for an event-time window.")
        long skipped,

        @Schema(description = "Why, for the latest batch that lost any.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        String lastSkip) {

    static RefusalsView of(Refusals refusals) {
        Refusals.Refusal last = refusals.last();
        return new RefusalsView(
                refusals.count(), last == null ? null : Last.of(last), refusals.skipped(), refusals.lastSkip());
    }

    @Schema(name = "Refusal", description = "The problem that a batch's sender was told of.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Last(
            @Schema(description = "When it was refused, in UTC.", format = "date-time")
            String time,

            @Schema(description = "The HTTP status.") int status,
            @Schema(description = "The kind of problem.") String code,

            @Schema(description = "What was found, and what would be right.")
            String detail,

            @Schema(description = "The number of the item at fault within its batch, from 1.") @Nullable
            Long item,

            @Schema(description = "The line of the body at fault, from 1.") @Nullable
            Long line,

            @Schema(description = "The field, column or setting at fault.") @Nullable
            String field) {

        static Last of(Refusals.Refusal refusal) {
            ProblemDetails problem = ProblemDetails.of(
                    ErrorCode.parse(refusal.code()), refusal.detail(), null, refusal.place(), refusal.field());
            return new Last(
                    refusal.time().truncatedTo(ChronoUnit.MILLIS).toString(),
                    problem.status(),
                    problem.code(),
                    problem.detail(),
                    problem.item(),
                    problem.line(),
                    problem.field());
        }
    }
}
