package io.winnow.session.config;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonRawValue;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.media.Schema.RequiredMode;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Window;
import io.winnow.input.schema.InputSettings;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A session's settings in their JSON shape. Make one with {@link #parse}, which fills in the defaults and gives each
 * value one spelling, so that the same settings are equal. The schemas give defaults in prose, because client
 * generators make a field with a {@code default} mandatory.
 */
@Schema(description = "A session's settings. Every field is optional.")
@JsonInclude(Include.NON_NULL)
public record SessionConfig(
        @Schema(
                description = "The most items in a summary. If not given: 10, or as many as a budget allows.",
                minimum = "1")
        @Nullable
        Integer k,

        @Nullable BudgetConfig budget,

        WindowConfig window,
        ObjectiveConfig objective,
        AlgorithmConfig algorithm,

        @Schema(description = "Quotas that every summary respects. Served by winnow, sw-rd and greedy.")
        List<QuotaConfig> constraints,

        InputSettings input,

        @Schema(
                description = "Keeps every item of the window, charged to the memory budget, so that whatever looks for"
                        + " items searches them all. greedy always does.")
        @Nullable
        Boolean retain,

        @Schema(
                description = "Deletes the session after so long without a push, as 30m. Time in which it was not being"
                        + " served does not count. Never, if not given.")
        @Nullable
        String expireAfter) {

    /** The largest body of settings, nearly all of which may be given items. */
    public static final int MAX_BYTES = 1 << 20;

    /** The settings of a session that was given none. */
    public static final SessionConfig DEFAULT = ConfigParser.parse("");

    public SessionConfig {
        constraints = List.copyOf(constraints);
    }

    /**
     * Reads settings strictly. An empty text means all defaults.
     *
     * @throws InvalidSettingException for broken JSON, an unknown field, or a value of the wrong type
     */
    public static SessionConfig parse(String json) {
        return ConfigParser.parse(json);
    }

    /** Reads settings from a body in UTF-8, or in UTF-16 with a byte-order mark. */
    public static SessionConfig parse(byte[] json) {
        return ConfigParser.parse(json);
    }

    /**
     * Reads the {@code last} of a query: a number of items, or a duration such as 5m or PT5M.
     *
     * @throws InvalidSettingException if it is neither
     */
    public static Window parseLast(String last) {
        return Durations.parseLast(last);
    }

    /** Whether items expire while nothing arrives, so that a summary can change without a write. */
    public boolean agesByItself() {
        return WindowConfig.ARRIVAL.equals(window.clock());
    }

    /** How long the session lives without a push, or null for ever. */
    public @Nullable Duration idleLife() {
        return expireAfter == null ? null : Durations.parse("expireAfter", expireAfter);
    }

    /** Without a field, the core gives a text its size. */
    @Schema(
            description = "A limit on what a summary's items cost together. Served by winnow, sw-rd and greedy,"
                    + " without constraints or cut. Without k it alone limits the picks, and a cost counts as"
                    + " at least a thousandth of it. A dearer item is accepted, and never picked.")
    @JsonInclude(Include.NON_NULL)
    public record BudgetConfig(
            @Schema(
                    description = "The field that holds each item's cost, which must be positive. Without it,"
                            + " a text costs its UTF-8 bytes.")
            @Nullable
            String field,

            @Schema(description = "The most that the picks may cost.", requiredMode = RequiredMode.REQUIRED)
            double max) {}

    /** Either a number of items, or a duration with its clock. */
    @Schema(description = "The recent part of the stream that is summarised: give items, or a duration.")
    @JsonInclude(Include.NON_NULL)
    public record WindowConfig(
            @Schema(description = "The last so many items; 10,000 if no window is given.", minimum = "1") @Nullable
            Long items,

            @Schema(description = "The last so much time, as 30s, 5m, 1h30m, 7d or PT5M; at most 36,500 days.")
            @Nullable
            String duration,

            @Schema(
                    description = "What a duration is measured on. By arrival, the default, items expire even while"
                            + " nothing arrives. By event, each item needs a time, and the newest one ends the window."
                            + " An item out of order counts as arriving then, and one outside the window is skipped."
                            + " One from over a day ahead moves the clock only if three in a row agree.",
                    allowableValues = {ARRIVAL, EVENT})
            @Nullable
            String clock) {
        static final String ARRIVAL = "arrival";
        static final String EVENT = "event";
    }

    /** What is null here is decided by the first item. */
    @Schema(description = "What makes one choice of items better than another.")
    @JsonInclude(Include.NON_NULL)
    public record ObjectiveConfig(
            @Schema(
                    description = "log-det: the most different items, the default for vectors and text. coverage: the"
                            + " most distinct tokens, the default for token sets. exemplar: the most typical items."
                            + " cut: the nodes with the most edges to others, where tokens are the ids pointed to."
                            + " features: the vectors that add most to every column, with no negative number.",
                    allowableValues = {"log-det", "coverage", "exemplar", "cut", "features"})
            @Nullable
            String type,

            @Schema(
                    description = "How alike two items are. rbf, exp(-|x-y|²/h²), is the default for vectors, and"
                            + " cosine for text and tokens.",
                    allowableValues = {"rbf", "cosine"})
            @Nullable
            String kernel,

            @Schema(
                    description = "The rbf kernel's h, for vectors taken as they are. Without it, column scales and"
                            + " bandwidth are fitted to the data.")
            @Nullable
            Double bandwidth,

            @Schema(description = "The noise σ of log-det, which is ½ log det(I + K/σ²); 1 if not given.")
            double sigma,

            @Schema(
                    description =
                            "Up to 1,000 items that the reader has already, written as for a push. The value is what"
                                    + " the picks add to them. They fix the kind and dimension of the session's items.",
                    implementation = Object[].class)
            @JsonRawValue
            @Nullable
            String given) {}

    /** Only sieve-greedy has a buffer size. */
    @Schema(description = "How the window is followed.")
    @JsonInclude(Include.NON_NULL)
    public record AlgorithmConfig(
            @Schema(
                    description = "winnow, the default, and sw-rd prove a bound from few items. sieve-naive,"
                            + " sieve-greedy and random prove none. greedy and sieve-stream store the whole"
                            + " window and run on each query.",
                    allowableValues = {
                        "winnow",
                        "sw-rd",
                        "sieve-naive",
                        "sieve-greedy",
                        "random",
                        "greedy",
                        "sieve-stream"
                    })
            String type,

            @Schema(
                    description = "Between 0 and 1; 0.2 if not given. A smaller ε proves a stronger bound, for"
                            + " more time and memory.")
            double epsilon,

            @Schema(description = "Decides every random choice; 0 if not given.")
            long seed,

            @Schema(description = "For sieve-greedy: the expected size of its repair sample; 20 if not given.")
            @Nullable
            Integer bufferSize) {}

    /** One partition matroid, or with several fields a matching. */
    @Schema(description = "At most max picks share a value of these fields. An item without them is not limited.")
    public record QuotaConfig(
            @Schema(
                    description = "The fields. Several share one count: src and dst with max 1 is a matching.",
                    requiredMode = RequiredMode.REQUIRED)
            List<String> fields,

            @Schema(description = "The most picks with one value.", minimum = "1", requiredMode = RequiredMode.REQUIRED)
            int max) {
        public QuotaConfig {
            fields = List.copyOf(fields);
        }
    }
}
