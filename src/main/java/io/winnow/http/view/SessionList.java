package io.winnow.http.view;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.Resolved;
import io.winnow.core.model.Content;
import io.winnow.session.Highlights;
import io.winnow.session.SessionException;
import io.winnow.session.SessionInfo;
import io.winnow.session.Sessions;
import io.winnow.session.config.SessionConfig;
import io.winnow.view.StatsView;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The reply that lists sessions. */
@Schema(description = "One page of the sessions, by name.")
public record SessionList(
        @Schema(description = "The sessions of this page.") List<Entry> sessions,

        @Schema(description = "Pass this as after to get the next page; null on the last.") @Nullable
        String next) {

    public static SessionList of(Sessions.Page page) {
        return of(page, session -> null);
    }

    /** With what the digest of each session of text says, for which it waits. */
    public static SessionList withHighlights(Sessions sessions, Sessions.Page page) {
        return of(page, session -> highlights(sessions, session));
    }

    private static @Nullable Highlights highlights(Sessions sessions, SessionInfo session) {
        Resolved resolved = session.resolved();
        try {
            return resolved != null && resolved.kind() == Content.Kind.TEXT
                    ? sessions.highlights(session.name())
                    : null;
        } catch (SessionException goneSinceListed) {
            return null;
        }
    }

    private static SessionList of(Sessions.Page page, Function<SessionInfo, @Nullable Highlights> highlights) {
        return new SessionList(
                page.sessions().stream()
                        .map(listed -> Entry.of(listed, highlights))
                        .toList(),
                page.next());
    }

    /** Either the settings and stats, or the error. */
    @Schema(name = "ListedSession", description = "A session, or the reason that it cannot be served.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Entry(
            @Schema(description = "The session's name.") String name,
            @Nullable SessionConfig config,
            @Nullable StatsView stats,
            @Nullable RefusalsView refusals,
            @Nullable HighlightsView digest,

            @Schema(description = "In place of config and stats: the code with which its routes refuse.") @Nullable
            String error) {

        static Entry of(Sessions.Listed listed, Function<SessionInfo, @Nullable Highlights> highlights) {
            SessionInfo info = listed.info();
            return info == null
                    ? new Entry(listed.name(), null, null, null, null, String.valueOf(listed.fault()))
                    : new Entry(
                            listed.name(),
                            info.config(),
                            StatsView.of(info),
                            RefusalsView.of(info.refusals()),
                            HighlightsView.of(highlights.apply(info)),
                            null);
        }
    }

    @Schema(name = "DigestHighlights", description = "With view=digest, for a session of text: what its digest says.")
    record HighlightsView(
            @Schema(description = "The lines in the window.")
            long total,

            @Schema(description = "Those at the levels error and fatal.")
            long errors,

            @Schema(description = "The groups that are flagged new.")
            int newKinds,

            @Schema(description = "Those of them at the levels error and fatal.")
            int newErrorKinds) {

        static @Nullable HighlightsView of(@Nullable Highlights found) {
            return found == null
                    ? null
                    : new HighlightsView(found.total(), found.errors(), found.newKinds(), found.newErrorKinds());
        }
    }
}
