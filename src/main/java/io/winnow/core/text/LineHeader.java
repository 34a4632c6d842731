package io.winnow.core.text;

import static io.winnow.core.text.Chars.DOT;
import static io.winnow.core.text.Chars.JOINER;
import static io.winnow.core.text.Chars.LETTER;
import static io.winnow.core.text.Chars.LOWER;
import static io.winnow.core.text.Chars.UPPER;

import io.winnow.core.model.Level;
import io.winnow.core.text.Pieces.Role;
import io.winnow.core.text.time.StampForm;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a line's message begins, and the level and the source before it, in a header that no layout describes.
 *
 * <p>It walks over what may stand in a header, and a piece is taken for header only once a time, a level, a source or a
 * bracket at or after it confirms that. A line with neither time nor level has no header.
 */
final class LineHeader {
    static final int NONE = -1;

    private static final int FARTHEST = 32;
    private static final int PIECES_OF_A_WRAPPER = 5;
    private static final int STOP = Integer.MAX_VALUE;
    private static final int UPTIME_DECIMALS = 6;

    private final Pieces pieces;
    private final Stamps stamps;
    private @Nullable Level level;
    private boolean timed;
    private boolean levelled;
    private int plainWords;
    private int message;
    private int afterMarks;
    private int levelAt;
    private int source;

    LineHeader(Pieces pieces, Stamps stamps) {
        this.pieces = pieces;
        this.stamps = stamps;
    }

    void read() {
        walkFrom(0);
        int inner = levelled ? 0 : innerHeader();
        if (inner > 0) {
            // A time and a level make a header, whatever some unknown wrapper has put before them.
            walkFrom(inner);
            if (!levelled && pieces.after(inner) != '=') {
                walkFrom(0);
            }
        }
        if (!levelled) {
            takeTagAfterPrefix();
        }
        level = levelled ? level : LevelMarks.keyed(pieces);
    }

    /** Where a second header may begin: at a time, or at logfmt's first key. Else 0. */
    private int innerHeader() {
        StampForm time = stamps.own();
        int timeAt = time == null || timed ? 0 : pieces.firstFrom(time.start(), 0);
        if (timeAt > 0 && pieces.before(timeAt) != '=' && pieces.after(timeAt - 1) != '=') {
            return timeAt;
        }
        for (int i = message; i < Math.min(pieces.count(), message + PIECES_OF_A_WRAPPER); i++) {
            if (pieces.after(i) == '=') {
                return startsLogfmt(i) ? i : 0;
            }
            if (timed && i > message && !pieces.means(i - 1, Keyword.PREPOSITION) && isStamp(i)) {
                return i;
            }
        }
        return 0;
    }

    private boolean startsLogfmt(int i) {
        return pieces.means(i, Keyword.TIME_KEY)
                && pieces.means(i, Keyword.HEADER_KEY)
                && pieces.mentions(Keyword.LEVEL_KEY)
                && pieces.mentions(Keyword.MESSAGE_KEY);
    }

    /** For a header that is known from elsewhere. */
    void endAt(int piece) {
        level = null;
        timed = false;
        levelled = false;
        source = NONE;
        mark(piece);
    }

    private void walkFrom(int first) {
        endAt(first);
        int at = first;
        while (at < Math.min(pieces.count(), FARTHEST)) {
            at = step(at);
        }
    }

    /** PostgreSQL's prefix is of the user's choice, and ends in capitals, a colon and two blanks. */
    private void takeTagAfterPrefix() {
        boolean hasPrefix = timed;
        for (int i = message; i < Math.min(pieces.count(), FARTHEST); i++) {
            int end = pieces.end(i);
            hasPrefix |= pieces.text[end] == '=' || (pieces.text[end] == ']' && pieces.varies(i));
            boolean isTag = pieces.text[end] == ':' && pieces.text[end + 1] == ' ' && pieces.text[end + 2] == ' ';
            if (hasPrefix && isTag && !pieces.varies(i) && !pieces.has(i, LOWER)) {
                level = pieces.keyword(i).level();
                levelled = level != null;
                levelAt = i;
                mark(levelled ? i + 1 : i);
                return;
            }
        }
    }

