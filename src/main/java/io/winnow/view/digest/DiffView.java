package io.winnow.view.digest;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.model.Diff;
import io.winnow.view.ItemView;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A diff as a reply. */
@Schema(name = "Diff", description = "What differs between two windows, beyond chance.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record DiffView(
        Side before,
        Side after,

        @Schema(description = "The typical kind's count after ÷ before. More and fewer are measured against it.")
        double ratio,

        @Schema(description = "The names of a vector's coordinates, where they have any.") @Nullable
        List<String> columns,

        @Schema(description = "The worst first. A kind is here twice if both its rate and a number changed.")
        List<Change> changes,

        @Schema(description = "How many changes there are of each sort that has any, listed or not.")
        Map<String, Integer> found,

        @Schema(description = "How many new kinds, listed or not, are at error or worse.")
        int newErrors,

        @Schema(description = "The kinds that have no change.")
        int unchanged,

        @Schema(description = "The changes that k, level or maxBytes left out.")
        int omitted,

        @Schema(description = "Reasons to doubt the changes.")
        List<String> warnings) {

    /** One of the two windows. */
    @Schema(name = "DiffSide", description = "One of the two windows.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Side(
            @Schema(description = "The sessions that were read as one.") @Nullable
            List<String> sessions,

            @Schema(description = "Its items.") long total,

            @Schema(description = "The earliest time, where items have one.", format = "date-time") @Nullable
            String from,

            @Schema(description = "The latest time, likewise.", format = "date-time") @Nullable
            String to) {

        static Side of(Diff.Side side, @Nullable List<String> sessions) {
            return new Side(
                    sessions, side.total(), Objects.toString(side.from(), null), Objects.toString(side.to(), null));
        }
    }

    /** One change of one kind of item. */
    @Schema(name = "DiffChange", description = "One change of a kind of line, or of a region of other items.")
    record Change(
            @Schema(description = "new, gone, more, fewer or shifted.")
            String change,

            @Schema(description = "For text, the id of its group in a digest of both sides together.")
            String id,

            @Schema(description = "trace, debug, info, warn, error or fatal; null if it has none.") @Nullable
            String level,

            @Schema(description = "For text: the message, with <*> where it varies on either side.")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            String pattern,

            @Schema(description = "For text: the pattern with the values that the example's side agrees on.")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            String headline,

            @Schema(description = "Its count before.") long before,
            @Schema(description = "Its count after.") long after,

            @Schema(description = "How far either count may be from the truth, as in a digest.")
            long margin,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Shift value,

            @Schema(description = "Up to three things that set it apart, strongest first.")
            List<GroupView.Trait> traits,

            @Schema(description = "One of its items: from before if it is gone or fewer, else from after.")
            ItemView example) {

        static Change of(Diff.Change change) {
            Diff.Shift shift = change.shift();
            return new Change(
                    change.type().toString(),
                    change.id(),
                    Objects.toString(change.level(), null),
                    change.pattern(),
                    change.headline(),
                    change.before(),
                    change.after(),
                    change.margin(),
                    shift == null ? null : new Shift(shift.place(), shift.unit(), shift.before(), shift.after()),
                    change.traits().stream().map(GroupView.Trait::of).toList(),
                    GroupView.item(change.example()));
        }
    }

    /** The number that shifted. */
    @Schema(name = "DiffShift", description = "The number that shifted.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Shift(
            @Schema(description = "Which <*> of the pattern, from 1.")
            int place,

            @Schema(description = "ms, B or %, if the lines name a unit.") @Nullable
            String unit,

            @Schema(description = "Its median before.") double before,
            @Schema(description = "Its median after.") double after) {}
}
