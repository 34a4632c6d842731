package io.winnow.core.text;

import static io.winnow.core.text.Chars.COLON;
import static io.winnow.core.text.Chars.DIGIT;
import static io.winnow.core.text.Chars.LOWER;
import static io.winnow.core.text.Chars.UPPER;

import io.winnow.core.text.Pieces.Role;

/** Corrects a piece's role by the pieces beside it. */
final class Neighbours {
    private static final int VARYING_WORDS = Keyword.CALENDAR | Keyword.ZONE | Keyword.UNIT | Keyword.LITERAL;
    private static final int LARGEST_CODE = 99_999;

    private Neighbours() {}

    /** Words that are part of a value vary with it: the month in a date, the unit after a number. */
    static void markValueWords(Pieces pieces) {
        for (int i = 0; pieces.mentions(VARYING_WORDS) && i < pieces.count(); i++) {
            if (pieces.means(i, VARYING_WORDS) && pieces.after(i) != '=' && isPartOfValue(pieces, i)) {
                pieces.assign(i, Role.VARIABLE);
            }
        }
    }

    private static boolean isPartOfValue(Pieces pieces, int i) {
        if (pieces.means(i, Keyword.CALENDAR)) {
            return pieces.has(i, UPPER)
                    && (pieces.varies(i - 1) || pieces.varies(i + 1) || pieces.means(i + 1, Keyword.CALENDAR));
        }
        boolean followsNumber = pieces.varies(i - 1) && pieces.start(i) == pieces.end(i - 1) + 1;
        if (pieces.means(i, Keyword.ZONE)) {
            return followsNumber && (pieces.has(i - 1, COLON) || pieces.classes(i - 1) == DIGIT);
        }
        if (pieces.means(i, Keyword.UNIT)) {
            // A lone capital after a number may be a level.
            return followsNumber
                    && pieces.has(i - 1, DIGIT)
                    && (pieces.size(i) > 1 || LevelMarks.ofInitial(pieces.text[pieces.start(i)]) == null);
        }
        return true;
    }

    /**
     * Numbers that name a kind of failure stay in the shape. Without a sign of failure, ORD-1234 is an id. Returns
     * whether any was found.
     */
    static boolean markCodes(Pieces pieces, int from, boolean isTrouble) {
        if (!isTrouble && !pieces.mentions(Keyword.FAILURE | Keyword.CODE_KEY | Keyword.STATUS_KEY)) {
            return false;
        }
        boolean failed = isTrouble || pieces.mentions(Keyword.FAILURE);
        boolean found = false;
        for (int i = from; i < pieces.count(); i++) {
            if (pieces.varies(i) && (isNamedAsCode(pieces, i) || (failed && isCode(pieces, i)))) {
                pieces.assign(i, Role.CONSTANT);
                found = true;
            }
        }
        return found;
    }

    private static boolean isCode(Pieces pieces, int i) {
        return pieces.has(i, UPPER)
                && !pieces.has(i, LOWER)
                && Forms.isErrorCode(pieces.text, pieces.start(i), pieces.end(i));
    }

    private static boolean isNamedAsCode(Pieces pieces, int i) {
        boolean named = pieces.means(i - 1, Keyword.CODE_KEY)
                || (i > 1 && pieces.means(i - 1, Keyword.STATUS_KEY) && pieces.startsWith(i - 2, "exit"));
        if (!named) {
            return false;
        }
        int number = pieces.number(i);
        return (number >= 0 && number <= LARGEST_CODE) || isCode(pieces, i);
    }
}
