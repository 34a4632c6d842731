package io.winnow.session;

import io.winnow.core.Resolved;
import io.winnow.core.model.Stats;
import io.winnow.input.schema.InferredSchema;
import io.winnow.session.config.SessionConfig;
import org.jspecify.annotations.Nullable;

/**
 * A session at one moment.
 *
 * @param resolved what was inferred from the items, or null before the first
 * @param schema what was inferred from the bodies
 * @param updateSeconds the time spent adding items so far
 * @param bytes the heap that counts against the memory budget
 * @param revision changes with every write, and differs from that of any earlier session of the same name. While it
 *     stays, so does the summary, unless its window is measured in arrival time
 */
public record SessionInfo(
        String name,
        SessionConfig config,
        @Nullable Resolved resolved,
        InferredSchema schema,
        Stats stats,
        double updateSeconds,
        long bytes,
        long revision,
        Refusals refusals) {

    public SessionInfo with(Refusals latest) {
        return new SessionInfo(name, config, resolved, schema, stats, updateSeconds, bytes, revision, latest);
    }
}
