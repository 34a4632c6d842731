package io.winnow.session.config;

import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.schema.InputSettings;
import io.winnow.session.config.SessionConfig.BudgetConfig;
import io.winnow.session.config.SessionConfig.QuotaConfig;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A request for a summary, in its JSON shape. What is null falls back on the session's setting. */
@Schema(description = "What to choose. Every field is optional, and falls back on the session's setting.")
@SuppressWarnings("ArrayRecordComponent") // The items are too large to copy, and are never compared.
public record SummaryRequest(
        @Schema(
                description = "A text for text, a vector for vectors, a list of tokens for token sets. Text is matched"
                        + " by BM25 on its words as written. An item of no relevance is never picked.",
                implementation = Object.class,
                types = {"string", "array"})
        @Nullable
        JsonNode query,

        @Schema(
                description = "From 0, the most varied of the relevant items, to 1, simply the most relevant; 0.5 if"
                        + " not given.",
                minimum = "0",
                maximum = "1")
        @Nullable
        Double focus,

        @Schema(
                description = "For a stream whose order means something, as in a conversation: an item gains from"
                        + " relevant ones near it, and picks come oldest first.")
        boolean neighbours,

        @Schema(description = "The most picks. A budget without a k alone limits them.", minimum = "1") @Nullable
        Integer k,

        @Nullable BudgetConfig budget,

        ObjectiveRequest objective,

        @Schema(description = "Quotas, on any fields. An empty list lifts the session's.") @Nullable
        List<QuotaConfig> constraints,

        @Schema(
                description = "Only the last so many items, or the last 5m.",
                types = {"string", "integer"})
        @Nullable
        String last,

        @Schema(
                description = "Only items whose fields have these values, or one in a list of them. A dot leads into"
                        + " an object, and a field that is a list matches by any element.",
                implementation = Map.class,
                types = "object",
                additionalProperties = Schema.AdditionalPropertiesValue.TRUE)
        Map<String, List<String>> where,

        @Schema(description = "Ids never to pick.") List<String> exclude,

        @Schema(
                description = "Only for POST /v1/summary: what a push would take, as JSON, or as a string of lines or"
                        + " of CSV.",
                implementation = Object.class,
                types = {"array", "object", "string"})
        byte @Nullable [] items,

        @Nullable InputSettings input) {

    /** As a session's objective, field by field. */
    @Schema(description = "As for a session. A query needs log-det, and takes it where no type is given here.")
    public record ObjectiveRequest(
            @Schema(
                    description = "What makes one choice better than another.",
                    allowableValues = {"log-det", "coverage", "exemplar", "cut", "features"})
            @Nullable
            String type,

            @Schema(
                    description = "How alike two items are.",
                    allowableValues = {"rbf", "cosine"})
            @Nullable
            String kernel,

            @Schema(description = "The rbf kernel's h.") @Nullable
            Double bandwidth,

            @Schema(description = "The noise of log-det.") @Nullable
            Double sigma,

            @Schema(
                    description = "Items that the reader has already, written as for a push.",
                    implementation = Object[].class)
            @Nullable
            String given) {}

    /**
     * Reads a request strictly. An empty body asks for nothing special.
     *
     * @throws InvalidSettingException for broken JSON, an unknown field, or a value of the wrong type
     */
    public static SummaryRequest parse(byte[] json) {
        return SummaryRequestParser.parse(json);
    }
}
