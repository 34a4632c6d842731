package io.winnow.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonRawValue;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An item in a summary or a sample. */
@Schema(name = "Item", description = "An item as it was sent. It has one of vector, tokens and text.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ItemView(
        @Schema(description = "In a reply about several sessions: the one that it is from.") @Nullable
        String session,

        @Schema(description = "Its number among the session's accepted items, from 1.")
        long seq,

        @Schema(description = "Where the command read several files: the one that it is from.") @Nullable
        String file,

        @Schema(description = "From a file or a single body: the line where it begins.") @Nullable
        Long line,

        @Schema(description = "The id that it came with.") @Nullable
        String id,

        @Schema(description = "The time that it came with, in UTC.", format = "date-time") @Nullable
        String time,

        @Schema(description = "The weight that it came with, unless that is 1.") @Nullable
        Double weight,

        @Schema(description = "Where the session has a budget: how much of it the item takes.") @Nullable
        Double cost,

        @Schema(description = "In a summary: what it adds to the picks before it.") @Nullable
        Double gain,

        @Schema(description = "In a summary: the estimated part of the window that is nearest to it.") @Nullable
        Double share,

        @Schema(description = "For a query: how well it answers, where the best item has 1.") @Nullable
        Double relevance,

        @Schema(description = "In a summary: the part of the window that is of its own kind.") @Nullable
        Double alike,

        @Schema(description = "Its coordinates.", implementation = double[].class) @Nullable
        Vector vector,

        @Schema(description = "The columns that it left empty, for which its vector holds their medians.") @Nullable
        List<String> missing,

        @Schema(description = "Its tokens.") @Nullable List<String> tokens,
        @Schema(description = "Its text.") @Nullable String text,

        @Schema(
                description = "All its other fields, untouched.",
                types = "object",
                implementation = Map.class,
                additionalProperties = Schema.AdditionalPropertiesValue.TRUE)
        @JsonRawValue
        String fields) {

    private static final Pattern UNFIT_FOR_A_LINE = Pattern.compile("[\\r\\n\\p{Cs}]");

    public static ItemView of(Item item) {
        return of(item, null);
    }

    public static ItemView of(Item item, @Nullable String session) {
        return of(item, session, null, null);
    }

    public static ItemView of(Summary.Pick pick) {
        return of(pick.item(), null, pick, null);
    }

    public static ItemView of(Summary.Pick pick, double alike) {
        return of(pick.item(), null, pick, alike);
    }

    public static ItemView of(Summary.Pick pick, String session) {
        return of(pick.item(), session, pick, null);
    }

    private static ItemView of(
            Item item, @Nullable String session, Summary.@Nullable Pick pick, @Nullable Double alike) {
        Attributes attributes = item.attributes();
        return new ItemView(
                session,
                item.seq(),
                attributes.file(),
                attributes.line() == 0 ? null : attributes.line(),
                attributes.id(),
                attributes.time() == null ? null : attributes.time().toString(),
                attributes.weight() == 1 ? null : attributes.weight(),
                attributes.cost() == 0 ? null : attributes.cost(),
                pick == null ? null : pick.gain(),
                pick == null ? null : pick.share(),
                pick == null ? null : pick.relevance(),
                alike,
                item.content() instanceof Vector vector ? vector : null,
                attributes.missing().isEmpty() ? null : attributes.missing(),
                item.content() instanceof Tokens tokens ? tokens.asGiven() : null,
                item.content() instanceof Text text ? text.line() : null,
                attributes.payload() == null ? "{}" : asOneLine(attributes.payload()));
    }

    /** Its content as it would stand in a file of one item a line. */
    public String content() {
        if (vector != null) {
            return Arrays.stream(vector.toArray()).mapToObj(Json::number).collect(Collectors.joining(","));
        }
        return tokens != null ? String.join(" ", tokens) : Objects.requireNonNull(text);
    }

    /** The same JSON without line breaks, which end an event, or halves of surrogate pairs, which UTF-8 lacks. */
    private static String asOneLine(String json) {
        return UNFIT_FOR_A_LINE.matcher(json).replaceAll(found -> {
            char unfit = found.group().charAt(0);
            return Character.isSurrogate(unfit) ? "\\\\u" + Integer.toHexString(unfit) : " ";
        });
    }
}
