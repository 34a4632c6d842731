package io.winnow.input.log;

import static io.winnow.input.log.ValueMembers.isCell;

import io.winnow.core.model.Content.Kind;
import io.winnow.core.model.Level;
import io.winnow.core.text.Lexer;
import io.winnow.core.text.Reading;
import io.winnow.core.text.record.FieldRole;
import io.winnow.core.text.record.Levels;
import io.winnow.core.text.record.LogRecord;
import io.winnow.core.text.record.LogRecord.Field;
import io.winnow.core.text.record.Messages;
import io.winnow.core.text.record.Messages.Said;
import io.winnow.core.text.time.Stamp;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.Quote;
import io.winnow.input.json.JsonParsing;
import io.winnow.input.record.FieldIndex;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.NumberParser;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Logged;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Understands the records of one body of a log, in order. What is odd in a record stays among its fields. */
final class RecordReader {
    private static final int MOST_NESTED = 4;
    private static final int MOST_WRITERS = 256;

    private final ReadContext context;
    private final InferredSchema preferred;
    private final LogClock clock;
    private final TimeFields times;
    private final BooleanSupplier endsLines;
    private final Map<Long, Fields> fieldsByWriter = new HashMap<>();
    private @Nullable FieldIndex index;
    private boolean learnt;
    private boolean warned;

    /**
     * A reader for one body.
     *
     * @param preferred names the fields to try before the usual ones
     * @param endsLines whether the body's records keep their lines' breaks, so that one without is a part of a line
     */
    RecordReader(ReadContext context, InferredSchema preferred, LogClock clock, BooleanSupplier endsLines) {
        this.context = context;
        this.preferred = preferred;
        this.clock = clock;
        this.endsLines = endsLines;
        this.times = new TimeFields(
                clock, context.requirements().eventTime() || context.settings().time() != null);
    }

    /** A line of a body, without its break. */
    LogLine line(long number, Utf8 bytes) {
        Reading reading = Lexer.readUnopened(bytes.array(), bytes.from(), bytes.to());
        LogLine line = new LogLine(number, bytes.toString(), reading);
        line.size = bytes.length();
        line.readAs = reading.isPlain() ? null : line.shown;
        open(line, bytes, reading, 0);
        return timed(line);
    }

    /** A text of any number of lines. */
    LogLine text(long number, String text) {
        return timed(saying(number, new Said(text, text, null), null, null, LogLine.NO_FIELDS));
    }

