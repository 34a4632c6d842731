package io.winnow.http.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.Resolved;
import io.winnow.input.schema.InferredSchema;
import io.winnow.session.SessionInfo;
import io.winnow.session.config.SessionConfig;
import io.winnow.view.StatsView;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The reply that shows one session. */
@Schema(name = "Session", description = "A session: its settings, what it has inferred, and its cost.")
public record SessionView(
        @Schema(description = "The session's name.") String name,
        SessionConfig config,

        @Schema(description = "What was inferred; null before the first item.") @Nullable
        ResolvedView resolved,

        StatsView stats,
        RefusalsView refusals) {

    public static SessionView of(SessionInfo session) {
        Resolved resolved = session.resolved();
        return new SessionView(
                session.name(),
                session.config(),
                resolved == null ? null : ResolvedView.of(resolved, session.schema()),
                StatsView.of(session),
                RefusalsView.of(session.refusals()));
    }

    /** Joins what the core and the reader of bodies have each inferred. */
    @Schema(name = "Resolved", description = "All that was inferred from the items.")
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

            InferredSchemaView input) {

        static ResolvedView of(Resolved resolved, InferredSchema schema) {
            return new ResolvedView(
                    resolved.kind().name().toLowerCase(Locale.ROOT),
                    resolved.dimension(),
                    String.valueOf(resolved.objective()),
                    resolved.kernel() == null ? null : resolved.kernel().toString(),
                    resolved.bandwidth(),
                    resolved.scales(),
                    InferredSchemaView.of(schema));
        }
    }
}
