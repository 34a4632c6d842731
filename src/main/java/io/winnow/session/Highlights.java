package io.winnow.session;

import io.winnow.core.Census;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Level;
import java.util.List;
import java.util.Map;

/**
 * What a list of sessions says of each log's digest.
 *
 * @param errors the lines at the levels error and fatal
 * @param newKinds the groups that are flagged new
 * @param newErrorKinds those of them at the levels error and fatal
 */
public record Highlights(long total, long errors, int newKinds, int newErrorKinds) {
    // Traits would mean reading the fields of the whole sample, and are not needed.
    private static final DigestQuery MOST_GROUPS =
            DigestQuery.DEFAULT.withK(1000).withFields(item -> Map.of());

    public static Highlights of(Census census) {
        Digest digest = census.digest(MOST_GROUPS);
        List<Digest.Group> fresh = digest.groups().stream()
                .filter(group -> group.flags().contains(Digest.Flag.NEW))
                .toList();
        return new Highlights(
                digest.total(),
                digest.levels().getOrDefault(Level.ERROR, 0L) + digest.levels().getOrDefault(Level.FATAL, 0L),
                fresh.size(),
                (int) fresh.stream()
                        .filter(group -> group.level() == Level.ERROR || group.level() == Level.FATAL)
                        .count());
    }
}
