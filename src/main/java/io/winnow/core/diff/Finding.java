package io.winnow.core.diff;

import io.winnow.core.count.LevelIndex;
import io.winnow.core.model.Diff;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Level;
import java.util.Comparator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A change that was found. Describing one takes time, and is left until it is known to be listed.
 *
 * @param evidence a log-likelihood ratio, which orders changes that are equally bad
 */
record Finding(
        Diff.Type type,
        String id,
        @Nullable Level level,
        boolean isTrouble,
        double evidence,
        Function<DigestQuery, Diff.Change> description) {

    static final Comparator<Finding> WORST_FIRST = Comparator.comparing(Finding::concern)
            .thenComparing(finding -> finding.type != Diff.Type.NEW)
            .thenComparingDouble(finding -> -finding.evidence)
            .thenComparing(Finding::id);

    private enum Concern {
        FATAL,
        ERROR,
        TROUBLE_OR_SHIFT,
        GAIN,
        LOSS,
        LESS_TROUBLE
    }

    boolean isNewError() {
        return type == Diff.Type.NEW && LevelIndex.reaches(level, Level.ERROR);
    }

    private Concern concern() {
        if (type.isLoss()) {
            return isTrouble ? Concern.LESS_TROUBLE : Concern.LOSS;
        }
        if (type != Diff.Type.SHIFTED && LevelIndex.reaches(level, Level.ERROR)) {
            return level == Level.FATAL ? Concern.FATAL : Concern.ERROR;
        }
        return isTrouble || type == Diff.Type.SHIFTED ? Concern.TROUBLE_OR_SHIFT : Concern.GAIN;
    }
}
