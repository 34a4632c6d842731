package io.winnow.input.log;

import io.winnow.core.text.Lexer;
import io.winnow.core.text.LineRole;
import io.winnow.core.text.Reading;
import io.winnow.core.text.time.StampForm;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.lines.Joiner;
import io.winnow.input.lines.LogLines;
import io.winnow.input.record.ReadLines;
import io.winnow.input.record.Records.Visitor;
import io.winnow.input.record.Value;
import io.winnow.input.schema.ReadContext;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a body of lines into arrays, and finds the runs of them that no event spans. Those need neither the joiner nor
 * an object of their own, and in most logs they are nearly all.
 */
final class Runs implements ReadLines {
    private static final int USUAL_LINE = 96;
    private static final int BYTES_OF_A_READING = 250;
    private static final int BYTES_PER_LINE = 28;

    private final Utf8 text;
    private final ReadContext context;
    private final LogClock clock;
    private final RecordReader reader;
    /** The lines that do not stand alone, and those that the joiner may join to them. */
    private final BitSet nearOthers = new BitSet();

    // For each line: its start, its end, its number, and its time's nanoseconds.
    private int[] places;
    private long[] seconds;
    private @Nullable Reading[] readings;
    private int size;

    Runs(Utf8 text, ReadContext context, LogClock clock, RecordReader reader) {
        this.text = text;
        this.context = context;
        this.clock = clock;
        this.reader = reader;
        int expected = 1 + text.length() / USUAL_LINE;
        context.charge((long) BYTES_PER_LINE * expected);
        places = new int[4 * expected];
        seconds = new long[expected];
        readings = new Reading[expected];
    }

    /** Passes on each run whole, and each other line by itself, blank ones too. */
    void scan(Visitor lines, Visitor runs) {
        int number = 1;
        for (int start = text.from(); start < text.to(); number++) {
            start = read(start, number);
        }
        boolean goOn = true;
        for (int from = 0, to; goOn && from < size; from = to) {
            boolean isRun = !nearOthers.get(from);
            to = isRun ? nearOthers.nextSetBit(from) : nearOthers.nextClearBit(from);
            to = to < 0 ? size : Math.min(to, size);
            goOn = isRun ? runs.visit(number(from), new Value.Run(this, from, to)) : visitEach(from, to, lines);
        }
    }

    /** Returns where the next line starts. */
    private int read(int start, int number) {
        byte[] bytes = text.array();
        int end = Utf8.lineEnd(bytes, start, text.to());
        if ((bytes[start] & 0xff) > ' ' || new Utf8(bytes, start, end).firstVisible() != 0) {
            if (size == seconds.length) {
                makeRoom();
            }
            Reading reading = Lexer.readUnopened(bytes, start, end);
            StampForm time = reading.timeForm();
            long second = time == null ? LogClock.NO_TIME : clock.secondInLine(time, bytes, start);
            places[4 * size] = start;
            places[4 * size + 1] = end;
            places[4 * size + 2] = number;
            places[4 * size + 3] = time == null || second == LogClock.NO_TIME ? 0 : time.nanos(bytes, start);
            seconds[size] = second;
            readings[size] = reading;
            // Unless an earlier line has the same reading, which most have.
            context.charge(BYTES_OF_A_READING);
            if (!reading.standsAlone() || end - start > context.limits().itemBytes()) {
                nearOthers.set(firstNeeded(size), size + 1 + (mayTakeAnyLine(reading) ? Joiner.REACH : 0));
            }
            size++;
        }
        return Utf8.nextLine(bytes, end, text.to());
    }

    /** The joiner looks back no further than to a line with a header, unless that may be another writer's. */
    private int firstNeeded(int line) {
        if (reading(line).role() == LineRole.OTHER && !reading(line).isPartial()) {
            return line;
        }
        int farthest = Math.max(0, line - Joiner.REACH);
        for (int back = line; back > farthest && reading(back).fields().isEmpty(); back--) {
            if (back < line && isLimit(reading(back))) {
                return back;
            }
        }
        return farthest;
    }

    /** A line that has a role has marked what it needs itself. */
    private static boolean isLimit(Reading reading) {
        return reading.standsAlone()
                ? reading.startsEntry() && reading.hasTimeAndLevel()
                : reading.role() != LineRole.OTHER;
    }

    private static boolean mayTakeAnyLine(Reading reading) {
        return switch (reading.role()) {
            case HEADING, QUERY_HEADING, TRACEBACK, PYTHON_FRAME -> true;
            default -> reading.isPartial();
        };
    }

    private void makeRoom() {
        context.charge(2L * BYTES_PER_LINE * size);
        places = Arrays.copyOf(places, 8 * size);
        seconds = Arrays.copyOf(seconds, 2 * size);
        readings = Arrays.copyOf(readings, 2 * size);
    }

    private boolean visitEach(int from, int to, Visitor visitor) {
        byte[] bytes = text.array();
        boolean goOn = true;
        long number = number(from);
        for (int start = start(from); goOn && start < start(to - 1) + length(to - 1); number++) {
            Utf8 line = new Utf8(bytes, start, Utf8.lineEnd(bytes, start, text.to()));
            goOn = LogLines.visit(number, line, context, visitor);
            start = Utf8.nextLine(bytes, line.to(), text.to());
        }
        return goOn;
    }

    @Override
    public Reading reading(int line) {
        return Objects.requireNonNull(readings[line]);
    }

    @Override
    public int number(int line) {
        return places[4 * line + 2];
    }

    @Override
    public byte[] bytes() {
        return text.array();
    }

    @Override
    public int start(int line) {
        return places[4 * line];
    }

    @Override
    public int length(int line) {
        return places[4 * line + 1] - places[4 * line];
    }

    @Override
    public long time(int line) {
        return seconds[line] == LogClock.NO_TIME
                ? Long.MIN_VALUE
                : seconds[line] * 1_000_000 + places[4 * line + 3] / 1000;
    }

    @Override
    public Value.Entry entry(int line) {
        Utf8 bytes = new Utf8(text.array(), start(line), start(line) + length(line));
        Instant time =
                seconds[line] == LogClock.NO_TIME ? null : Instant.ofEpochSecond(seconds[line], places[4 * line + 3]);
        return new Value.Entry(
                Lexer.text(bytes.toString(), reading(line), null, null),
                time,
                null,
                1,
                reader.wrapperFields(reading(line), bytes));
    }
}
