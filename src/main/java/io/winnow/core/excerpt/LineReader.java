package io.winnow.core.excerpt;

import io.winnow.core.excerpt.Kinds.Kind;
import io.winnow.core.model.Level;
import io.winnow.core.text.Lexer;
import io.winnow.core.text.Reading;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Line} of each text in turn. It is the excerpt's one user of the {@link Lexer}. */
final class LineReader {
    private static final byte[] NO_STAMP = {};
    private static final int TAB_WIDTH = 4;
    /** Without a time, a longer header than "[WARNING]" names a place or a source, which is part of the message. */
    private static final int TAG_BYTES = 12;

    private static final int QUOTED_INDENT = 8;
    private static final int CALMING = Mark.WARNING.bit | Mark.PASSED.bit;
    private static final int ROUTINE = Mark.PROGRESS.bit | Mark.NONE_FAILED.bit;
    /** A logger names the place that logged, and the commands that it tells of are not the runner's. */
    private static final int NOT_OF_LOGGERS = Mark.PLACE.bit | Mark.VERDICT.bit | Mark.STEP_PASSED.bit;

    private static final int ALARMING = Mark.ERROR.bit | Mark.FAILED_TEST.bit | Mark.THROWN.bit | Mark.TALLY.bit;

    private final Marks marks;
    private final Query query;
    private final Kinds kinds = new Kinds();
    private int calmMarks;
    private int calmIndent;

    LineReader(Marks marks, Query query) {
        this.marks = marks;
        this.query = query;
    }

    /**
     * Reads the log's next line, and counts it there. With no log, the line is of the baseline.
     *
     * @param given its level, if that is known from elsewhere
     */
    @Nullable
    Line read(byte[] text, @Nullable Log log, long number, @Nullable Level given) {
        Reading reading = Lexer.read(text, 0, text.length);
        Level level = given != null ? given : reading.level();
        int message = message(text, reading);
        int found = marksOf(text, reading, level);
        int indent = Mark.QUOTED.isIn(found) ? QUOTED_INDENT : indent(text, message);
        found |= inherited(found, indent);
        Kind kind = kinds.of(reading.shape(), found);
        if (log == null) {
            kind.isInBaseline = true;
            return null;
        }
        kind.count(log.end);
        long terms = query.termsIn(text, 0, text.length);
        query.count(terms);
        // A log may hold many jobs, so a line of trouble keeps the stamp that names its own.
        int shown =
                found != 0 && names(reading, "job") && Mark.alarm(found) >= Line.TROUBLE ? 0 : reading.afterRunner();
        Line line = new Line(
                log.end,
                number,
                shown == 0 ? NO_STAMP : Arrays.copyOf(text, shown),
                shown == 0 ? text : Arrays.copyOfRange(text, shown, text.length),
                message - shown,
                indent,
                found,
                kind,
                kind.count,
                level,
                given != null || hasHeader(reading, found),
                terms);
        log.count(line, names(reading, "stream") || names(reading, "container") || names(reading, "pod"));
        return line;
    }

    private int marksOf(byte[] text, Reading reading, @Nullable Level level) {
        // A logger's header is half of its line, and has nothing to add to its level.
        int from = reading.hasTime() && reading.ownLevel() != null ? reading.message() : reading.ownText();
        int found = marks.of(text, from, reading.message(), text.length);
        found |= reading.role().isFrame() ? Mark.FRAME.bit : 0;
        found |= level == Level.WARN ? Mark.WARNING.bit : 0;
        found |= level == Level.ERROR || level == Level.FATAL ? Mark.ERROR.bit : 0;
        found |= reading.hasTime() || reading.record() != Reading.NO_RECORD ? Mark.LOGGED.bit : 0;
        if (Mark.LOGGED.isIn(found) && level != null) {
            found &= level.compareTo(Level.ERROR) >= 0 ? ~(NOT_OF_LOGGERS | CALMING | ROUTINE) : ~NOT_OF_LOGGERS;
        }
        return found;
    }

    /** Where the line begins to say something of its own, with the blanks by which that is indented. */
    private static int message(byte[] text, Reading reading) {
        // A logger pads its header to a width, while a build tool passes on the indentation that it was given.
        if (reading.hasTime()) {
            return reading.message();
        }
        int end = reading.message();
        while (end > reading.ownText() && isBlank(text[end - 1])) {
            end--;
        }
        if (end == reading.ownText() || end - reading.ownText() > TAG_BYTES) {
            return reading.ownText();
        }
        // "[ERROR]" alone is a blank line, and "Error:" alone is not.
        boolean isAllItSays = reading.message() == text.length && text[end - 1] != ']' && text[end - 1] != '!';
        return isAllItSays ? reading.ownText() : Math.min(end + 1, reading.message());
    }

    /** A compiler's diagnostic has a level too, but after its place. */
    private static boolean hasHeader(Reading reading, int found) {
        return reading.hasTime() || reading.isMessage() || (reading.ownLevel() != null && !Mark.PLACE.isIn(found));
    }

    private static boolean names(Reading reading, String field) {
        for (int i = 0; i < reading.fields().size(); i++) {
            if (reading.fields().get(i).name().equals(field)) {
                return true;
            }
        }
        return false;
    }

    /** What stands under a warning, or under a test that passed, is no more alarming than that. */
    private int inherited(int own, int indent) {
        if (calmMarks != 0 && indent > calmIndent && (own & ALARMING) == 0) {
            return calmMarks;
        }
        calmMarks = (own & ALARMING) == 0 ? own & CALMING : 0;
        calmIndent = indent;
        return 0;
    }

    private static int indent(byte[] text, int from) {
        int width = 0;
        for (int at = from; at < text.length; at++) {
            if (!isBlank(text[at])) {
                return width;
            }
            width += text[at] == ' ' ? 1 : TAB_WIDTH;
        }
        return -1;
    }

    private static boolean isBlank(byte b) {
        return b == ' ' || b == '\t';
    }
}
