package io.winnow.http.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.input.schema.InferredSchema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The public part of a {@link InferredSchema}. */
@Schema(name = "ResolvedInput", description = "How the session reads its bodies. What is not known is left out.")
@JsonInclude(JsonInclude.Include.NON_EMPTY)
record InferredSchemaView(
        @Schema(
                description = "The form of the first batch.",
                allowableValues = {"json", "table", "lines", "npy"})
        @Nullable
        String format,

        @Schema(description = "The field that names an item.") @Nullable
        String id,

        @Schema(description = "The field that holds its time, or those that hold its parts.")
        List<String> time,

        @Schema(description = "The field that holds its weight.") @Nullable
        String weight,

        @Schema(description = "The field that holds its content, or the columns of its vector.")
        List<String> content,

        @Schema(description = "A table's columns, in the order expected of a batch without a header.")
        List<String> columns,

        @Schema(description = "The character between a table's cells.") @Nullable
        String separator,

        @Schema(description = "The decimal mark.") @Nullable String decimal,

        @Schema(description = "The order of day, month and year.") @Nullable
        String dateOrder,

        @Schema(description = "The character set, where it is not Unicode.") @Nullable
        String encoding) {

    static InferredSchemaView of(InferredSchema schema) {
        return new InferredSchemaView(
                schema.format(),
                schema.id(),
                schema.time(),
                schema.weight(),
                schema.from(),
                schema.columns(),
                schema.separator(),
                schema.decimal(),
                schema.dateOrder(),
                schema.encoding());
    }
}
