package io.winnow.session.config;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.input.schema.InputSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON shape of {@link InputSettings}. */
@Schema(description = "Which fields or columns mean what, and how tables are written. Inferred where not given.")
@JsonInclude(Include.NON_NULL)
public record InputConfig(
        @Schema(description = "The field that names an item.") @Nullable
        String id,

        @Schema(description = "The field that says when it happened.") @Nullable
        String time,

        @Schema(description = "The field that says how much it counts.") @Nullable
        String weight,

        @Schema(description = "One field that holds an array of numbers, or the columns that each hold one.") @Nullable
        List<String> vector,

        @Schema(description = "The field that holds a token set.") @Nullable
        String tokens,

        @Schema(description = "The field that holds a text.") @Nullable
        String text,

        @Schema(description = "The character between a table's cells; a blank means any run of blanks.") @Nullable
        String separator,

        @Schema(description = "Whether a table's first row names its columns.") @Nullable
        Boolean header,

        @Schema(
                description = "The decimal mark.",
                allowableValues = {".", ","})
        @Nullable
        String decimal,

        @Schema(
                description = "How to read a date such as 03/04/2026.",
                allowableValues = {"dmy", "mdy", "ymd"})
        @Nullable
        String dateOrder,

        @Schema(description = "The character set of bodies that declare none, such as windows-1252.") @Nullable
        String encoding) {

    static InputConfig parse(JsonFields fields) {
        return new InputConfig(
                fields.string("id"),
                fields.string("time"),
                fields.string("weight"),
                fields.strings("vector"),
                fields.string("tokens"),
                fields.string("text"),
                fields.string("separator"),
                fields.flag("header"),
                fields.string("decimal"),
                fields.string("dateOrder"),
                fields.string("encoding"));
    }

    public InputSettings toSettings() {
        return new InputSettings(
                id, time, weight, vector, tokens, text, separator, header, decimal, dateOrder, encoding);
    }
}