    boolean namesLevelBefore(int character) {
        return levelled && pieces.start(levelAt) < character;
    }

    @Nullable
    Level level() {
        return level;
    }

    /** The message's first piece. */
    int message() {
        return message;
    }

    /** The first piece after the time and the level. */
    int afterMarks() {
        return afterMarks;
    }

    /** The piece that names the program or the logger. */
    int source() {
        return source;
    }

    /** Takes what begins at a piece, and returns the piece to go on from. */
    private int step(int i) {
        if (pieces.role(i) == Role.STATUS || pieces.role(i + 1) == Role.ROUTE) {
            return STOP;
        }
        if (!levelled && takeLevel(i)) {
            return afterLevel(i);
        }
        // After the source, the first piece that is not confirmed begins the message.
        if (source != NONE && message != i) {
            return STOP;
        }
        if (pieces.after(i) == '=') {
            return pieces.means(i, Keyword.HEADER_KEY) && message == i ? afterValue(i) : STOP;
        }
        int bracket = bracketBefore(i);
        if (bracket != NONE) {
            return isUptime(i) ? afterUptime(i) : brackets(i, bracket);
        }
        if (plainWords == 0 && isStamp(i)) {
            timed = true;
            return mark(pieces.firstFrom(endOfStamp(i), i + 1));
        }
        return field(i);
    }

    private boolean takeLevel(int i) {
        Level found = LevelMarks.at(pieces, stamps, i, timed, plainWords > 0);
        if (found != null) {
            level = found;
            levelled = true;
            levelAt = i;
        }
        return found != null;
    }

    private int afterLevel(int i) {
        // After a lone initial comes a tag, whatever its spelling.
        if (pieces.size(i) == 1 && source == NONE && pieces.gapHas(i + 1, ':')) {
            source = i + 1;
            mark(i + 1);
            return confirm(i + 2);
        }
        return mark(i + 1);
    }

    private int afterValue(int key) {
        int value = pieces.end(key) + 1;
        int end = pieces.text[value] == '"' ? indexOf('"', value + 1) : blankFrom(value);
        return mark(pieces.firstFrom(end, key + 1));
    }

    /** Passes over a bracket, which holds a thread or a context, and may hold the time or the level. */
    private int brackets(int first, int open) {
        int close = closing(open);
        if (close >= pieces.length()) {
            return STOP;
        }
        int next = pieces.firstFrom(close, first + 1);
        for (int i = first; i < next && next - first <= 8; i++) {
            boolean isStamp = isStamp(i);
            timed |= isStamp;
            if (isStamp
                    || (!levelled && (i == first || pieces.varies(i - 1) || pieces.before(i) == ':') && takeLevel(i))) {
                mark(next);
            }
        }
        return isOpen() ? confirm(next) : next;
    }

    private int closing(int open) {
        int close = open;
        for (int depth = 1; depth > 0 && ++close < pieces.length(); ) {
            depth += pieces.text[close] == '[' ? 1 : pieces.text[close] == ']' ? -1 : 0;
        }
        return close;
    }

    /** A piece that is neither time nor level: a process, a host, a source, or the message's first. */
    private int field(int i) {
        boolean inHeader = isOpen();
        boolean isColumn = endsColumn(i);
        if (inHeader && source == NONE && i + 1 < pieces.count() && isSource(i, isColumn)) {
            source = i;
            return confirm(i + 1);
        }
        if (inHeader && isBetweenPipes(i)) {
            return confirm(i + 1);
        }
        if (pieces.varies(i)) {
            // A position in the code ends klog's header.
            return inHeader && (isColumn || pieces.after(i) == ']') ? confirm(i + 1) : i + 1;
        }
        if (levelled || pieces.means(i, Keyword.METHOD)) {
            return STOP;
        }
        // A level may yet follow a few names, but not a sentence.
        plainWords += isPlainWord(i) ? 1 : 0;
        return plainWords > 1 ? STOP : i + 1;
    }

