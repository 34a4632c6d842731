package io.winnow.input.log;

import io.winnow.core.model.Content.Kind;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.json.JsonWriter;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Line;
import io.winnow.input.record.Value.Logged;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.time.NumericDate;
import io.winnow.input.time.Stamp;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Understands lines of text and the records of a log, and passes on all others as they are. Shippers drop a batch that
 * is refused, so in a log every record within the limits becomes an item, whatever it holds.
 */
public final class LogRecords implements Records {
    private final Records records;
    private final ReadContext context;
    private final Instant now = Instant.now();
    /** A session that chose its text before it was seen to be a log keeps to the fields that it chose. */
    private final boolean keepsItsFields;

    private final InferredSchema preferred;
    private @Nullable Boolean isLog;

    private LogRecords(Records records, ReadContext context) {
        this.records = records;
        this.context = context;
        InferredSchema schema = context.schema();
        this.keepsItsFields = schema.log() == null
                && !schema.from().isEmpty()
                && context.settings().text() == null;
        this.preferred = keepsItsFields ? schema : context.settings().schema();
    }

    public static Records recognise(Records records, ReadContext context) {
        return holdsText(context) ? new LogRecords(records, context) : records;
    }

    /** Whether a session with this schema holds plain lines or a log's records. */
    public static boolean isLog(InferredSchema schema) {
        return schema.kind() == Kind.TEXT
                && (Boolean.TRUE.equals(schema.log())
                        || schema.from().isEmpty()
                        || LogEvidence.namesAMessage(schema.from()));
    }

    /** Whether the session holds text, or still may. */
    private static boolean holdsText(ReadContext context) {
        return context.kind() != Kind.VECTOR && !context.tokenSets();
    }

    @Override
    public void scan(Visitor visitor) {
        RecordReader reader = reader();
        records.scan((line, record) -> {
            Value understood;
            try {
                understood = holdsText(context) ? understand(record, reader) : record;
            } catch (InputException fault) {
                understood = new Broken(fault);
            }
            return visitor.visit(line, understood);
        });
    }

    private RecordReader reader() {
        return new RecordReader(context, preferred, new LogClock(context, now, this::scanDates));
    }

    private Value understand(Value record, RecordReader reader) {
        if (record instanceof Line line) {
            return reader.line(line.text());
        }
        if (record instanceof Logged logged) {
            return reader.completed(logged);
        }
        if (record instanceof Fields fields) {
            return isLog() ? reader.record(fields) : record;
        }
        String text = textOf(record);
        if (text == null) {
            return record;
        }
        String whole = Utf8.wellFormed(text);
        boolean isString = record instanceof Scalar scalar && scalar.form() == Form.STRING && whole.equals(text);
        return isString || isLog() ? reader.line(whole) : record;
    }

    private @Nullable String textOf(Value record) {
        if (record instanceof Broken broken) {
            return broken.text();
        }
        // Before the first item, an array is a vector or a token set, and no reason to look for a log.
        boolean mayBeText = record instanceof Scalar || (record instanceof Nested && context.kind() != null);
        return mayBeText ? JsonWriter.plain(record) : null;
    }

    private boolean isLog() {
        if (isLog == null) {
            isLog = Boolean.TRUE.equals(context.schema().log()) || showsItself();
            if (isLog && !keepsItsFields) {
                context.learn(InferredSchema.ofLog());
            }
        }
        return isLog;
    }

    private boolean showsItself() {
        LogRecord.Shapes shapes = new LogRecord.Shapes();
        List<LogRecord> sample = records.sample().stream()
                .map(fields -> new LogRecord(fields, shapes))
                .toList();
        if (context.kind() == null && context.requirements().vectors()) {
            return false;
        }
        if (context.settings().text() == null && LogEvidence.bringOtherContent(sample)) {
            return false;
        }
        return context.settings().level() != null
                || LogEvidence.namesAMessage(preferred.from())
                || LogEvidence.isLog(sample);
    }

    private void scanDates(Predicate<NumericDate> goOn) {
        RecordReader reader = reader();
        try {
            records.scan((line, record) -> {
                Stamp stamp = reader.stampOf(record);
                NumericDate date = stamp == null ? null : stamp.numericDate();
                return date == null || goOn.test(date);
            });
        } catch (InputException expected) {
            // The scan that makes the items meets the same fault, and reports it in its turn.
            return;
        }
    }
}
