package io.winnow.core.text;

import static io.winnow.core.text.Chars.DIGIT;
import static io.winnow.core.text.Chars.DOT;
import static io.winnow.core.text.Chars.LOWER;
import static io.winnow.core.text.Chars.UPPER;

import io.winnow.core.model.Level;
import io.winnow.core.text.record.Levels;
import org.jspecify.annotations.Nullable;

/** Tells a level from the same word in a sentence, by how it is set off. */
final class LevelMarks {
    private LevelMarks() {}

    /**
     * The level that a piece of the header names.
     *
     * @param afterWord whether an ordinary word stands just before it, as in a sentence
     */
    static @Nullable Level at(Pieces pieces, Stamps stamps, int i, boolean timed, boolean afterWord) {
        Keyword keyword = pieces.keyword(i);
        if (keyword.level() == null) {
            return withinPiece(pieces, stamps, i, timed, afterWord);
        }
        boolean isLevel = isEnclosed(pieces, i) || standsOut(pieces, i, timed, afterWord);
        return isLevel && pieces.after(i) != '=' && pieces.before(i) != '=' ? keyword.level() : null;
    }

    static @Nullable Level ofInitial(char initial) {
        return switch (initial) {
            case 'V' -> Level.TRACE;
            case 'D' -> Level.DEBUG;
            case 'I' -> Level.INFO;
            case 'W' -> Level.WARN;
            case 'E' -> Level.ERROR;
            case 'F' -> Level.FATAL;
            default -> null;
        };
    }

    private static @Nullable Level withinPiece(Pieces pieces, Stamps stamps, int i, boolean timed, boolean afterWord) {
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
        Level named = timed && pieces.text[end] == '/'
                ? Keyword.of(pieces.text, pieces.start(i), end).level()
                : null;
        return named != null ? named : initial(pieces, stamps, i, timed);
    }

    private static boolean standsOut(Pieces pieces, int i, boolean timed, boolean afterWord) {
        // A script without capitals shows a level by where it stands, and by what follows it.
        boolean isCaseless = Character.getType(pieces.text[pieces.start(i)]) == Character.OTHER_LETTER;
        boolean capitals =
                isCaseless ? isSetOff(pieces, i) || (timed && pieces.after(i) == ' ') : !pieces.has(i, LOWER);
        if (pieces.means(i, Keyword.DOUBTFUL_LEVEL)) {
            return !afterWord && isDoubtfulLevel(pieces, i, capitals, timed);
        }
        if (afterWord) {
            return (capitals && timed) || (pieces.has(i, UPPER) && pieces.after(i) == ':');
        }
        return capitals || isSetOff(pieces, i) || pieces.means(i, Keyword.SURE_LEVEL);
    }

    /** The value of {@code level=…} or {@code "level": …}, wherever it stands. */
    static @Nullable Level keyed(Pieces pieces) {
        for (int i = 0; pieces.mentions(Keyword.LEVEL_KEY) && i < pieces.count(); i++) {
            boolean isKey = pieces.after(i) == '=' || (pieces.after(i) == '"' && pieces.gapHas(i, ':'));
            if (isKey && pieces.means(i, Keyword.LEVEL_KEY)) {
                Level level = pieces.keyword(i + 1).level();
                // A battery has a level too, but no message.
                int number = level == null && pieces.mentions(Keyword.MESSAGE_KEY) ? pieces.number(i + 1) : -1;
                if (level != null || number >= 0) {
                    return level != null ? level : Levels.ofNumber(pieces.spelling(i), number);
                }
            }
        }
        return null;
    }

    private static boolean isDoubtfulLevel(Pieces pieces, int i, boolean capitals, boolean timed) {
        if (capitals) {
            Level level = pieces.keyword(i).level();
            return timed || isSetOff(pieces, i) || level == Level.TRACE || (i == 0 && level == Level.FATAL);
        }
        // The console logger of .NET writes "fail: ".
        return pieces.after(i) == '\t' || ((i == 0 || timed) && pieces.after(i) == ':' && pieces.startsWith(i, "fail"));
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
        return ":：\t|[".indexOf(next) >= 0 || (next == ' ' && " -[|".indexOf(pieces.text[pieces.end(i) + 1]) >= 0);
    }

    /** As in production.ERROR: or daemon.err, which is one piece. */
    private static @Nullable Level afterFacility(Pieces pieces, int i) {
        int name = pieces.end(i);
        while (pieces.text[name - 1] != '.') {
            name--;
        }
        Keyword keyword = Keyword.of(pieces.text, name, pieces.end(i));
        if (keyword.level() == null || keyword.means(Keyword.DOUBTFUL_LEVEL) || i == 0) {
            return null;
        }
        boolean capitals = (pieces.classesOf(name, pieces.end(i)) & LOWER) == 0;
        boolean tagFollows = pieces.after(i + 1) == ':' || pieces.after(i + 1) == '[';
        return (capitals ? pieces.after(i) == ':' : tagFollows) ? keyword.level() : null;
    }

    /** One capital, as klog, logcat and others write it: W0304, W/Tag, W! or W between a time and a tag. */
    private static @Nullable Level initial(Pieces pieces, Stamps stamps, int i, boolean timed) {
        int start = pieces.start(i);
        Level level = ofInitial(pieces.text[start]);
        if (level == null) {
            return null;
        }
        boolean isLevel;
        if (pieces.size(i) == 1) {
            isLevel = timed
                    ? pieces.after(i) == '!' || isTag(pieces, i + 1)
                    : i == 0 && pieces.before(1) == '[' && stamps.in(1) != null;
        } else if (pieces.text[start + 1] == '/') {
            isLevel = pieces.size(i) > 3 && (pieces.after(i) == '(' || pieces.after(i) == ':' || pieces.gapHas(i, '('));
        } else {
            isLevel =
                    pieces.size(i) >= 5 && pieces.classesOf(start + 1, pieces.end(i)) == DIGIT && stamps.in(i) != null;
        }
        return isLevel ? level : null;
    }

    private static boolean isTag(Pieces pieces, int i) {
        return i < pieces.count()
                && (pieces.gapHas(i, ':') || pieces.gapHas(i, '[') || pieces.before(i) == '[' || !pieces.has(i, LOWER));
    }
}
