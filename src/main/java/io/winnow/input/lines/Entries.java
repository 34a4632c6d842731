package io.winnow.input.lines;

import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.input.time.StampFinder;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds where an entry of a log ends: a line, with the indented lines and the stack trace that follow it. The answer
 * depends on nothing before the entry, so a file may be cut between any two.
 *
 * <p>It remembers the lines that it has looked ahead at, so bytes that have changed need a new one.
 */
public final class Entries {
    /** How many lines of an exception's message may stand before its first frame. */
    private static final int MESSAGE_LINES = 8;
    /** A header that is aligned to the right starts with fewer blanks than this. */
    private static final int PADDING = 4;

    private static final Pattern PYTHONS_LAST = Pattern.compile("[\\w.]++(?:: |:?$)");
    private static final Pattern QUALIFIED = Pattern.compile("\\w++\\.\\w");
    private static final Pattern FAILURE = Pattern.compile("(?i)fail|error|exception|unable|cannot|could not|:\\s*+$");

    private enum State {
        NO_TRACE,
        TRACE,
        /** Python names the exception last. */
        TRACEBACK,
        CHAINED
    }

    private final int maxBytes;
    private State state = State.NO_TRACE;
    /** Lines that start before this offset are within an exception's message. */
    private int messageEnd;

    private boolean open;
    private boolean joined;
    private @Nullable Line ahead;

    /** An entry that would pass {@code maxBytes} ends before the line that would take it there. */
    public Entries(int maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** The end of the one line that starts at {@code start}, before its break. */
    public int endOfLine(byte[] bytes, int start, int to) {
        return lineAt(bytes, start, to).end;
    }

    private Line lineAt(byte[] bytes, int start, int to) {
        if (ahead == null || !ahead.isAt(bytes, start, to)) {
            ahead = new Line(bytes, start, to);
        }
        return ahead;
    }

    /** The end of the last line of the entry that starts at {@code start}, before that line's break. */
    public int endOf(byte[] bytes, int start, int to) {
        Line first = lineAt(bytes, start, to);
        state = State.NO_TRACE;
        messageEnd = 0;
        open = false;
        Line last = first;
        boolean afterBlank = false;
        Line line = first.next();
        if (line != null && !line.startsAsEntry()) {
            enter(first);
        }
        for (; line != null && line.end - start <= maxBytes; line = line.leave()) {
            // A long time of the program's own looks like a prefix, and its traces then have none.
            boolean sameWriter = !line.hasPrefix() || line.source() == last.source();
            if (sameWriter && line.isBlank()) {
                afterBlank = true;
            } else if (sameWriter && joins(line, first, afterBlank)) {
                enter(line);
                last = line;
                afterBlank = false;
            } else {
                break;
            }
        }
        open |= line == null || line.isUnfinished();
        joined = last.start > start;
        ahead = line;
        return last.end;
    }

    /** Whether more bytes could change the last answer. */
    public boolean isOpen() {
        return open;
    }

    /** Whether the last entry had several lines. */
    public boolean wasJoined() {
        return joined;
    }

    private boolean joins(Line line, Line first, boolean afterBlank) {
        if (line.start < messageEnd) {
            return true;
        }
        if (line.startsAsEntry()) {
            return false;
        }
        boolean inTrace = state != State.NO_TRACE;
        if (state == State.TRACEBACK && line.kind() != TraceLine.CHAIN && isPythonsLast(line)) {
            return true;
        }
        return switch (line.kind()) {
            case FRAME, SEQUEL -> true;
            case INDENTED -> (inTrace || (!afterBlank && isDeeper(line, first))) && !hasPaddedHeader(line);
            case TRACEBACK -> state == State.CHAINED || (!inTrace && announces(first));
            case THROWN -> !inTrace && isException(line) && announces(first);
            case CHAIN -> inTrace;
            case TAIL -> inTrace || (line.probe().startsWith("}") && wasIndented(first));
            case CRASH -> false;
            case OTHER -> isGoFunction(line);
        };
    }

    private void enter(Line line) {
        switch (line.kind()) {
            case TRACEBACK -> state = State.TRACEBACK;
            case CHAIN -> state = State.CHAINED;
            case FRAME -> state = state == State.TRACEBACK ? state : State.TRACE;
            case INDENTED -> {}
            case SEQUEL, CRASH, THROWN -> {
                Line frame = state == State.TRACEBACK ? null : frameAfter(line);
                messageEnd = frame == null ? messageEnd : frame.start;
                boolean isTrace = state != State.NO_TRACE || frame != null || line.kind() != TraceLine.THROWN;
                state = isTrace ? State.TRACE : state;
            }
            default -> state = state == State.TRACEBACK ? State.TRACE : state;
        }
    }

    private static boolean isPythonsLast(Line line) {
        return PYTHONS_LAST.matcher(line.probe()).lookingAt() && Level.named(firstWord(line)) == null;
    }

    private static boolean isDeeper(Line line, Line first) {
        return !line.hasPrefix() && line.indent() > first.indent();
    }

    private static boolean hasPaddedHeader(Line line) {
        if (line.indent() >= PADDING) {
            return false;
        }
        String word = firstWord(line);
        return (word.length() > 2 && word.charAt(1) < 'a' && Level.named(word) != null)
                || StampFinder.inField(line.probe().strip()) != null;
    }

    private static boolean wasIndented(Line first) {
        Line second = first.next();
        return second != null && second.indent() > first.indent();
    }

    /** "Error: no such file" is an entry of its own, unless frames follow it. */
    private boolean isException(Line line) {
        return QUALIFIED.matcher(line.probe()).lookingAt() || frameAfter(line) != null;
    }

    /** An uncaught exception follows whatever was logged last, and must not hide behind a harmless line. */
    private static boolean announces(Line first) {
        Level level = Text.of(first.probe()).level();
        return level == null
                || level.compareTo(Level.WARN) >= 0
                || FAILURE.matcher(first.probe()).find();
    }

    /** Go writes a function's name at the margin, and its file on the next line. */
    private boolean isGoFunction(Line line) {
        Line next = following(line);
        return next != null
                && next.indent() > 0
                && next.kind() == TraceLine.FRAME
                && next.probe().matches("\\s++\\S+\\.(?:go|s):\\d.*");
    }

    private @Nullable Line frameAfter(Line thrown) {
        Line line = following(thrown);
        for (int i = 0; line != null && i < MESSAGE_LINES && line.source() == thrown.source(); i++) {
            TraceLine kind = line.kind();
            if (kind == TraceLine.FRAME) {
                return line;
            }
            boolean couldBeMessage = kind == TraceLine.OTHER || kind == TraceLine.INDENTED || kind == TraceLine.SEQUEL;
            if (!couldBeMessage || line.probe().startsWith("{\"") || hasHeader(line.probe())) {
                return null;
            }
            line = following(line);
        }
        return null;
    }

    private static boolean hasHeader(String line) {
        return StampFinder.inLine(line) != null || Text.of(line).level() != null;
    }

    private @Nullable Line following(Line line) {
        Line next = line.next();
        open |= next == null || next.isUnfinished();
        return next;
    }

    private static String firstWord(Line line) {
        return line.probe().strip().split("[\\s:]", 2)[0];
    }
}
