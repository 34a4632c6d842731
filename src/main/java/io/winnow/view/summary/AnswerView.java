package io.winnow.view.summary;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.view.ItemView;
import io.winnow.view.Searched;
import io.winnow.view.StatsView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reply to a request for a summary. */
@Schema(
        name = "Answer",
        description = "A summary that was chosen for one request. Its bounds are about what was searched.")
public record AnswerView(
        @Schema(description = "The session's name, if the items are a session's.")
        @JsonInclude(Include.NON_NULL)
        @Nullable
        String session,

        @Schema(description = "The objective's value of the items, which is the sum of their gains.")
        double value,

        @Schema(description = "Where there is a budget: what the items cost together.")
        @JsonInclude(Include.NON_NULL)
        @Nullable
        Double cost,

        @Schema(description = "The proven least value ÷ optimum; null if a warning says why.") @Nullable
        Double guarantee,

        @Schema(description = "A proven bound on the optimum; null if a warning says why.") @Nullable
        Double upperBound,

        SummaryView.Range window,
        Searched searched,

        @Schema(description = "The picks: in greedy order, or oldest first with neighbours.")
        List<ItemView> items,

        @JsonInclude(Include.NON_NULL) @Nullable StatsView stats,

        @Schema(description = "Why there are no picks, what was not searched, and why a bound is null.")
        List<String> warnings) {}
