package io.winnow.http.route;

import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Level;
import io.winnow.http.reply.ApiException;
import io.winnow.view.digest.DigestRequest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a request asks of a digest. */
final class DigestParameters {
    private static final int MAX_GROUPS = 1000;

    private DigestParameters() {}

    static DigestRequest parse(@Nullable String k, @Nullable String level, @Nullable String maxBytes) {
        Level least = level == null ? null : Level.named(level);
        if (level != null && least == null) {
            throw ApiException.invalidParameter(
                    "level",
                    "is " + ApiException.quote(level) + "; it must be one of "
                            + Stream.of(Level.values()).map(Level::toString).collect(Collectors.joining(", ")));
        }
        return new DigestRequest(
                k == null ? DigestQuery.DEFAULT.k() : Parameters.count("k", k, MAX_GROUPS),
                least,
                maxBytes == null ? null : Parameters.count("maxBytes", maxBytes, Parameters.MAX_COUNT));
    }
}
