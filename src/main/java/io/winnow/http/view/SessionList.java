package io.winnow.http.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.session.SessionInfo;
import io.winnow.session.Sessions;
import io.winnow.session.config.SessionConfig;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reply that lists sessions. */
@Schema(description = "One page of the sessions, by name.")
public record SessionList(
        @Schema(description = "The sessions of this page.") List<Entry> sessions,

        @Schema(description = "Pass this as after to get the next page; null on the last.") @Nullable
        String next) {

    public static SessionList of(Sessions.Page page) {
        return new SessionList(page.sessions().stream().map(Entry::of).toList(), page.next());
    }

    /** Either the settings and stats, or the error. */
    @Schema(name = "ListedSession", description = "A session, or the reason that it cannot be served.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Entry(
            @Schema(description = "The session's name.") String name,
            @Nullable SessionConfig config,
            @Nullable StatsView stats,
            @Nullable RefusalsView refusals,

            @Schema(description = "In place of config and stats: the code with which its routes refuse.") @Nullable
            String error) {

        static Entry of(Sessions.Listed listed) {
            SessionInfo info = listed.info();
            return info == null
                    ? new Entry(listed.name(), null, null, null, String.valueOf(listed.fault()))
                    : new Entry(
                            listed.name(), info.config(), StatsView.of(info), RefusalsView.of(info.refusals()), null);
        }
    }
}
