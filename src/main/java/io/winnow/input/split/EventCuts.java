package io.winnow.input.split;

import io.winnow.core.model.Level;
import io.winnow.core.text.Lexer;
import io.winnow.core.text.LineRole;
import io.winnow.core.text.Reading;
import io.winnow.core.text.record.JsonObject;
import io.winnow.core.text.record.LogRecord;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.lines.Event;
import io.winnow.input.lines.Joiner;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where a log can be cut without parting an event, by joining only the lines around the place that is wanted. */
final class EventCuts {
    /** Only silence tells that the newest line of a live log has no stack trace. */
    private static final Duration ENDS_A_LINE = Duration.ofMillis(300);
    /** A trace that has begun may be waiting for its writer's buffer to fill. */
    private static final Duration ENDS_A_TRACE = Duration.ofSeconds(3);

    private static final int PROBE_LINES = 20;
    // Enough for the joiner to fall into step with one that has seen all the lines before.
    private static final int LINES_BEFORE = 2 * Joiner.REACH;

    private final byte[] bytes;
    private final int wanted;
    private final int wholeLines;
    private final int itemBytes;
    private final boolean endsInLongLine;
    private int spanned;
    private int best = RecordBoundary.NOT_YET;
    private boolean lastIsOpen;

    private record Line(Reading reading, long writer, boolean isPartial, int start, int bytes, int next)
            implements Joiner.Line {
        @Override
        public @Nullable Level level() {
            return reading.level();
        }

        @Override
        public boolean isOutput() {
            return !reading.isMessage();
        }

        @Override
        public boolean isGap() {
            return reading.role() == LineRole.BLANK && reading.message() == 0;
        }
    }

    /** Among the first {@code size} of these bytes, which begin with an event, and may be all that will come. */
    EventCuts(byte[] bytes, int wanted, int size, boolean isAll, int itemBytes) {
        this.bytes = bytes;
        this.wanted = wanted;
        this.itemBytes = itemBytes;
        wholeLines = isAll ? size : startOfLine(bytes, size);
        endsInLongLine = size - wholeLines > itemBytes;
    }

    /** Whether lines of JSON are a log's, and so may belong together. */
    static boolean isLog(Utf8 head) {
        boolean[] isLog = {false};
        head.forEachLine((number, line) -> {
            LogRecord record = recordOf(line);
            isLog[0] = record != null && record.isOfLog(false);
            return !isLog[0] && number < PROBE_LINES;
        });
        return isLog[0];
    }

    private static @Nullable LogRecord recordOf(Utf8 line) {
        JsonObject object = line.firstVisible() == '{' ? JsonObject.parse(line.toString()) : null;
        return object == null ? null : new LogRecord(object);
    }

    int wholeLines() {
        return wholeLines;
    }

    /**
     * The last place up to the wanted one, or else the first after it; or {@link RecordBoundary#NOT_YET}. A place is
     * sure once enough lines have followed it. A caller that {@code isImpatient}, as on a quiet pipe, gets one sooner.
     */
    int near(boolean isImpatient, Duration silence) {
        int start = linesBefore(wanted);
        Joiner<Line> joiner = new Joiner<>(itemBytes, this::note);
        while (start < wholeLines) {
            Line line = lineAt(start);
            if (!joiner.add(line)) {
                return best;
            }
            start = line.next;
        }
        if (best == RecordBoundary.NOT_YET && (endsInLongLine || wholeLines - wanted > 2L * itemBytes)) {
            // A line may never end, and traces of several writers may overlap for ever.
            return wanted;
        }
        if (!isImpatient && silence.compareTo(ENDS_A_LINE) < 0) {
            return RecordBoundary.NOT_YET;
        }
        boolean isOver = joiner.flush() && silence.compareTo(lastIsOpen ? ENDS_A_TRACE : ENDS_A_LINE) >= 0;
        return isOver && wholeLines > 0 && (wholeLines <= wanted || best < 0) ? wholeLines : best;
    }

    private int linesBefore(int place) {
        int start = place;
        for (int lines = 0; lines < LINES_BEFORE && start > 0; lines++) {
            boolean hasTwoBytes = start > 1 && bytes[start - 1] == '\n' && bytes[start - 2] == '\r';
            start = startOfLine(bytes, start - (hasTwoBytes ? 2 : 1));
        }
        return start;
    }

    /** Takes an event, and returns whether a better place may follow. */
    private boolean note(Event<Line> event) {
        int start = event.first().start;
        // A part must hold an event, so the first gives no place.
        if (spanned > 0 && start >= spanned && (start <= wanted || best < 0)) {
            best = start;
        }
        List<Line> lines = event.lines();
        spanned = Math.max(spanned, lines.get(lines.size() - 1).next);
        lastIsOpen = event.first().isPartial
                || lines.stream().skip(1).anyMatch(line -> line.reading.role() != LineRole.BLANK);
        return best < 0 || start < wanted;
    }

    private Line lineAt(int start) {
        int end = Utf8.lineEnd(bytes, start, wholeLines);
        int next = Math.min(wholeLines, Utf8.nextLine(bytes, end, wholeLines));
        Reading reading = Lexer.read(bytes, start, Math.min(end, start + itemBytes));
        LogRecord record = end - start > itemBytes ? null : recordOf(new Utf8(bytes, start, end));
        long writer = reading.writer(bytes, start) + (record == null ? 0 : record.writer());
        boolean isPartial = reading.isPartial() || (record != null && record.isPartial(() -> true));
        return new Line(reading, writer, isPartial, start, end - start, next);
    }

    /** The start of the line that a place lies in. */
    static int startOfLine(byte[] bytes, int place) {
        int start = place;
        while (start > 0 && !RecordBoundary.isLineEnd(bytes[start - 1])) {
            start--;
        }
        return start;
    }
}
