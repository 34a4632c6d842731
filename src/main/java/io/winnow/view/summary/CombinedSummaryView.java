package io.winnow.view.summary;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.Shortlist;
import io.winnow.core.model.Summary;
import io.winnow.view.ItemView;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The reply to a request for one summary of several sessions. */
@Schema(name = "CombinedSummary", description = "The items that best represent several sessions' windows together.")
public record CombinedSummaryView(
        @Schema(description = "The sessions that were selected, by name.")
        List<String> sessions,

        @Schema(description = "How many items their windows hold.")
        long total,

        @Schema(description = "The objective's value of the items, which is the sum of their gains.")
        double value,

        @Schema(description = "Where there is a budget: what the items cost together.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Double cost,

        @Schema(description = "The proven least value ÷ optimum; null if a warning says why.") @Nullable
        Double guarantee,

        @Schema(description = "A proven bound on the optimum; null if a warning says why.") @Nullable
        Double upperBound,

        @Schema(description = "At most k items, in greedy order. Each names its session.")
        List<ItemView> items,

        @Schema(description = "Reasons to doubt that the settings suit the data, and why a bound is null.")
        List<String> warnings) {

    public static CombinedSummaryView of(List<String> sessions, Shortlist.Merged merged, boolean hasBudget) {
        Summary summary = merged.summary();
        return new CombinedSummaryView(
                sessions,
                summary.lastSeq(),
                summary.value(),
                hasBudget ? summary.cost() : null,
                summary.guarantee(),
                summary.upperBound(),
                IntStream.range(0, summary.picks().size())
                        .mapToObj(i -> ItemView.of(
                                summary.picks().get(i), merged.sources().get(i)))
                        .toList(),
                summary.warnings());
    }
}
