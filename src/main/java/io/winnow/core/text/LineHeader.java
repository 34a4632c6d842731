package io.winnow.core.text;

import static io.winnow.core.text.Chars.COLON;
import static io.winnow.core.text.Chars.DIGIT;
import static io.winnow.core.text.Chars.DOT;
import static io.winnow.core.text.Chars.HYPHEN;
import static io.winnow.core.text.Chars.JOINER;
import static io.winnow.core.text.Chars.LETTER;
import static io.winnow.core.text.Chars.LOWER;
import static io.winnow.core.text.Chars.UPPER;

import io.winnow.core.text.Pieces.Role;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a line's message begins, and the level, host and source before it.
 *
 * <p>It knows no format by name. It walks over what may stand in a header, and a piece is taken for header only once a
 * time, a level, a source or a bracket at or after it confirms that. A line with neither time nor level has no header.
 */
final class LineHeader {
    static final int NONE = -1;

    private static final int FARTHEST = 32;
    private static final int STOP = Integer.MAX_VALUE;
    private static final int RFC_5424_FIELDS = 6;
    private static final int UPTIME_DECIMALS = 6;

    private final Pieces pieces;
    private @Nullable Severity severity;
    private boolean timed;
    private boolean levelled;
    private int plainWords;
    private int message;
    private int afterMarks;
    private int host;
    private int source;

    LineHeader(Pieces pieces) {
        this.pieces = pieces;
    }

    void read() {
        severity = null;
        timed = false;
        levelled = false;
        plainWords = 0;
        message = 0;
        afterMarks = 0;
        host = NONE;
        source = NONE;
        int at = priority();
        while (at < Math.min(pieces.count(), FARTHEST)) {
            at = step(at);
        }
        if (!levelled) {
            Severity keyed = LevelMarks.keyed(pieces);
            severity = keyed != null ? keyed : severity;
        }
    }

    @Nullable
    Severity severity() {
        return severity;
    }

    /** The message's first piece. */
    int message() {
        return message;
    }

    /** The first piece after the time and the level. */
    int afterMarks() {
        return afterMarks;
    }

    int host() {
        return host;
    }

    /** The piece that names the program or the logger. */
    int source() {
        return source;
    }

    /** Reads syslog's {@code <11>}, and the fixed fields that RFC 5424 puts after it. */
    private int priority() {
        if (pieces.text[0] != '<' || pieces.after(0) != '>' || pieces.size(0) > 3 || pieces.number(0) < 0) {
            return 0;
        }
        severity = Severity.ofSyslog(pieces.number(0));
        if (pieces.number(1) != 1) {
            return mark(1);
        }
        timed = true;
        int at = 0;
        for (int field = 0; field < RFC_5424_FIELDS; field++) {
            int piece = pieces.text[at] == '-' ? NONE : pieces.firstFrom(at, 0);
            host = field == 2 ? piece : host;
            source = field == 3 ? piece : source;
            at = Math.min(pieces.length(), blankFrom(at) + 1);
        }
        return mark(pieces.firstFrom(at, 0));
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
            return afterStamp(i + 1);
        }
        return field(i);
    }

    private boolean takeLevel(int i) {
        Severity found = LevelMarks.at(pieces, i, timed, plainWords > 0);
        if (found != null) {
            severity = found;
            levelled = true;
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

    /** Takes the rest of a time, and then syslog's host and tag if they follow. */
    private int afterStamp(int next) {
        int i = next;
        while (i < pieces.count() && pieces.varies(i) && continuesStamp(i)) {
            i++;
        }
        mark(i);
        int tagEnd = source == NONE && !levelled && i + 1 < pieces.count() ? syslogTagEnd(i) : NONE;
        if (tagEnd == NONE) {
            return i;
        }
        host = i;
        source = i + 1;
        return confirm(tagEnd);
    }

    private boolean continuesStamp(int i) {
        return pieces.before(i) == ','
                || pieces.means(i, Keyword.ZONE)
                || (pieces.size(i) <= 6 && (pieces.startsWith(i, "+") || pieces.startsWith(i, "-")));
    }

    /** The piece after {@code host tag[pid]:}, or after {@code host tag:} where little else could be meant. */
    private int syslogTagEnd(int hostPiece) {
        if (pieces.after(hostPiece) != ' ' || pieces.keyword(hostPiece).severity() != null || isStamp(hostPiece)) {
            return NONE;
        }
        int end = blankFrom(pieces.start(hostPiece + 1));
        int afterTag = pieces.text[end - 1] == ':' ? pieces.firstFrom(end, hostPiece) : NONE;
        for (int i = hostPiece + 2; i < Math.min(pieces.count(), hostPiece + 5) && i - 1 != afterTag; i++) {
            if (LevelMarks.mayBeAt(pieces, i - 1)) {
                return NONE;
            }
            boolean isPid = pieces.before(i) == '[' && pieces.after(i) == ']' && pieces.classes(i) == DIGIT;
            if (isPid && pieces.text[pieces.start(i) - 2] != ' ') {
                return i + 1;
            }
        }
        return isHost(hostPiece) ? afterTag : NONE;
    }

    private boolean isHost(int i) {
        boolean afterMonth = i >= 3 && pieces.means(i - 3, Keyword.CALENDAR);
        return afterMonth
                || (pieces.has(i, LETTER) && pieces.has(i, DIGIT | DOT | HYPHEN))
                || (pieces.size(i + 1) == "kernel".length() && pieces.startsWith(i + 1, "kernel"));
    }

    /** Passes over a bracket, which holds a thread or a context, and may hold the time or the level. */
    private int brackets(int first, int open) {
        int close = closing(open);
        if (close >= pieces.length()) {
            return STOP;
        }
        int next = pieces.firstFrom(close, first + 1);
        for (int i = first; i < next && next - first <= 6; i++) {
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
        if (pieces.varies(i)) {
            // A position in the code ends klog's header.
            return inHeader && (isColumn || pieces.after(i) == ']') ? confirm(i + 1) : i + 1;
        }
        if (levelled || pieces.means(i, Keyword.METHOD)) {
            return STOP;
        }
        // A level may yet follow a few names, but not a sentence.
        plainWords += !isColumn && isPlainWord(i) ? 1 : 0;
        return plainWords > 1 ? STOP : i + 1;
    }

    private boolean endsColumn(int i) {
        return pieces.gapHas(i, '|') || pieces.gapHas(i, '\t') || endsWithDash(i);
    }

    private boolean isPlainWord(int i) {
        return pieces.has(i, LOWER | Chars.UNSPACED) && !isName(i);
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

    private boolean isStamp(int i) {
        boolean isEpoch = i == 0 && pieces.size(i) >= 10 && !pieces.has(i, LETTER | COLON | HYPHEN);
        return pieces.varies(i)
                && (isEpoch || Forms.isStamp(pieces.text, pieces.start(i), pieces.end(i), pieces.classes(i)));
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
