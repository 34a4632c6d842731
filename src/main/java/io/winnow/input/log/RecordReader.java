package io.winnow.input.log;

import io.winnow.core.model.Content.Kind;
import io.winnow.core.model.Level;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.Quote;
import io.winnow.input.json.JsonParsing;
import io.winnow.input.json.JsonWriter;
import io.winnow.input.log.LogRecord.Field;
import io.winnow.input.log.Messages.Message;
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
import io.winnow.input.time.Stamp;
import io.winnow.input.time.StampFinder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Understands the records of one body of a log, in order. What is odd in a record stays among its fields. */
final class RecordReader {
    private static final Fields NO_FIELDS = new Fields(List.of(), List.of());

    private final ReadContext context;
    private final InferredSchema preferred;
    private final LogClock clock;
    private final TimeFields times;
    private final LogRecord.Shapes shapes = new LogRecord.Shapes();
    private boolean learnt;
    private boolean warned;

    /** {@code preferred} names the fields to try before the usual ones. */
    RecordReader(ReadContext context, InferredSchema preferred, LogClock clock) {
        this.context = context;
        this.preferred = preferred;
        this.clock = clock;
        List<String> time = preferred.time();
        this.times = new TimeFields(
                time.isEmpty() ? null : time.get(time.size() - 1),
                context.requirements().eventTime() || context.settings().time() != null);
    }

    Logged line(String text) {
        return new Logged(text, text, null, orCarried(clock.read(StampFinder.inLine(text))), null, 1, NO_FIELDS);
    }

    Logged record(Fields fields) {
        LogRecord record = new LogRecord(fields, shapes);
        BitSet used = new BitSet();
        TimeFields.Found found = times.in(record);
        Instant time = found == null ? null : clock.read(found.stamp());
        List<Field> timeFields = found == null || time == null ? List.of() : found.fields();
        timeFields.forEach(field -> use(field, used));
        Field id = id(record);
        Field weight = weight(record);
        use(id, used);
        use(weight, used);
        Message message = Messages.of(
                record, preferred.from().isEmpty() ? null : preferred.from().get(0), used);
        use(message.field(), used);
        noteAbsentText(record);
        if (found == null) {
            time = clock.read(StampFinder.inLine(message.text()));
            noteUnread(record);
        }
        learn(message.field(), id, timeFields, weight);
        return unwrapped(new Logged(
                Utf8.wellFormed(message.text()),
                Utf8.wellFormed(message.readAs()),
                Levels.of(record, context.settings().level()),
                orCarried(time),
                id == null ? null : Utf8.wellFormed(id.text()),
                weight == null ? 1 : number(weight),
                rest(record, used)));
    }

    /** A record that its format has understood, but that may lack a message, a level or a time. */
    Logged completed(Logged given) {
        LogRecord record = new LogRecord(given.fields(), shapes);
        Message message = given.message().isBlank()
                ? Messages.of(record, null, new BitSet())
                : Messages.withRequest(given.message(), null, Requests.in(record));
        String setting = context.settings().level();
        Level level = given.level() == null || setting != null ? Levels.of(record, setting) : null;
        Instant time = clock.read(given.time() == null ? StampFinder.inLine(message.text()) : Stamp.of(given.time()));
        return unwrapped(new Logged(
                message.text(),
                message.readAs(),
                level == null ? given.level() : level,
                orCarried(time),
                given.id(),
                given.weight(),
                given.fields()));
    }

    /** The stamp of any record, with no effect on those that follow. */
    @Nullable
    Stamp stampOf(Value record) {
        if (record instanceof Fields fields) {
            LogRecord opened = new LogRecord(fields, shapes);
            TimeFields.Found found = times.in(opened);
            return found != null
                    ? found.stamp()
                    : StampFinder.inLine(Messages.of(opened, null, new BitSet()).text());
        }
        if (record instanceof Scalar scalar) {
            return StampFinder.inLine(scalar.text());
        }
        return record instanceof Value.Line line ? StampFinder.inLine(line.text()) : null;
    }

    /** Docker and shippers carry a program's own JSON record as their message. Its fields join theirs. */
    private Logged unwrapped(Logged outer) {
        Value parsed = outer.message().startsWith("{\"") ? JsonParsing.parse(outer.message(), context.limits()) : null;
        Fields fields = parsed instanceof Nested nested ? nested.fields() : null;
        LogRecord inner = fields == null ? null : new LogRecord(fields, shapes);
        if (fields == null || inner == null || !LogEvidence.isLog(List.of(inner))) {
            return outer;
        }
        BitSet used = new BitSet();
        Message message = Messages.of(inner, null, used);
        use(message.field(), used);
        Level level = Levels.of(inner, context.settings().level());
        TimeFields.Found found = outer.time() == null ? times.in(inner) : null;
        return new Logged(
                Utf8.wellFormed(message.text()),
                Utf8.wellFormed(message.readAs()),
                level == null ? outer.level() : level,
                found == null ? outer.time() : clock.read(found.stamp()),
                outer.id(),
                outer.weight(),
                merged(outer.fields(), rest(inner, used)));
    }

    private @Nullable Instant orCarried(@Nullable Instant time) {
        return time != null ? time : clock.carried();
    }

    private @Nullable Field id(LogRecord record) {
        Field id = record.named(preferred.id());
        if (id == null && context.settings().id() == null) {
            id = record.find(FieldRole.ID, RecordReader::isId);
            // In a record, "user_id" names someone else. At the head of a table it names the row.
            boolean isRow = !record.fields().values().isEmpty() && isCell(record.at(0));
            id = id == null && isRow && FieldNames.isLikeId(record.at(0).name()) ? record.at(0) : id;
        }
        return id != null && isId(id) ? id : null;
    }

    private static boolean isId(Field field) {
        return field.value() instanceof Scalar scalar && scalar.form() != Form.BOOLEAN && !scalar.isMissing();
    }

    private static boolean isCell(Field field) {
        return field.value() instanceof Scalar scalar && scalar.form() == Form.CELL;
    }

    private @Nullable Field weight(LogRecord record) {
        Field weight = preferred.weight() != null
                ? record.named(preferred.weight())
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
        if (setting != null && record.named(setting) == null) {
            context.note("input.text names " + Quote.of(setting) + "; records without it give their usual message");
        }
    }

    private void noteUnread(LogRecord record) {
        Field field = warned ? null : times.unreadIn(record);
        if (field != null && !(field.value() instanceof Scalar scalar && scalar.isMissing())) {
            warned = true;
            context.note("field " + Quote.of(field.name()) + ": " + Quote.of(JsonWriter.plain(field.value()))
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
        context.requirements().labels().forEach(label -> keep(record.named(label), used));
        keep(record.named(context.requirements().costField()), used);
        Fields all = record.fields();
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
