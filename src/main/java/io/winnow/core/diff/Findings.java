package io.winnow.core.diff;

import io.winnow.core.count.LevelIndex;
import io.winnow.core.model.Diff;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Level;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every change between two sides, from which a diff lists those that are asked for. */
public final class Findings {
    private final Diff.Side before;
    private final Diff.Side after;
    private final double ratio;
    private final int unchanged;
    private final List<Finding> worstFirst;
    private final List<String> warnings;

    Findings(
            Diff.Side before,
            Diff.Side after,
            double ratio,
            int unchanged,
            List<Finding> found,
            List<String> warnings) {
        this.before = before;
        this.after = after;
        this.ratio = ratio;
        this.unchanged = unchanged;
        this.worstFirst = found.stream().sorted(Finding.WORST_FIRST).toList();
        this.warnings = warnings;
    }

    /** The notes are warnings about the input, which come before those of the diff itself. */
    public Diff diff(DigestQuery query, List<String> notes) {
        Level least = query.level();
        List<Diff.Change> listed = worstFirst.stream()
                .filter(finding -> least == null || LevelIndex.reaches(finding.level(), least))
                .limit(query.k())
                .map(finding -> finding.description().apply(query))
                .toList();
        return new Diff(
                before,
                after,
                ratio,
                listed,
                worstFirst.stream().collect(Collectors.toMap(Finding::type, finding -> 1, Integer::sum)),
                (int) worstFirst.stream().filter(Finding::isNewError).count(),
                unchanged,
                Stream.concat(notes.stream(), warnings.stream()).toList());
    }
}
