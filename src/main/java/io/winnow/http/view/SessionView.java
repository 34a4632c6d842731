package io.winnow.http.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.Resolved;
import io.winnow.input.schema.InferredSchema;
import io.winnow.session.SessionInfo;
import io.winnow.session.config.SessionConfig;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The reply that shows one session. */
@Schema(name = "Session", description = "A session: its settings, what it has inferred, and its cost.")
public record SessionView(
        @Schema(description = "The session's name.") String name,
        SessionConfig config,
        @Nullable ResolvedView resolved,
        StatsView stats) {

    public static SessionView of(SessionInfo session) {
        Resolved resolved = session.resolved();
        return new SessionView(
                session.name(),
                session.config(),
                resolved == null ? null : ResolvedView.of(resolved, session.layout()),
                StatsView.of(session));
    }

    /** Joins what the core and the reader of bodies have each inferred. */
    @Schema(
            name = "Resolved",
            description = "All that was inferred from the items; null before the first.",
            nullable = true)
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    record ResolvedView(
            @Schema(
                    description = "What the items hold.",
                    allowableValues = {"vector", "tokens", "text"})
            String kind,

            @Schema(description = "The length of every vector.") @Nullable
            Integer dimension,

            @Schema(description = "The objective in use.") String objective,

            @Schema(description = "The kernel in use, if the objective has one.") @Nullable
            String kernel,

            @Schema(description = "The rbf kernel's bandwidth, given or fitted.") @Nullable
            Double bandwidth,

            @Schema(description = "What each coordinate is divided by, where the kernel is fitted.")
            List<Double> scales,

            LayoutView input) {

        static ResolvedView of(Resolved resolved, InferredSchema layout) {
            return new ResolvedView(
                    resolved.kind().name().toLowerCase(Locale.ROOT),
                    resolved.dimension(),
                    resolved.objective().toString(),
                    resolved.kernel() == null ? null : resolved.kernel().toString(),
                    resolved.bandwidth(),
                    resolved.scales(),
                    LayoutView.of(layout));
        }
    }

    /** The public part of a {@link InferredSchema}. */
    @Schema(name = "ResolvedInput", description = "How the session reads its bodies. What is not known is left out.")
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    record LayoutView(
            @Schema(
                    description = "The form of the first batch.",
                    allowableValues = {"json", "table", "lines"})
            @Nullable
            String format,

            @Schema(description = "The field that names an item.") @Nullable
            String id,

            @Schema(description = "The field that holds its time, or the two that hold date and time of day.")
            List<String> time,

            @Schema(description = "The field that holds its weight.") @Nullable
            String weight,

            @Schema(description = "The field that holds its content, or the columns of its vector.")
            List<String> content,

            @Schema(description = "A table's columns, in the order expected of a batch without a header.")
            List<String> columns,

            @Schema(description = "The character between a table's cells.") @Nullable
            String separator,

            @Schema(description = "The decimal mark.") @Nullable
            String decimal,

            @Schema(description = "The order of day, month and year.") @Nullable
            String dateOrder,

            @Schema(description = "The character set, where it is not Unicode.") @Nullable
            String encoding) {

        static LayoutView of(InferredSchema layout) {
            return new LayoutView(
                    layout.format(),
                    layout.id(),
                    layout.time(),
                    layout.weight(),
                    layout.from(),
                    layout.columns(),
                    layout.separator(),
                    layout.decimal(),
                    layout.dateOrder(),
                    layout.encoding());
        }
    }
}
