package io.winnow.input.log;

import io.winnow.core.model.Content.Kind;
import io.winnow.core.model.Text;
import io.winnow.core.text.Lexer;
import io.winnow.core.text.record.LogRecord;
import io.winnow.core.text.time.NumericDate;
import io.winnow.core.text.time.Stamp;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.json.JsonWriter;
import io.winnow.input.lines.Event;
import io.winnow.input.lines.Joiner;
import io.winnow.input.lines.LogLines;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Entry;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Line;
import io.winnow.input.record.Value.Logged;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.input.schema.Masks;
import io.winnow.input.schema.ReadContext;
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
    private final Masks masks;
    private @Nullable Boolean isLog;
    private @Nullable Boolean endsLines;

    private LogRecords(Records records, ReadContext context) {
        this.records = records;
        this.context = context;
        this.masks = Masks.of(context.settings().masks());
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
        LogClock clock = clock();
        RecordReader reader = new RecordReader(context, preferred, clock, this::endsLines);
        Joiner<LogLine> joiner = new Joiner<>(context.limits().itemBytes(), event -> visit(event, visitor));
        try {
            Visitor one = (number, record) -> take(number, record, reader, joiner, visitor);
            Utf8 text = records instanceof LogLines lines && mayDefer() ? lines.plainText() : null;
            if (text != null) {
                new Runs(text, context, clock, reader)
                        .scan(one, (number, run) -> joiner.flush() && visitor.visit(number, run));
            } else {
                records.scan(one);
            }
        } catch (InputException fault) {
            // Its place is counted in the items that came before it.
            joiner.flush();
            throw fault;
        }
        joiner.flush();
    }

    /** Whether a line's item needs nothing but the line, and so can neither be refused nor depend on the one before. */
    private boolean mayDefer() {
        ItemRequirements needs = context.requirements();
        return context.settings().masks() == null
                && !needs.eventTime()
                && !needs.costed()
                && needs.labels().isEmpty();
    }

    private boolean take(long number, Value record, RecordReader reader, Joiner<LogLine> joiner, Visitor visitor) {
        // The first item says what kind of session this is, and so how a record is to be taken.
        if (context.kind() == null && !(record instanceof Line) && !joiner.flush()) {
            return false;
        }
        LogLine line;
        try {
            line = holdsText(context) ? understand(number, record, reader) : null;
        } catch (InputException fault) {
            return joiner.flush() && visitor.visit(number, new Broken(fault));
        }
        if (line == null) {
            return joiner.flush() && visitor.visit(number, record);
        }
        if (!context.settings().joinsLines() || !mayBeJoined(record)) {
            return joiner.flush() && visit(line, visitor);
        }
        return joiner.add(line);
    }

    /** Strings in an array, rows of a table and OTLP's records were each sent as one whole thing. */
    private static boolean mayBeJoined(Value record) {
        return record instanceof Fields fields
                ? !fields.values().isEmpty()
                        && !(fields.values().get(0) instanceof Scalar cell && cell.form() == Form.CELL)
                : record instanceof Line;
    }

    private boolean visit(Event<LogLine> event, Visitor visitor) {
        if (event.isOneLine()) {
            return visit(event.first(), visitor);
        }
        List<LogLine> lines = event.lines();
        int end = lines.size();
        while (end > 0 && lines.get(end - 1).isBlank()) {
            end--;
        }
        if (end > 0 && !visit(joined(lines.subList(0, end)), visitor)) {
            return false;
        }
        return lines.subList(end, lines.size()).stream().allMatch(blank -> blank.isGap() || visit(blank, visitor));
    }

    /** The first line, with the text of them all. The parts of a line keep their wrappers, which mark them as such. */
    private static LogLine joined(List<LogLine> lines) {
        LogLine first = lines.get(0);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < lines.size() && lines.size() > 1; i++) {
            LogLine line = lines.get(i);
            boolean runsOn =
                    i == lines.size() - 1 || (line.isPartial && line.record != null && !line.reading.isPartial());
            text.append(line.shown, 0, line.shown.length() - (line.shown.endsWith("\n") ? 1 : 0));
            text.append(runsOn ? "" : "\n");
            first.shown = i == lines.size() - 1 ? text.toString() : first.shown;
            first.readAs = first.shown;
        }
        return first;
    }

    private boolean visit(LogLine line, Visitor visitor) {
        String readAs = line.readAs != null ? line.readAs : line.shown;
        String masked = masks.apply(readAs);
        Text text = line.readAs == null && masked.equals(readAs)
                ? Lexer.text(line.shown, line.reading, line.given, line.otherwise)
                : Lexer.text(line.shown, masked, line.given, line.otherwise);
        return visitor.visit(line.number, new Entry(text, line.time, line.id, line.weight, line.fields));
    }

    private LogClock clock() {
        return new LogClock(context, now, this::scanDates);
    }

    /** Null for a record that is none of a log's. */
    private @Nullable LogLine understand(long number, Value record, RecordReader reader) {
        if (record instanceof Line line) {
            return reader.line(number, line.bytes());
        }
        if (record instanceof Logged logged) {
            return reader.completed(number, logged);
        }
        if (record instanceof Fields fields) {
            return isLog() ? reader.record(number, fields) : null;
        }
        String text = textOf(record);
        if (text == null) {
            return null;
        }
        String whole = Utf8.wellFormed(text);
        boolean isString = record instanceof Scalar scalar && scalar.form() == Form.STRING && whole.equals(text);
        return isString || isLog() ? reader.text(number, whole) : null;
    }

    private boolean endsLines() {
        if (endsLines == null) {
            endsLines = records.sample().stream()
                    .flatMap(fields -> fields.values().stream())
                    .anyMatch(value ->
                            value instanceof Scalar scalar && scalar.text().endsWith("\n"));
        }
        return endsLines;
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
        List<LogRecord> sample = records.sample().stream()
                .map(fields -> new LogRecord(new ValueMembers(fields)))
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
        RecordReader reader = new RecordReader(context, preferred, clock(), this::endsLines);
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
