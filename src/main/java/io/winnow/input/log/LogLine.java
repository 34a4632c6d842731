package io.winnow.input.log;

import io.winnow.core.model.Level;
import io.winnow.core.text.LineRole;
import io.winnow.core.text.Reading;
import io.winnow.core.text.record.LogRecord;
import io.winnow.input.lines.Joiner;
import io.winnow.input.record.Value.Fields;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A line or a record of a log, which {@link Unwrapper} fills in as it opens one wrapper after another. */
final class LogLine implements Joiner.Line {
    static final Fields NO_FIELDS = new Fields(List.of(), List.of());

    /** Where it stands in the body, or 0. */
    final long number;

    /** What an item shows of it: a line as it was sent, or a record's message. */
    String shown;
    /** What tells its kind. Null where that is {@link #reading} alone. */
    @Nullable
    String readAs;
    /** Of the first line of the innermost message. */
    Reading reading;

    /** A logger's level, which wins over the message's. */
    @Nullable
    Level given;
    /** A wrapper's level, which does not. */
    @Nullable
    Level otherwise;

    @Nullable
    Instant time;

    @Nullable
    String id;

    double weight = 1;
    Fields fields = NO_FIELDS;
    /** The outermost, if it came as a record. */
    @Nullable
    LogRecord record;

    boolean isPartial;
    boolean isOutput = true;
    /** Of the wrappers in its text. */
    long wrappers;

    int size;

    private long ofRecord;

    LogLine(long number, String shown, Reading reading) {
        this.number = number;
        this.shown = shown;
        this.reading = reading;
    }

    /** A record without a message is an item. */
    @Override
    public boolean isGap() {
        return isBlank() && isOutput && !reading.hasTime() && (record == null || shown.endsWith("\n"));
    }

    boolean isBlank() {
        return reading.role() == LineRole.BLANK && !reading.startsEntry();
    }

    @Override
    public Reading reading() {
        return reading;
    }

    @Override
    public long writer() {
        if (record != null && ofRecord == 0) {
            ofRecord = record.writer();
        }
        return ofRecord + wrappers;
    }

    @Override
    public @Nullable Level level() {
        return given != null ? given : reading.level() != null ? reading.level() : otherwise;
    }

    @Override
    public boolean isPartial() {
        return isPartial;
    }

    @Override
    public boolean isOutput() {
        return isOutput;
    }

    @Override
    public int bytes() {
        return size;
    }
}
