package io.winnow.input.log;

import static io.winnow.input.log.ValueMembers.isCell;

import io.winnow.core.model.Content.Kind;
import io.winnow.core.model.Level;
import io.winnow.core.text.record.FieldRole;
import io.winnow.core.text.record.Levels;
import io.winnow.core.text.record.LogRecord;
import io.winnow.core.text.record.LogRecord.Field;
import io.winnow.input.fault.Quote;
import io.winnow.input.record.FieldIndex;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.NumberParser;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the fields that play a role in one body's records, and tells the body's context what it found or missed. */
final class RecordRoles {
    private final ReadContext context;
    private final InferredSchema preferred;
    private @Nullable FieldIndex index;
    private boolean learnt;
    private boolean warned;

    /** {@code preferred} names the fields to try before the usual ones. */
    RecordRoles(ReadContext context, InferredSchema preferred) {
        this.context = context;
        this.preferred = preferred;
    }

    @Nullable
    Field namedTime(LogRecord record) {
        List<String> names = preferred.time();
        return names.isEmpty() ? null : named(record, names.get(names.size() - 1));
    }

    @Nullable
    Field namedMessage(LogRecord record) {
        return preferred.from().isEmpty()
                ? null
                : named(record, preferred.from().get(0));
    }

    @Nullable
    Level level(LogRecord record) {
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

    @Nullable
    Field id(LogRecord record) {
        Field id = named(record, preferred.id());
        if (id == null && context.settings().id() == null) {
            id = record.find(FieldRole.ID, RecordRoles::isId);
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

    @Nullable
    Field weight(LogRecord record) {
        Field weight = preferred.weight() != null
                ? named(record, preferred.weight())
                : record.find(FieldRole.WEIGHT, field -> true);
        return weight != null && Double.isFinite(number(weight)) && number(weight) >= 0 ? weight : null;
    }

    double number(Field field) {
        String text = field.text();
        if (!isCell(field)) {
            return text.isEmpty() || text.indexOf(',') >= 0 ? Double.NaN : NumberParser.parse(text, '.');
        }
        boolean comma = ",".equals(context.schema().decimal()) || NumberParser.markShownBy(text) == ',';
        return text.isEmpty() ? Double.NaN : NumberParser.parse(text, comma ? ',' : '.');
    }

    void noteAbsentText(LogRecord record) {
        String setting = context.settings().text();
        if (setting != null && named(record, setting) == null) {
            context.note("input.text names " + Quote.of(setting) + "; records without it give their usual message");
        }
    }

    void noteUnreadTime(LogRecord record) {
        Field field = warned ? null : namedTime(record);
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
    void learn(@Nullable Field message, @Nullable Field id, List<Field> time, @Nullable Field weight) {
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
    Fields rest(LogRecord record, BitSet used) {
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

    /** A field within an object leaves that object whole. */
    static void use(@Nullable Field field, BitSet used) {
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
