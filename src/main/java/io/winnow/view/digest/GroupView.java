package io.winnow.view.digest;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.model.Digest;
import io.winnow.view.ItemView;
import io.winnow.view.Searched;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One group of a digest. Asked for by its id, it also has examples and values. */
@Schema(name = "DigestGroup", description = "One kind of item.")
public record GroupView(
        @Schema(description = "For text, the same for one pattern and level in any session.")
        String id,

        @Schema(description = "Its own items, and no others.")
        long count,

        @Schema(description = "The truth is within this of the count: always for text, otherwise 19 times in 20.")
        long margin,

        @Schema(description = "trace, debug, info, warn, error or fatal; null if it has none.") @Nullable
        String level,

        @Schema(description = "Any of new, rising, falling, rare, shifted and spike.")
        List<String> flags,

        @Schema(description = "For text: the message, with <*> where it varies.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        String pattern,

        @Schema(
                description =
                        "The pattern, with a value where all its lines agree, or {a|b} where there are only those.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        String headline,

        @Schema(description = "For text: the places of the pattern that hold a measurement, and not an id.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        List<Measurement> numbers,

        @Schema(description = "In a digest of several sessions: the count in each that has any.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Map<String, Long> sessions,

        @Schema(description = "Its items in 24 equal parts of the window, oldest first.")
        List<Long> trend,

        @Schema(description = "Up to three things that set it apart from the window, strongest first.")
        List<Trait> traits,

        @Schema(description = "Its newest line, or the most central of other items.")
        ItemView example,

        @Schema(description = "Its oldest item that is known.")
        ItemView first,

        @Schema(description = "For one group: as many items as were asked for, the newest or most central first.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        List<Example> examples,

        @Schema(description = "For one group: the commonest values at each <*>, among the lines that are held.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        List<List<Value>> values,

        @Schema(description = "For one group: how many items were looked through for its examples.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Searched searched,

        @Schema(description = "For one group: why examples or their neighbours may be missing.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        List<String> warnings) {

    static GroupView of(Digest.Group group) {
        return of(group, null, null, null, null);
    }

    static GroupView of(
            Digest.Detail detail, List<Example> examples, @Nullable Searched searched, List<String> warnings) {
        List<List<Value>> values = detail.values().stream()
                .map(place -> place.stream()
                        .map(value -> new Value(value.value(), rounded(value.share())))
                        .toList())
                .toList();
        return of(detail.group(), examples, values, searched, warnings);
    }

    private static GroupView of(
            Digest.Group group,
            @Nullable List<Example> examples,
            @Nullable List<List<Value>> values,
            @Nullable Searched searched,
            @Nullable List<String> warnings) {
        return new GroupView(
                group.id(),
                group.count(),
                group.margin(),
                Objects.toString(group.level(), null),
                group.flags().stream().map(Digest.Flag::toString).toList(),
                group.pattern(),
                group.headline(),
                group.pattern() == null
                        ? null
                        : group.numbers().stream().map(Measurement::of).toList(),
                group.sessions().isEmpty() ? null : group.sessions(),
                group.trend(),
                group.traits().stream().map(Trait::of).toList(),
                item(group.example()),
                item(group.first()),
                examples,
                values,
                searched,
                warnings);
    }

    static ItemView item(Digest.Example example) {
        return ItemView.of(example.item(), example.source());
    }

    /** Shares come from a few dozen items, so more digits would say nothing. */
    private static double rounded(double share) {
        return Math.round(100 * share) / 100.0;
    }

    /** A field's value with its share of the group, or a column's median beside the window's. */
    @Schema(name = "DigestTrait", description = "A field's value with its share, or a column's beside the typical one.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Trait(
            @Schema(description = "The field or the column.")
            String field,

            @Schema(
                    description = "The field's value, or the group's median in the column.",
                    types = {"string", "number"})
            Object value,

            @Schema(description = "For a field: the part of the group that has the value.") @Nullable
            Double share,

            @Schema(description = "For a column: the window's median.") @Nullable
            Double typical) {

        static Trait of(Digest.Trait trait) {
            if (trait instanceof Digest.ColumnTrait column) {
                return new Trait(column.field(), column.value(), null, column.typical());
            }
            Digest.FieldTrait field = (Digest.FieldTrait) trait;
            return new Trait(field.field(), field.value(), rounded(field.share()), null);
        }
    }

    /** An item of a group, with its neighbours if they were asked for. */
    @Schema(name = "DigestExample", description = "An item of the group.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Example(@JsonUnwrapped ItemView item, @Nullable Context context) {}

    /** An item's neighbours. */
    @Schema(name = "DigestContext", description = "With before or after: the neighbours that are held, oldest first.")
    record Context(
            @Schema(description = "Those that came just before it.")
            List<ItemView> before,

            @Schema(description = "Those that came just after it.")
            List<ItemView> after) {}

    /** The numbers at one place of a pattern. */
    @Schema(name = "DigestNumber", description = "The numbers at one place of a pattern, all in one unit.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Measurement(
            @Schema(description = "Which <*> of the pattern, from 1.")
            int place,

            @Schema(description = "ms, B or %, if the lines name a unit.") @Nullable
            String unit,

            @Schema(description = "Half of the numbers are no larger.")
            double median,

            @Schema(description = "99 in 100 are no larger.")
            double p99,

            @Schema(description = "The largest.") double max,

            @Schema(description = "How many lines the median and p99 rest on, unless that is all.") @Nullable
            Long sample,

            @Schema(description = "If it has shifted: the median before that.") @Nullable
            Double earlier,

            @Schema(description = "If it has shifted: the median since.") @Nullable
            Double lately) {

        static Measurement of(Digest.Measurement number) {
            Digest.Shift shift = number.shift();
            return new Measurement(
                    number.place(),
                    number.unit(),
                    number.median(),
                    number.p99(),
                    number.max(),
                    number.sample() == 0 ? null : number.sample(),
                    shift == null ? null : shift.earlier(),
                    shift == null ? null : shift.lately());
        }
    }

    /** What stood at a variable place. */
    @Schema(name = "DigestValue", description = "What stood at a variable place.")
    record Value(
            @Schema(description = "As the line spelt it.") String value,

            @Schema(description = "Of the lines that were looked at.")
            double share) {}
}
