package io.winnow.view;

import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.model.Stats;
import io.winnow.session.SessionInfo;

/** The {@code stats} of a session or a summary. */
@Schema(name = "Stats", description = "What the session has cost so far.")
public record StatsView(
        @Schema(description = "The items accepted.") long itemsSeen,

        @Schema(description = "The distinct items that the algorithm holds, not counting the sample.")
        int itemsRetained,

        @Schema(description = "The size of the window's uniform sample.")
        int itemsSampled,

        @Schema(description = "The live instances of the insertion-only algorithm.")
        int instances,

        @Schema(description = "The marginal gains computed in updates.")
        long oracleCalls,

        @Schema(description = "The time spent adding items.")
        double updateSeconds,

        @Schema(description = "The heap that the session counts against the memory budget.")
        long memoryBytes) {

    public static StatsView of(SessionInfo session) {
        Stats stats = session.stats();
        return new StatsView(
                stats.itemsSeen(),
                stats.itemsRetained(),
                stats.itemsSampled(),
                stats.instances(),
                stats.oracleCalls(),
                session.updateSeconds(),
                session.bytes());
    }
}
