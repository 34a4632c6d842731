package io.winnow.view.digest;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.model.Digest;
import io.winnow.view.ItemView;
import java.util.List;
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

        @Schema(description = "Any of new, rising, falling and rare.")
        List<String> flags,

        @Schema(description = "For text: the message, with <*> where it varies.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        String pattern,

        @Schema(description = "Its items in 24 equal parts of the window, oldest first.")
        List<Long> trend,

        @Schema(description = "Up to three things that set it apart from the window, strongest first.")
        List<Trait> traits,

        ItemView example,

        @Schema(description = "For one group: up to ten items, the newest or most central first.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        List<ItemView> examples,

        @Schema(description = "For one group: the commonest values at each <*>, among the lines that are held.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        List<List<Value>> values) {

    static GroupView of(Digest.Group group) {
        return of(group, null, null);
    }

    static GroupView of(Digest.Detail detail) {
        return of(
                detail.group(),
                detail.examples().stream().map(GroupView::item).toList(),
                detail.values().stream()
                        .map(place -> place.stream()
                                .map(value -> new Value(value.value(), rounded(value.share())))
                                .toList())
                        .toList());
    }

    private static GroupView of(
            Digest.Group group, @Nullable List<ItemView> examples, @Nullable List<List<Value>> values) {
        return new GroupView(
                group.id(),
                group.count(),
                group.margin(),
                Objects.toString(group.level(), null),
                group.flags().stream().map(Digest.Flag::toString).toList(),
                group.pattern(),
                group.trend(),
                group.traits().stream().map(Trait::of).toList(),
                item(group.example()),
                examples,
                values);
    }

    private static ItemView item(Digest.Example example) {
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

    /** What stood at a variable place. */
    @Schema(name = "DigestValue", description = "What stood at a variable place.")
    record Value(
            @Schema(description = "As the line spelt it.") String value,

            @Schema(description = "Of the lines that were looked at.")
            double share) {}
}
