package io.winnow.mcp;

import io.winnow.session.Sessions;
import io.winnow.view.digest.DiffFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What only the service can do. */
public interface SessionLogs extends Logs {
    /** Compares the scope's {@code last} part with the rest of its window. */
    DiffFormat diffNewest(Scope session);

    /** Up to {@code limit} sessions by name, as {@code GET /v1/sessions?view=digest} has them. */
    List<JsonNode> list(@Nullable String after, int limit);

    Sessions.Pushed push(String session, byte[] batch, @Nullable String contentType, @Nullable String idempotencyKey);
}
