package io.winnow.input.split;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.json.JsonLines;
import io.winnow.input.lines.Entries;
import io.winnow.input.schema.InputLimits;
import java.time.Duration;

/** A record is a line that is not blank, or in a log a line with those that join it. */
final class LineBoundary implements RecordBoundary {
    /** Only silence tells that the newest line of a live log has no stack trace. */
    private static final Duration ENDS_A_LINE = Duration.ofMillis(300);
    /** A trace that has begun may be waiting for its writer's buffer to fill. */
    private static final Duration ENDS_A_TRACE = Duration.ofSeconds(3);

    private final boolean joins;
    private final boolean mixed;
    private final InputLimits limits;
    private Entries entries;
    // From the record's start: the blank lines before it, and the bytes that have been searched in vain.
    private int blank;
    private int searched;

    /** In a {@code mixed} log, a line of JSON stands alone. */
    LineBoundary(boolean joins, boolean mixed, InputLimits limits) {
        this.joins = joins;
        this.mixed = mixed;
        this.limits = limits;
        this.entries = new Entries(limits.itemBytes());
    }

    @Override
    public int endOf(byte[] bytes, int start, int to, Duration silence) {
        if (start == 0) {
            // A new part begins, and its bytes have moved up.
            entries = new Entries(limits.itemBytes());
        }
        int end = joins && searched == 0
                ? entries.endOfLine(bytes, start, to)
                : Utf8.lineEnd(bytes, start + searched, to);
        while (end < to && new Utf8(bytes, start + blank, end).firstVisible() == 0) {
            blank = end + 1 - start;
            end = Utf8.lineEnd(bytes, end + 1, to);
        }
        searched = end - start;
        if (end < to && joins && !(mixed && JsonLines.isJson(new Utf8(bytes, start + blank, end), limits))) {
            end = endOfEntry(bytes, start + blank, to, silence);
        }
        if (end == to) {
            return NOT_YET;
        }
        blank = 0;
        searched = 0;
        return end + 1;
    }

    private int endOfEntry(byte[] bytes, int start, int to, Duration silence) {
        int end = entries.endOf(bytes, start, to);
        if (!entries.isOpen() || to - start > limits.itemBytes()) {
            return end;
        }
        boolean midLine = !RecordBoundary.isLineEnd(bytes[to - 1]);
        if (silence.compareTo(entries.wasJoined() ? ENDS_A_TRACE : ENDS_A_LINE) < 0) {
            return to;
        }
        int wholeLines = to;
        while (!RecordBoundary.isLineEnd(bytes[wholeLines - 1])) {
            wholeLines--;
        }
        // An unfinished last line of the stream stays with its entry.
        return midLine && end == to && silence.equals(Backlog.FOR_EVER) ? to : entries.endOf(bytes, start, wholeLines);
    }
}
