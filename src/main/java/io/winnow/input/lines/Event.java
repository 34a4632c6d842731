package io.winnow.input.lines;

import io.winnow.core.model.Level;
import io.winnow.core.text.LineRole;
import io.winnow.core.text.Reading;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lines of one event, and the rules for whether another belongs to it.
 *
 * @param <L> what the caller knows of a line
 */
public final class Event<L extends Joiner.Line> {
    private enum Trace {
        NONE,
        FRAMES,
        /** Python names the exception last. */
        TRACEBACK,
        /** Another of Python's tracebacks follows. */
        CHAINED
    }

    private final L first;
    private @Nullable List<L> lines;
    private L last;
    private int bytes;
    private Trace trace = Trace.NONE;
    private boolean awaitsMessage;
    private boolean awaitsFrames;
    private boolean hasIndented;
    /** The joiner's count of lines as of the last that came here. */
    long lastCount;

    Event(L first) {
        this.first = first;
        last = first;
        bytes = first.bytes();
        LineRole role = first.reading().role();
        if (role != LineRole.OTHER) {
            awaitsMessage = role == LineRole.HEADING || role == LineRole.QUERY_HEADING;
            enter(role);
        }
    }

    public L first() {
        return first;
    }

    public boolean isOneLine() {
        return lines == null;
    }

    /** With any blank lines that followed it. */
    public List<L> lines() {
        return lines == null ? List.of(first) : lines;
    }

    void add(L line) {
        if (lines == null) {
            lines = new ArrayList<>(List.of(first));
        }
        lines.add(line);
        bytes += line.bytes() + 1;
        // The rest of a line has no role of its own.
        if (!last.isPartial()) {
            enter(line.reading().role());
            hasIndented |= line.reading().indent() > 0 && line.reading().role() != LineRole.BLANK;
        }
        last = line;
    }

    private void enter(LineRole role) {
        awaitsMessage &= role.precedesMessage();
        awaitsFrames = role == LineRole.THROWN
                || role == LineRole.SEQUEL
                || role == LineRole.CRASH
                || (awaitsFrames && !role.isFrame());
        trace = switch (role) {
            case TRACEBACK, PYTHON_FRAME -> Trace.TRACEBACK;
            case CHAIN -> Trace.CHAINED;
            case BLANK, INDENTED -> trace;
            case FRAME, GO_FRAME, SEQUEL, CRASH -> Trace.FRAMES;
            default -> trace == Trace.TRACEBACK ? Trace.FRAMES : trace;
        };
    }

    boolean takes(L line) {
        Reading reading = line.reading();
        LineRole role = reading.role();
        if (last.isPartial() || (role == LineRole.BLANK && !reading.startsEntry())) {
            return true;
        }
        if (first.reading().role() == LineRole.QUERY_HEADING) {
            return awaitsMessage || (role != LineRole.QUERY_HEADING && !isLogged(reading));
        }
        if (isEmptyError() && !reading.hasTime()) {
            return true;
        }
        if (awaitsMessage) {
            return role != LineRole.HEADING && !(reading.startsEntry() && reading.hasTime());
        }
        return reading.startsEntry()
                ? takesHeaded(line)
                : trace == Trace.TRACEBACK ? role != LineRole.CRASH : takesBare(line);
    }

    private static boolean isLogged(Reading line) {
        return line.startsEntry() && line.ownLevel() != null;
    }

    /** Rails writes a header alone, and then the exception, whose message may have any lines. */
    private boolean isEmptyError() {
        Reading head = first.reading();
        return head.role() == LineRole.BLANK && head.hasTimeAndLevel() && announces() && !isInTrace();
    }

    /** Some loggers put their header before each line of a trace. */
    private boolean takesHeaded(L line) {
        boolean isAlike = line.reading().ownLevel() == null || line.level() == first.level();
        return isAlike
                && switch (line.reading().role()) {
                    case FRAME, PYTHON_FRAME, GO_FRAME, SEQUEL -> true;
                    case THROWN ->
                        trace == Trace.TRACEBACK
                                || (isOneLine() && first.reading().role() == LineRole.BLANK);
                    case INDENTED -> trace == Trace.TRACEBACK;
                    case BLANK -> awaitsFrames;
                    default -> false;
                };
    }

    private boolean takesBare(L line) {
        return switch (line.reading().role()) {
            case FRAME, PYTHON_FRAME, GO_FRAME, SEQUEL -> true;
            case INDENTED, SETUP -> takesIndented(line);
            case THROWN ->
                line.reading().indent() > 0
                        ? isInTrace() || isHeading() || (announces() && takesIndented(line))
                        : !isInTrace() && announces() && isQualified(line.reading());
            case TRACEBACK -> trace == Trace.CHAINED;
            case CHAIN -> isInTrace();
            case ESCAPED_TAB -> isInTrace() || line.reading().isMessage();
            case TAIL -> isInTrace() || (hasIndented && line.reading().shape().startsWith("}"));
            case CLAUSE -> first.reading().startsEntry() && line.isOutput();
            case BLANK, OTHER, CRASH, SOURCE, HEADING, QUERY_HEADING -> false;
        };
    }

    /** After a blank line, only an event that has indented lines already goes on, as a query does. */
    private boolean takesIndented(L line) {
        boolean afterBlank =
                last.reading().role() == LineRole.BLANK && !last.reading().startsEntry();
        boolean isDeeper = line.reading().indent()
                > (first.reading().hasTime() ? 0 : first.reading().indent());
        return isInTrace() || (isDeeper && (line.isOutput() || isHeading()) && (!afterBlank || hasIndented));
    }

    /** "Error: no such file" is an event of its own, unless frames follow it. A class's full name needs none. */
    private static boolean isQualified(Reading thrown) {
        String shape = thrown.shape();
        int dot = shape.indexOf('.');
        return dot > 0 && shape.lastIndexOf(' ', dot) < 0;
    }

    private boolean isHeading() {
        return first.reading().role() == LineRole.HEADING;
    }

    int bytes() {
        return bytes + 1;
    }

    boolean isPartial() {
        return last.isPartial();
    }

    boolean isInTrace() {
        return trace != Trace.NONE;
    }

    boolean awaitsFrames() {
        return awaitsFrames;
    }

    /** Whether it may take a line that shows no sign of continuing one. */
    boolean isExpectant() {
        return last.isPartial()
                || awaitsMessage
                || isEmptyError()
                || trace == Trace.TRACEBACK
                || first.reading().role() == LineRole.QUERY_HEADING;
    }

    /** Whether it began for want of a place, with no level and nothing that marks a start. */
    boolean isLoose() {
        LineRole role = first.reading().role();
        return (role == LineRole.OTHER || role == LineRole.INDENTED || role == LineRole.CLAUSE)
                && !isInTrace()
                && !awaitsFrames
                && !(first.reading().startsEntry()
                        && (first.reading().ownLevel() != null
                                || first.reading().hasTime()));
    }

    boolean isBareException() {
        return first.reading().role() == LineRole.THROWN && !first.reading().startsEntry() && !isInTrace();
    }

    boolean announces() {
        Level level = first.level();
        return (level != null && level.compareTo(Level.WARN) >= 0)
                || first.reading().announces();
    }
}
