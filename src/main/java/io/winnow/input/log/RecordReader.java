package io.winnow.input.log;

import io.winnow.core.model.Level;
import io.winnow.core.text.Reading;
import io.winnow.core.text.record.FieldRole;
import io.winnow.core.text.record.LogRecord;
import io.winnow.core.text.record.LogRecord.Field;
import io.winnow.core.text.record.Messages;
import io.winnow.core.text.record.Messages.Said;
import io.winnow.core.text.time.Stamp;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Logged;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Understands the records of one body of a log, in order. What is odd in a record stays among its fields. */
final class RecordReader {
    private final ReadContext context;
    private final LogClock clock;
    private final TimeFields times;
    private final BooleanSupplier endsLines;
    private final RecordRoles roles;
    private final Unwrapper unwrapper;

    /**
     * A reader for one body.
     *
     * @param preferred names the fields to try before the usual ones
     * @param endsLines whether the body's records keep their lines' breaks, so that one without is a part of a line
     */
    RecordReader(ReadContext context, InferredSchema preferred, LogClock clock, BooleanSupplier endsLines) {
        this.context = context;
        this.clock = clock;
        this.endsLines = endsLines;
        this.times = new TimeFields(
                clock, context.requirements().eventTime() || context.settings().time() != null);
        this.roles = new RecordRoles(context, preferred);
        this.unwrapper = new Unwrapper(context, clock, times, roles);
    }

    /** A line of a body, without its break. */
    LogLine line(long number, Utf8 bytes) {
        return timed(unwrapper.line(number, bytes));
    }

    /** What the wrappers of a line say of its writer. */
    Fields wrapperFields(Reading reading, Utf8 text) {
        return unwrapper.wrapperFields(reading, text);
    }

    /** A text of any number of lines. */
    LogLine text(long number, String text) {
        return timed(unwrapper.saying(number, new Said(text, text, null), null, null, LogLine.NO_FIELDS));
    }

    LogLine record(long number, Fields fields) {
        LogRecord record = new LogRecord(new ValueMembers(fields)).innermost();
        BitSet used = new BitSet();
        TimeFields.Found found = times.in(record, roles.namedTime(record));
        Instant time = found == null ? null : times.read(found);
        List<Field> timeFields = found == null || time == null ? List.of() : found.fields();
        timeFields.forEach(field -> RecordRoles.use(field, used));
        Field id = roles.id(record);
        Field weight = roles.weight(record);
        RecordRoles.use(id, used);
        RecordRoles.use(weight, used);
        Said said = Messages.of(record, roles.namedMessage(record), used);
        RecordRoles.use(said.field(), used);
        roles.noteAbsentText(record);
        if (found == null) {
            roles.noteUnreadTime(record);
        }
        roles.learn(said.field(), id, timeFields, weight);
        LogLine line = unwrapper.saying(number, said, roles.level(record), time, roles.rest(record, used));
        line.id = id == null ? null : Utf8.wellFormed(id.text());
        line.weight = weight == null ? 1 : roles.number(weight);
        line.record = record;
        line.isPartial |= record.isPartial(endsLines);
        line.isOutput &= said.isCarried() || (line.given == null && record.has(FieldRole.WRITER));
        return timed(line);
    }

    /** A record that its format has understood, but that may lack a message, a level or a time. */
    LogLine completed(long number, Logged given) {
        LogRecord record = new LogRecord(new ValueMembers(given.fields()));
        Said said = given.message().isBlank()
                ? Messages.of(record, null, new BitSet())
                : Messages.withRequest(given.message(), record);
        Level level = given.level() == null || context.settings().level() != null ? roles.level(record) : null;
        Instant time = given.time() == null ? null : clock.take(given.time());
        LogLine line = unwrapper.saying(number, said, level == null ? given.level() : level, time, given.fields());
        line.id = given.id();
        line.weight = given.weight();
        return timed(line);
    }

    /** The stamp of any record, with no effect on those that follow. */
    @Nullable
    Stamp stampOf(Value record) {
        Utf8 text = record instanceof Value.Line line ? line.bytes() : null;
        if (record instanceof Fields fields) {
            LogRecord opened = new LogRecord(new ValueMembers(fields));
            TimeFields.Found found = times.in(opened, roles.namedTime(opened));
            if (found != null) {
                return found.stamp();
            }
            text = Unwrapper.firstLine(Messages.of(opened, null, new BitSet()).text());
        } else if (record instanceof Scalar scalar) {
            text = Unwrapper.firstLine(scalar.text());
        }
        return text == null ? null : Unwrapper.read(text).time(text.array(), text.from());
    }

    private LogLine timed(LogLine line) {
        line.time = line.time != null ? line.time : clock.carried();
        line.size = line.size > 0 ? line.size : (int) Utf8.sizeOf(line.shown);
        return line;
    }
}