    LogLine record(long number, Fields fields) {
        LogRecord record = new LogRecord(new ValueMembers(fields)).innermost();
        BitSet used = new BitSet();
        TimeFields.Found found = times.in(record, named(record, last(preferred.time())));
        Instant time = found == null ? null : times.read(found);
        List<Field> timeFields = found == null || time == null ? List.of() : found.fields();
        timeFields.forEach(field -> use(field, used));
        Field id = id(record);
        Field weight = weight(record);
        use(id, used);
        use(weight, used);
        Said said = Messages.of(
                record,
                named(
                        record,
                        preferred.from().isEmpty() ? null : preferred.from().get(0)),
                used);
        use(said.field(), used);
        noteAbsentText(record);
        if (found == null) {
            noteUnread(record);
        }
        learn(said.field(), id, timeFields, weight);
        LogLine line = saying(number, said, levelOf(record), time, rest(record, used));
        line.id = id == null ? null : Utf8.wellFormed(id.text());
        line.weight = weight == null ? 1 : number(weight);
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
        Level level = given.level() == null || context.settings().level() != null ? levelOf(record) : null;
        Instant time = given.time() == null ? null : clock.take(given.time());
        LogLine line = saying(number, said, level == null ? given.level() : level, time, given.fields());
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
            TimeFields.Found found = times.in(opened, named(opened, last(preferred.time())));
            if (found != null) {
                return found.stamp();
            }
            text = firstLine(Messages.of(opened, null, new BitSet()).text());
        } else if (record instanceof Scalar scalar) {
            text = firstLine(scalar.text());
        }
        return text == null ? null : read(text).time(text.array(), text.from());
    }

    private LogLine saying(long number, Said said, @Nullable Level level, @Nullable Instant time, Fields fields) {
        Utf8 first = firstLine(said.readAs());
        LogLine line = new LogLine(number, "", read(first));
        line.time = time;
        line.fields = fields;
        say(line, said, level, first, 0);
        return line;
    }

    /** The innermost message and level win. */
    private void say(LogLine line, Said said, @Nullable Level level, Utf8 first, int depth) {
        Reading reading = depth == 0 ? line.reading : read(first);
        if (level != null) {
            boolean yields =
                    said.yields(reading.hasTimeAndLevel()) && context.settings().level() == null;
            line.given = yields ? null : level;
            line.otherwise = level;
        }
        // A line of a body comes back as it was sent, whatever it holds.
        if (depth == 0 || line.size == 0) {
            line.shown = Utf8.wellFormed(said.text());
        }
        int firstBreak = said.readAs().indexOf('\n');
        boolean isOneLine = firstBreak < 0 || firstBreak == said.readAs().length() - 1;
        line.readAs = isOneLine && reading.isPlain() && said.readAs().equals(line.shown)
                ? null
                : Utf8.wellFormed(said.readAs());
        if (isOneLine || reading.record() == Reading.NO_RECORD) {
            open(line, first, reading, depth);
        }
    }

    /** Takes what a line's wrappers say, and then the record within them, if there is one. */
    private void open(LogLine line, Utf8 text, Reading reading, int depth) {
        line.reading = reading;
        if (line.time == null) {
            line.time = clock.readInLine(reading.time(text.array(), text.from()));
        }
        line.isPartial |= reading.isPartial();
        line.isOutput &= !reading.isMessage();
        if (!reading.fields().isEmpty()) {
            line.wrappers += reading.writer(text.array(), text.from());
            line.fields = merged(line.fields, wrapperFields(reading, text));
        }
        if (reading.record() != Reading.NO_RECORD && depth < MOST_NESTED) {
            openRecord(line, new Utf8(text.array(), text.from() + reading.record(), text.to()), reading, depth);
        }
    }

    private void openRecord(LogLine line, Utf8 json, Reading around, int depth) {
        Fields fields =
                JsonParsing.parse(json.toString(), context.limits()) instanceof Nested nested ? nested.fields() : null;
        LogRecord inner = fields == null ? null : new LogRecord(new ValueMembers(fields)).innermost();
        if (inner == null || !inner.isOfLog(around.record() > around.ownText())) {
            return;
        }
        BitSet used = new BitSet();
        TimeFields.Found found = times.in(inner, null);
        if (found != null) {
            found.fields().forEach(field -> use(field, used));
            line.time = line.time != null ? line.time : times.read(found);
        }
        Said said = Messages.of(inner, null, used);
        use(said.field(), used);
        line.fields = merged(line.fields, rest(inner, used));
        line.otherwise = around.wrapperLevel() != null ? around.wrapperLevel() : line.otherwise;
        line.isOutput &= said.isCarried();
        line.wrappers += said.isCarried() ? inner.writer() : 0;
        say(line, said, levelOf(inner), firstLine(said.readAs()), depth + 1);
    }

    /** Lines of one writer share theirs. Syslog's host is in every line, and a digest finds it there. */
    Fields wrapperFields(Reading reading, Utf8 text) {
        if (reading.fields().isEmpty() || reading.isMessage()) {
            return LogLine.NO_FIELDS;
        }
        long writer = reading.writer(text.array(), text.from());
        Fields known = fieldsByWriter.get(writer);
        if (known == null) {
            Map<String, Value> named = new LinkedHashMap<>();
            for (Reading.Field field : reading.fields()) {
                if (!field.isId()) {
                    named.put(field.name(), new Scalar(Form.STRING, field.in(text.array(), text.from())));
                }
            }
            known = new Fields(List.copyOf(named.keySet()), List.copyOf(named.values()));
            if (fieldsByWriter.size() < MOST_WRITERS) {
                fieldsByWriter.put(writer, known);
            }
        }
        return known;
    }

    private LogLine timed(LogLine line) {
        line.time = line.time != null ? line.time : clock.carried();
        line.size = line.size > 0 ? line.size : (int) Utf8.sizeOf(line.shown);
        return line;
    }

    private static Reading read(Utf8 line) {
        return Lexer.readUnopened(line.array(), line.from(), line.to());
    }

    private static Utf8 firstLine(String text) {
        byte[] line = Lexer.firstLine(text);
        return new Utf8(line, 0, line.length);
    }

    private @Nullable Level levelOf(LogRecord record) {
        return Levels.of(record, named(record, context.settings().level()));
    }

    /** The field that a setting names, if there is a setting and the record has it. */
    private @Nullable Field named(LogRecord record, @Nullable String name) {
        if (name == null) {
            return null;
        }
        Fields fields = ((ValueMembers) record.members()).fields();
        index = index != null && index.names().equals(fields.names()) ? index : new FieldIndex(fields.names());
        FieldIndex.Ref ref = index.find(name);
        Value value = ref == null ? null : ref.in(fields);
        return ref == null || value == null
                ? null
                : new Field(
                        ref.name(),
                        new ValueMembers(new Fields(List.of(name), List.of(value))),
                        0,
                        ref.position(),
                        ref.inner() != null);
    }

    private static @Nullable String last(List<String> names) {
        return names.isEmpty() ? null : names.get(names.size() - 1);
    }

    private @Nullable Field id(LogRecord record) {
        Field id = named(record, preferred.id());
        if (id == null && context.settings().id() == null) {
            id = record.find(FieldRole.ID, RecordReader::isId);
            // In a record, "user_id" names someone else. At the head of a table it names the row.
            boolean isRow = !record.members().names().isEmpty() && isCell(record.at(0));
            id = id == null && isRow && FieldNames.isLikeId(record.at(0).name()) ? record.at(0) : id;
        }
        return id != null && isId(id) ? id : null;
    }

    private static boolean isId(Field field) {
        return ValueMembers.valueOf(field) instanceof Scalar scalar
                && scalar.form() != Form.BOOLEAN
                && !scalar.isMissing();
    }

    private @Nullable Field weight(LogRecord record) {
        Field weight = preferred.weight() != null
                ? named(record, preferred.weight())
                : record.find(FieldRole.WEIGHT, field -> true);
        return weight != null && Double.isFinite(number(weight)) && number(weight) >= 0 ? weight : null;
    }

    private double number(Field field) {
        String text = field.text();
        if (!isCell(field)) {
            return text.isEmpty() || text.indexOf(',') >= 0 ? Double.NaN : NumberParser.parse(text, '.');
        }
        boolean comma = ",".equals(context.schema().decimal()) || NumberParser.markShownBy(text) == ',';
        return text.isEmpty() ? Double.NaN : NumberParser.parse(text, comma ? ',' : '.');
    }

    private void noteAbsentText(LogRecord record) {
        String setting = context.settings().text();
        if (setting != null && named(record, setting) == null) {
            context.note("input.text names " + Quote.of(setting) + "; records without it give their usual message");
        }
    }

    private void noteUnread(LogRecord record) {
        Field field = warned ? null : named(record, last(preferred.time()));
        if (field == null && !warned) {
            field = record.find(FieldRole.TIME, found -> FieldNames.isLikeTime(found.name()));
        }
        if (field != null && field.isPresent()) {
            warned = true;
            context.note("field " + Quote.of(field.name()) + ": " + Quote.of(field.spelling())
                    + " is not a time. Such values are kept as fields");
        }
    }

    /** The schema shows where the first record with a message had things. Later records are looked at anew. */
    private void learn(@Nullable Field message, @Nullable Field id, List<Field> time, @Nullable Field weight) {
        if (!learnt && message != null) {
            learnt = true;
            context.learn(InferredSchema.ofContent(Kind.TEXT, List.of(message.name()))
                    .or(InferredSchema.ofRoles(
                            id == null ? null : id.name(),
                            time.stream().map(Field::name).toList(),
                            weight == null ? null : weight.name())));
        }
    }

    /** The fields that have no role, and those that a constraint or a budget will look for. */
    private Fields rest(LogRecord record, BitSet used) {
        context.requirements().labels().forEach(label -> keep(named(record, label), used));
        keep(named(record, context.requirements().costField()), used);
        Fields all = ((ValueMembers) record.members()).fields();
        List<String> names = new ArrayList<>();
        List<Value> values = new ArrayList<>();
        for (int i = used.nextClearBit(0); i < all.names().size(); i = used.nextClearBit(i + 1)) {
            names.add(all.names().get(i));
            values.add(all.values().get(i));
        }
        return new Fields(names, values);
    }

    /** An inner field whose name is taken gets a prefix. */
    private static Fields merged(Fields outer, Fields inner) {
        if (outer.names().isEmpty() || inner.names().isEmpty()) {
            return outer.names().isEmpty() ? inner : outer;
        }
        Set<String> taken = new HashSet<>(outer.names());
        List<String> names = new ArrayList<>(outer.names());
        inner.names().forEach(name -> names.add(taken.contains(name) ? "message." + name : name));
        List<Value> values = new ArrayList<>(outer.values());
        values.addAll(inner.values());
        return new Fields(names, values);
    }

    /** A field within an object leaves that object whole. */
    private static void use(@Nullable Field field, BitSet used) {
        if (field != null && !field.isNested()) {
            used.set(field.position());
        }
    }

    private static void keep(@Nullable Field field, BitSet used) {
        if (field != null) {
            used.clear(field.position());
        }
    }
}
