package io.winnow.view.summary;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.model.Summary;
import io.winnow.session.Sessions;
import io.winnow.view.ItemView;
import io.winnow.view.StatsView;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The reply to a query, and the data of an event. */
@Schema(name = "Summary", description = "The items that best represent the window, and what is proven about them.")
public record SummaryView(
        @Schema(description = "The session's name.") String session,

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

        Range window,

        @Schema(description = "At most k items of the window, in greedy order.")
        List<ItemView> items,

        StatsView stats,

        @Schema(description = "Reasons to doubt that the settings suit the data, and why a bound is null.")
        List<String> warnings) {

    private static final long MIXER = 0x9E3779B97F4A7C15L;

    public static SummaryView of(Sessions.QueryResult<Sessions.Summarized> answer) {
        Summary summary = answer.value().summary();
        return new SummaryView(
                answer.session().name(),
                summary.value(),
                answer.session().config().budget() == null ? null : summary.cost(),
                summary.guarantee(),
                summary.upperBound(),
                new Range(summary.firstSeq(), summary.lastSeq()),
                IntStream.range(0, summary.picks().size())
                        .mapToObj(i -> ItemView.of(
                                summary.picks().get(i), answer.value().alike().get(i)))
                        .toList(),
                StatsView.of(answer.session()),
                summary.warnings());
    }

    /** Tells one answer from another. The revision covers writes, and the rest what time alone can change. */
    public static String version(Sessions.QueryResult<Sessions.Summarized> answer) {
        Summary summary = answer.value().summary();
        long hash = summary.firstSeq();
        for (Summary.Pick pick : summary.picks()) {
            hash = (hash * MIXER + pick.item().seq()) * MIXER + Double.hashCode(pick.share());
        }
        hash = hash * MIXER
                + Objects.hash(
                        summary.guarantee(),
                        summary.upperBound(),
                        summary.warnings(),
                        answer.value().alike());
        return Long.toHexString(answer.session().revision()) + '-' + Long.toHexString(hash);
    }

    /** The window, in seqs. */
    @Schema(name = "WindowRange", description = "The part of the stream that is summarised.")
    record Range(
            @Schema(description = "The oldest item in the window, or lastSeq + 1 if it is empty.")
            long firstSeq,

            @Schema(description = "The newest item accepted, or 0.")
            long lastSeq) {}
}
