package io.winnow.view.digest;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.model.Digest;
import io.winnow.view.Searched;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A digest as a reply, and as the data of an event. */
@Schema(name = "Digest", description = "What the window is made of: its kinds of item, each with its own count.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record DigestView(
        @Schema(description = "The session's name, where there is one.") @Nullable
        String session,

        @Schema(description = "The sessions that were read as one.") @Nullable
        List<String> sessions,

        @Schema(description = "The items in the window, or those that match. The counts add up to it.")
        long total,

        @Schema(description = "With match, from or to: how many items were looked through.") @Nullable
        Searched searched,

        @Schema(description = "Present if some text has several lines, so that the counts are of entries.") @Nullable
        Boolean multiline,

        Span window,

        @Schema(description = "The lines at each level that has any.")
        Map<String, Long> levels,

        @Schema(description = "All items in 24 equal parts of the window, oldest first. Left out under maxBytes.")
        @Nullable
        List<Long> trend,

        @Schema(description = "The same for each level that has lines. Left out under maxBytes.") @Nullable
        Map<String, List<Long>> levelTrends,

        @Schema(description = "The names of a vector's coordinates, where they have any.") @Nullable
        List<String> columns,

        @Schema(description = "Largest first.") List<GroupView> groups,
        Remainder other,

        @Schema(description = "Reasons to doubt the counts.")
        List<String> warnings) {

    /** Where the window lies. */
    @Schema(name = "DigestWindow", description = "Where the window lies. Several together run from 1 to their total.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Span(
            @Schema(description = "The oldest item in the window, or lastSeq + 1 if it is empty.")
            long firstSeq,

            @Schema(description = "The newest item accepted, or 0.")
            long lastSeq,

            @Schema(description = "The earliest time, strays aside, where items have one.", format = "date-time")
            @Nullable
            String from,

            @Schema(description = "The latest time, likewise.", format = "date-time") @Nullable
            String to,

            @Schema(description = "Whether a trend's parts are of equal time, and not of equally many items.")
            boolean byTime) {

        static Span of(Digest.Span span) {
            return new Span(
                    span.firstSeq(),
                    span.lastSeq(),
                    Objects.toString(span.from(), null),
                    Objects.toString(span.to(), null),
                    span.byTime());
        }
    }

    /** What the groups leave out. */
    @Schema(name = "DigestRemainder", description = "What the groups leave out.")
    record Remainder(
            @Schema(description = "The items in no group that is shown.")
            long count,

            @Schema(description = "How many more kinds are known.")
            int groups,

            @Schema(description = "How many of those are errors, or have a flag.")
            int notable) {

        static Remainder of(Digest.Remainder other) {
            return new Remainder(other.count(), other.groups(), other.notable());
        }
    }
}
