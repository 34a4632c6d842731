package io.winnow.http.route;

import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Level;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.view.digest.DigestRequest;
import io.winnow.view.digest.GroupRequest;
import io.winnow.view.digest.Stretch;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a request asks of a digest, a diff or one group. */
final class DigestParameters {
    /** The last line of a group's plain text. */
    static final String MORE_OF_GROUP = "For more, add examples=N; for their neighbours, before=N or after=N";

    private static final int MAX_CONTEXT = 100;

    private DigestParameters() {}

    /** Which rows are listed, of which part of the window. */
    record Rows(
            @Nullable String k,
            @Nullable String last,
            @Nullable String level,
            @Nullable String maxBytes) implements Parameters.Bundle {
        DigestRequest holding(@Nullable String match) {
            Level least = level == null ? null : levelNamed(level);
            return new DigestRequest(
                    k == null ? DigestQuery.DEFAULT.k() : Parameters.count("k", k, DigestQuery.MAX_K),
                    least,
                    maxBytes == null ? null : Parameters.count("maxBytes", maxBytes, Parameters.MAX_COUNT),
                    match);
        }
    }

    /** Which of a session's items count. Each end is a seq or a time, or is absent. */
    record Search(
            @Nullable String match,
            @Nullable String from,
            @Nullable String to) implements Parameters.Bundle {
        DigestRequest of(Rows rows) {
            return rows.holding(match)
                    .within(new Stretch(
                            from != null && isSeq(from) ? Long.parseLong(from) : Stretch.WHOLE.firstSeq(),
                            to != null && isSeq(to) ? Long.parseLong(to) : Stretch.WHOLE.lastSeq(),
                            time("from", from),
                            time("to", to)));
        }
    }

    /** How much of one group is shown. */
    record Examples(
            @Nullable String examples,
            @Nullable String before,
            @Nullable String after) implements Parameters.Bundle {
        GroupRequest of(String id) {
            return new GroupRequest(
                    id,
                    examples == null
                            ? DigestQuery.DEFAULT.examples()
                            : Parameters.count("examples", examples, DigestQuery.MAX_EXAMPLES),
                    context("before", before),
                    context("after", after));
        }
    }

    private static Level levelNamed(String name) {
        Level level = Level.named(name);
        if (level == null) {
            throw ApiException.invalidParameter(
                    "level",
                    "is " + ApiException.quote(name) + "; it must be one of "
                            + Stream.of(Level.values()).map(Level::toString).collect(Collectors.joining(", ")));
        }
        return level;
    }

    private static boolean isSeq(String end) {
        return end.matches("\\d{1,18}");
    }

    private static @Nullable Instant time(String name, @Nullable String end) {
        try {
            // A plus that was not escaped in the query has become a blank.
            return end == null || isSeq(end)
                    ? null
                    : OffsetDateTime.parse(end.replace(' ', '+')).toInstant();
        } catch (DateTimeParseException e) {
            throw ApiException.invalidParameter(
                    name,
                    "is " + ApiException.quote(String.valueOf(end))
                            + "; it must be a seq, or a time such as 2026-03-04T10:00:00Z");
        }
    }

    private static int context(String name, @Nullable String lines) {
        return lines == null || lines.equals("0") ? 0 : Parameters.count(name, lines, MAX_CONTEXT);
    }

    static ApiException noGroup(String id) {
        return new ApiException(
                ErrorCode.GROUP_NOT_FOUND,
                "the window has no group " + ApiException.quote(id)
                        + "; read the digest again, with the same k, last and match, for the ids that it has now");
    }

    /** The request for one row of this request's digest. Every parameter but the limits carries over. */
    static String wayToRow(HttpServletRequest request) {
        String query = Stream.of(String.valueOf(request.getQueryString()).split("&", -1))
                .filter(pair -> pair.contains("=") && !pair.matches("(maxBytes|level|_)=.*"))
                .collect(Collectors.joining("&"));
        return wayToRow(request.getMethod() + ' ' + request.getRequestURI(), query);
    }

    static String wayToRow(String digestRoute, String query) {
        return "For a row's items: " + digestRoute + "/ID" + (query.isEmpty() ? "" : '?' + query);
    }
}
