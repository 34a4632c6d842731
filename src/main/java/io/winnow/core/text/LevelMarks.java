package io.winnow.core.text;

import static io.winnow.core.text.Chars.DIGIT;
import static io.winnow.core.text.Chars.DOT;
import static io.winnow.core.text.Chars.LOWER;
import static io.winnow.core.text.Chars.UPPER;

import org.jspecify.annotations.Nullable;

/** Tells a level from the same word in a sentence, by how it is set off. */
final class LevelMarks {
    private LevelMarks() {}

    /**
     * The level that a piece of the header names.
     *
     * @param afterWord whether an ordinary word stands just before it, as in a sentence
     */
    static @Nullable Severity at(Pieces pieces, int i, boolean timed, boolean afterWord) {
        Keyword keyword = pieces.keyword(i);
        if (keyword.severity() == null) {
            return withinPiece(pieces, i, timed, afterWord);
        }
        boolean isLevel = isEnclosed(pieces, i) || standsOut(pieces, i, timed, afterWord);
        return isLevel && pieces.after(i) != '=' && pieces.before(i) != '=' ? keyword.severity() : null;
    }

    static boolean mayBeAt(Pieces pieces, int i) {
        return pieces.keyword(i).severity() != null || (pieces.has(i, DOT) && afterFacility(pieces, i) != null);
    }

    private static @Nullable Severity withinPiece(Pieces pieces, int i, boolean timed, boolean afterWord) {
        if (pieces.has(i, DOT)) {
            return afterFacility(pieces, i);
        }
        if (afterWord || !pieces.has(i, UPPER)) {
            return null;
        }
        int end = pieces.start(i);
        while (Chars.is(pieces.text[end], UPPER)) {
            end++;
        }
        // As in ERROR/MainProcess.
        Severity named = timed && pieces.text[end] == '/'
                ? Keyword.of(pieces.text, pieces.start(i), end).severity()
                : null;
        return named != null ? named : initial(pieces, i, timed);
    }

    private static boolean standsOut(Pieces pieces, int i, boolean timed, boolean afterWord) {
        boolean capitals = !pieces.has(i, LOWER);
        if (pieces.means(i, Keyword.DOUBTFUL_LEVEL)) {
            return !afterWord && isDoubtfulLevel(pieces, i, capitals, timed);
        }
        if (afterWord) {
            return (capitals && timed) || (pieces.has(i, UPPER) && pieces.after(i) == ':');
        }
        return capitals || isSetOff(pieces, i) || pieces.means(i, Keyword.SURE_LEVEL);
    }

    /** The value of {@code level=…} or {@code "level": …}, wherever it stands. */
    static @Nullable Severity keyed(Pieces pieces) {
        for (int i = 0; pieces.mentions(Keyword.LEVEL_KEY) && i < pieces.count(); i++) {
            boolean isKey = pieces.after(i) == '=' || (pieces.after(i) == '"' && pieces.gapHas(i, ':'));
            if (isKey
                    && pieces.means(i, Keyword.LEVEL_KEY)
                    && pieces.keyword(i + 1).severity() != null) {
                return pieces.keyword(i + 1).severity();
            }
        }
        return null;
    }

    private static boolean isDoubtfulLevel(Pieces pieces, int i, boolean capitals, boolean timed) {
        if (capitals) {
            return timed || isSetOff(pieces, i) || pieces.keyword(i).severity() == Severity.TRACE;
        }
        // The console logger of .NET writes "fail: ".
        return pieces.after(i) == '\t' || (i == 0 && pieces.after(i) == ':' && pieces.startsWith(i, "fail"));
    }

    /** As in [error], [core:error], [INFO ] or |warn|. */
    private static boolean isEnclosed(Pieces pieces, int i) {
        int close = pieces.end(i);
        while (pieces.text[close] == ' ') {
            close++;
        }
        return "[<|: ".indexOf(pieces.before(i)) >= 0
                && "]>|".indexOf(pieces.text[close]) >= 0
                && (pieces.before(i) != ' ' || i == 0 || pieces.gapHas(i - 1, '[') || pieces.gapHas(i - 1, '|'));
    }

    private static boolean isSetOff(Pieces pieces, int i) {
        char next = pieces.after(i);
        return ":\t|[".indexOf(next) >= 0 || (next == ' ' && " -[|".indexOf(pieces.text[pieces.end(i) + 1]) >= 0);
    }

    /** As in production.ERROR: or daemon.err, which is one piece. */
    private static @Nullable Severity afterFacility(Pieces pieces, int i) {
        int name = pieces.end(i);
        while (pieces.text[name - 1] != '.') {
            name--;
        }
        Keyword keyword = Keyword.of(pieces.text, name, pieces.end(i));
        if (keyword.severity() == null || keyword.means(Keyword.DOUBTFUL_LEVEL) || i == 0) {
            return null;
        }
        boolean capitals = (pieces.classesOf(name, pieces.end(i)) & LOWER) == 0;
        boolean tagFollows = pieces.after(i + 1) == ':' || pieces.after(i + 1) == '[';
        return (capitals ? pieces.after(i) == ':' : tagFollows) ? keyword.severity() : null;
    }

    /** One capital, as klog, logcat and others write it: W0304, W/Tag, W! or W between a time and a tag. */
    private static @Nullable Severity initial(Pieces pieces, int i, boolean timed) {
        int start = pieces.start(i);
        Severity severity = Severity.ofInitial(pieces.text[start]);
        if (severity == null) {
            return null;
        }
        boolean isLevel;
        if (pieces.size(i) == 1) {
            isLevel = timed
                    ? pieces.after(i) == '!' || isTag(pieces, i + 1)
                    : i == 0 && pieces.before(1) == '[' && isStamp(pieces, 1);
        } else if (pieces.text[start + 1] == '/') {
            isLevel = pieces.size(i) > 3 && (pieces.after(i) == '(' || pieces.after(i) == ':' || pieces.gapHas(i, '('));
        } else {
            isLevel = pieces.size(i) >= 5
                    && pieces.classesOf(start + 1, pieces.end(i)) == DIGIT
                    && isStamp(pieces, i + 1);
        }
        return isLevel ? severity : null;
    }

    private static boolean isStamp(Pieces pieces, int i) {
        return Forms.isStamp(pieces.text, pieces.start(i), pieces.end(i), pieces.classes(i));
    }

    private static boolean isTag(Pieces pieces, int i) {
        return i < pieces.count()
                && (pieces.gapHas(i, ':') || pieces.gapHas(i, '[') || pieces.before(i) == '[' || !pieces.has(i, LOWER));
    }
}
