package io.winnow.input.lines;

import io.winnow.core.model.Level;
import io.winnow.core.text.LineRole;
import io.winnow.core.text.Reading;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Joins the lines of a log into events: a line with its parts, its indented lines and its stack trace. It joins within
 * each writer, since containers interleave, and passes events on in the order of their first lines.
 *
 * <p>It never looks ahead. A line that only later frames show to be part of a trace waits as an event of its own, and
 * is taken back when they come.
 *
 * @param <L> what the caller knows of a line
 */
public final class Joiner<L extends Joiner.Line> {
    /** An event ends once so many lines have come since its last. */
    public static final int REACH = 64;

    /** How many lines of an exception's message may stand before its first frame. */
    private static final int MESSAGE_LINES = 8;
    /** How many lines of the logged message may stand between its header and its exception. */
    private static final int LINES_ABOVE = 3;

    private final Deque<Event<L>> waiting = new ArrayDeque<>();
    private final int maxBytes;
    private final Predicate<Event<L>> receiver;
    private boolean isOpen = true;
    private long count;
    // Up to this count of lines, some event may take a line that by itself shows no sign of continuing one.
    private long expectantUntil;

    /** A line, as far as it bears on where an event ends. */
    public interface Line {
        Reading reading();

        /** Asked only of lines near one that may continue another. */
        long writer();

        /** Its level, however that was told. */
        @Nullable
        Level level();

        boolean isPartial();

        /** Whether it is a line of a program's output, whose indentation ties it to the one before. */
        boolean isOutput();

        /** Whether it is a blank line that is no item, and so begins no event. */
        boolean isGap();

        int bytes();
    }

    /**
     * An event that would pass {@code maxBytes} ends before the line that would take it there.
     *
     * @param receiver returns whether to go on
     */
    public Joiner(int maxBytes, Predicate<Event<L>> receiver) {
        this.maxBytes = maxBytes;
        this.receiver = receiver;
    }

    /** Takes the next line, and returns whether to go on. */
    public boolean add(L line) {
        count++;
        boolean mayContinue = line.reading().role() != LineRole.OTHER || count <= expectantUntil;
        Event<L> event = mayContinue ? continued(line) : null;
        if (event == null && line.isGap()) {
            return isOpen;
        }
        if (event == null) {
            event = new Event<>(line);
            waiting.add(event);
        } else {
            event.add(line);
        }
        event.lastCount = count;
        expectantUntil = event.isExpectant() ? count + REACH : expectantUntil;
        return release(count - REACH);
    }

    /** Passes on all that waits, and returns whether to go on. */
    public boolean flush() {
        return release(count);
    }

    private boolean release(long upTo) {
        while (isOpen && !waiting.isEmpty() && waiting.element().lastCount <= upTo) {
            // Nothing more is passed to a receiver that has stopped, or thrown.
            isOpen = false;
            isOpen = receiver.test(waiting.remove());
        }
        return isOpen;
    }

    /** The event that a line goes on with, if any. */
    private @Nullable Event<L> continued(L line) {
        LineRole role = line.reading().role();
        List<Event<L>> recent =
                recent(line, role.isFrame() || role == LineRole.TRACEBACK ? MESSAGE_LINES + LINES_ABOVE + 2 : 1);
        if (recent.isEmpty() || recent.get(0).bytes() + line.bytes() > maxBytes) {
            return null;
        }
        Event<L> last = recent.get(0);
        if (!last.isPartial() && role == LineRole.TRACEBACK && !last.isInTrace()) {
            return merge(recent, announcer(recent, 0));
        }
        if (!last.takes(line)) {
            return null;
        }
        return role.isFrame() && !last.isPartial() && !last.isInTrace()
                ? merge(recent, startOfTrace(recent, role))
                : last;
    }

    /** The newest events of a line's writer, newest first. */
    private List<Event<L>> recent(L line, int most) {
        List<Event<L>> recent = new ArrayList<>(most);
        for (Iterator<Event<L>> events = waiting.descendingIterator(); events.hasNext() && recent.size() < most; ) {
            Event<L> event = events.next();
            if (mayBeOne(event.first().writer(), line.writer()) && count - event.lastCount <= REACH) {
                recent.add(event);
            }
        }
        return recent;
    }

    /** A message of several lines has its label, or syslog's header, on the first alone. See {@link Reading#writer}. */
    private static boolean mayBeOne(long writer, long other) {
        boolean lacksLabel = (int) writer == 0 || (int) other == 0;
        return writer == other || (lacksLabel && writer >>> Integer.SIZE == other >>> Integer.SIZE);
    }

    /** Which of the recent events a first frame belongs to. Go writes a function's name on the line before its file. */
    private int startOfTrace(List<Event<L>> recent, LineRole frame) {
        if (frame == LineRole.GO_FRAME) {
            return recent.size() > 1 && recent.get(0).isLoose() ? 1 : 0;
        }
        for (int back = 0; back < Math.min(recent.size(), MESSAGE_LINES + 1); back++) {
            Event<L> event = recent.get(back);
            if (event.awaitsFrames()) {
                return event.isBareException() ? Math.max(back, announcer(recent, back + 1)) : back;
            }
            if (!event.isLoose()) {
                break;
            }
        }
        return 0;
    }

    /**
     * The event, from this one back, that an exception below it belongs to; or -1. One that is not caught follows
     * whatever was logged last, and must not hide behind a harmless line.
     */
    private int announcer(List<Event<L>> recent, int nearest) {
        for (int back = nearest; back < Math.min(recent.size(), nearest + LINES_ABOVE + 1); back++) {
            Event<L> event = recent.get(back);
            if (!event.isLoose()) {
                boolean isHeaded = back == nearest || event.first().reading().startsEntry();
                if (isHeaded && event.announces() && !event.isInTrace()) {
                    return back;
                }
                break;
            }
        }
        return nearest < recent.size()
                        && recent.get(nearest).isLoose()
                        && recent.get(nearest).announces()
                ? nearest
                : -1;
    }

    /** Makes one event of the newest and those back to the oldest named, as far as the limit on size allows. */
    private @Nullable Event<L> merge(List<Event<L>> recent, int oldest) {
        if (oldest < 0) {
            return null;
        }
        int back = 0;
        for (; back < oldest && recent.get(back + 1).bytes() + recent.get(back).bytes() < maxBytes / 2; back++) {
            recent.get(back).lines().forEach(recent.get(back + 1)::add);
            waiting.removeLastOccurrence(recent.get(back));
        }
        return recent.get(back);
    }
}
