package io.winnow.mcp;

import io.winnow.core.model.DigestQuery;
import io.winnow.session.config.SummaryRequest;
import io.winnow.view.digest.DiffFormat;
import io.winnow.view.digest.DigestFormat;
import io.winnow.view.digest.GroupRequest;
import io.winnow.view.digest.Listing;
import io.winnow.view.excerpt.ExcerptReport;
import io.winnow.view.summary.AnswerView;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the tools read: files, or sessions. */
public interface Logs {
    /**
     * Which items a call is about.
     *
     * @param name a path, or sessions
     * @param argument the one that gave the name, for errors to speak of
     * @param format how to read a file, or null where its name and bytes decide
     */
    record Scope(
            String argument,
            String name,
            @Nullable String last,
            @Nullable String match,
            @Nullable String format) {}

    /** The plain text of some items of a group, which has {@code count} in all. */
    record Members(String text, long count) {}

    /** Lines in order, and warnings of those that are missing between them. */
    record Range(List<Listing.Line> lines, List<String> warnings) {
        /** In bytes, with its number. */
        public static final int SHORTEST_LINE = "1:\n".length();
    }

    /** An excerpt that has read the baseline and the log. */
    ExcerptReport excerpt(Scope log, @Nullable String baseline, @Nullable String query, int maxBytes);

    DigestFormat digest(Scope log);

    DiffFormat diff(Scope before, Scope after);

    /** Empty if no group's id begins so. */
    Optional<Members> members(Scope log, GroupRequest group, boolean oldest, DigestQuery query, int maxBytes);

    /** The lines with these numbers, or at least more of the first of them than {@code maxBytes} can hold. */
    Range lines(Scope log, long from, long to, int maxBytes);

    /** Picks are numbered by their {@code line}, or if they are a session's, by their {@code seq}. */
    AnswerView select(Scope log, SummaryRequest request, int maxBytes);

    /** Is told of heap, in bytes, that a result is about to take. It may throw to stop the call. */
    default void charge(long bytes) {}

    /** What to tell the model of a failure. */
    String explain(Throwable failure);
}