    private boolean isBetweenPipes(int i) {
        return pieces.before(i) == '|' && pieces.after(i) == '|';
    }

    private boolean endsColumn(int i) {
        return pieces.gapHas(i, '|') || pieces.gapHas(i, '\t') || endsWithDash(i);
    }

    private boolean isPlainWord(int i) {
        return pieces.has(i, LOWER | Chars.UNSPACED) && !isName(i) && !endsColumn(i);
    }

    /** Whether the pieces so far are all header, so that the next may be too. */
    private boolean isOpen() {
        return (timed || levelled) && plainWords == 0;
    }

    private boolean isSource(int i, boolean isColumn) {
        if (!pieces.has(i, LETTER) || (pieces.varies(i) && !pieces.has(i, DOT))) {
            return false;
        }
        boolean isPadded = pieces.start(i + 1) - pieces.end(i) > 2 && pieces.text[pieces.end(i) + 1] == ' ';
        boolean isSetOff = pieces.gapHas(i, ':') || pieces.gapHas(i, '[');
        boolean couldBe = isPadded || (isColumn && (isName(i) || !endsWithDash(i))) || (isSetOff && isName(i));
        return couldBe && !endsLikeThrowable(i);
    }

    private boolean endsLikeThrowable(int i) {
        char last = pieces.text[pieces.end(i) - 1];
        return (last == 'n' || last == 'r') && Forms.isThrowable(pieces.spelling(i));
    }

    /** Whether it is spelt as programs name things, and as no word is. */
    private boolean isName(int i) {
        return pieces.has(i, DOT | JOINER)
                || (pieces.has(i, LOWER) && (pieces.classesOf(pieces.start(i) + 1, pieces.end(i)) & UPPER) != 0);
    }

    private boolean endsWithDash(int i) {
        return pieces.after(i) == ' ' && pieces.gapHas(i, '-');
    }

    /** A bare number is a time only at the line's start. */
    private boolean isStamp(int i) {
        StampForm form = stamps.in(i);
        return form != null && (i == 0 || !form.isEpoch());
    }

    private int endOfStamp(int i) {
        StampForm form = stamps.in(i);
        return form == null ? pieces.end(i) : form.end();
    }

    /** The kernel's {@code [   12.345678]}. */
    private boolean isUptime(int i) {
        return i == message
                && pieces.size(i) > UPTIME_DECIMALS + 1
                && pieces.text[pieces.end(i) - UPTIME_DECIMALS - 1] == '.'
                && pieces.after(i) == ']'
                && !pieces.has(i, LETTER);
    }

    /** The kernel's message follows at once, or after the bracket of its thread. */
    private int afterUptime(int i) {
        timed = true;
        int next = mark(Math.min(pieces.count(), pieces.text[pieces.end(i) + 1] == '[' ? i + 2 : i + 1));
        if (!levelled && next < pieces.count() && takeLevel(next)) {
            mark(next + 1);
        }
        return STOP;
    }

    private int bracketBefore(int i) {
        for (int at = pieces.start(i) - 1; at >= (i == 0 ? 0 : pieces.end(i - 1)); at--) {
            if (pieces.text[at] == '[' || pieces.text[at] == ']') {
                return pieces.text[at] == '[' ? at : NONE;
            }
        }
        return NONE;
    }

    private int blankFrom(int from) {
        return indexOf(' ', from);
    }

    private int indexOf(char wanted, int from) {
        int at = from;
        while (at < pieces.length() && pieces.text[at] != wanted) {
            at++;
        }
        return at;
    }

    /** A time or a level ends before this piece. */
    private int mark(int next) {
        afterMarks = next;
        return confirm(next);
    }

    private int confirm(int next) {
        message = next;
        plainWords = 0;
        return next;
    }
}
