package io.winnow.input.item;

import io.winnow.core.model.Attributes;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Place;
import io.winnow.input.json.JsonWriter;
import io.winnow.input.record.FieldIndex;
import io.winnow.input.record.FieldIndex.Ref;
import io.winnow.input.record.NumberParser;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Entry;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.input.schema.ReadContext;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads all that one body's records carry besides their content. */
final class AttributeReader {
    private final ItemRequirements requirements;
    private final CellNumbers numbers;
    private final ItemTimes times;
    private @Nullable Fields lastFields;
    private @Nullable String lastPayload;

    AttributeReader(ReadContext context, CellNumbers numbers, ItemTimes times) {
        this.requirements = context.requirements();
        this.numbers = numbers;
        this.times = times;
    }

    Attributes of(Fields record, Roles roles, List<String> missing, Place place) {
        if (roles.isAllContent() && missing.isEmpty() && !requirements.costed()) {
            return Attributes.NONE;
        }
        BitSet used = (BitSet) roles.contentPositions().clone();
        String id = id(record, roles.id(), used);
        Instant time = times.of(record, roles.time(), place);
        if (time != null && roles.timeIsWhole()) {
            roles.time().forEach(ref -> use(ref, used));
        }
        double weight = weight(record, roles.weight(), used);
        roles.labels().values().forEach(ref -> used.clear(ref.position()));
        Map<String, String> labels = labels(record, roles.labels());
        return new Attributes(id, time, weight, labels, payload(record, used), cost(record, roles.cost()), missing);
    }

    Attributes of(Entry record) {
        Fields fields = record.fields();
        Map<String, String> labels = Map.of();
        double cost = 0;
        if (!requirements.labels().isEmpty() || requirements.costed()) {
            FieldIndex index = new FieldIndex(fields.names());
            labels = labels(fields, Roles.labels(index, requirements));
            cost = cost(fields, index.find(requirements.costField()));
        }
        return new Attributes(record.id(), record.time(), record.weight(), labels, payload(fields), cost, List.of());
    }

    /** The lines of one container share their fields, and so their payload. */
    @SuppressWarnings("ReferenceEquality")
    private @Nullable String payload(Fields fields) {
        if (fields != lastFields) {
            lastFields = fields;
            lastPayload = fields.names().isEmpty() ? null : Utf8.wellFormed(JsonWriter.plain(fields));
        }
        return lastPayload;
    }

    /** Of a bare array, string or line. */
    Attributes ofNoFields() {
        if (requirements.costed()) {
            throw noCost(null);
        }
        return Attributes.NONE;
    }

    private static @Nullable String id(Fields record, @Nullable Ref field, BitSet used) {
        Value value = field == null ? null : field.in(record);
        if (field == null || value == null) {
            return null;
        }
        if (value instanceof Scalar scalar && scalar.form() != Form.BOOLEAN) {
            use(field, used);
            return scalar.isMissing() ? null : Contents.whole(scalar.text(), field.name());
        }
        if (field.name().equals("id")) {
            throw InputException.invalid("id", "found " + value.describe() + "; an id is a string or a number");
        }
        return null;
    }

    private double weight(Fields record, @Nullable Ref field, BitSet used) {
        Value value = field == null ? null : field.in(record);
        if (field == null || value == null) {
            return 1;
        }
        use(field, used);
        if (value instanceof Scalar scalar
                && (scalar.isMissing()
                        || (scalar.form() == Form.CELL && NumberParser.isMissingMarker(scalar.text())))) {
            return 1;
        }
        double weight = numbers.require(value, field.name());
        if (weight < 0) {
            throw InputException.invalid(field.name(), "found " + value.describe() + "; a weight is not negative");
        }
        return weight;
    }

    private double cost(Fields record, @Nullable Ref field) {
        if (!requirements.costed()) {
            return 0;
        }
        Value value = field == null ? null : field.in(record);
        double cost = field != null && value instanceof Scalar scalar
                ? numbers.parse(scalar.form(), scalar.text(), field.name())
                : Double.NaN;
        if (!(cost > 0) || Double.isInfinite(cost)) {
            throw noCost(value);
        }
        return cost;
    }

    private InputException noCost(@Nullable Value found) {
        return InputException.invalid(
                requirements.costField(),
                (found == null ? "is missing" : "found " + found.describe())
                        + "; budget.field names it as the item's cost, which must be a positive number");
    }

    private static Map<String, String> labels(Fields record, Map<String, Ref> fields) {
        if (fields.isEmpty()) {
            return Map.of();
        }
        Map<String, String> labels = new HashMap<>();
        fields.forEach((label, field) -> {
            Value value = field.in(record);
            if (value != null && !(value instanceof Scalar scalar && scalar.isMissing())) {
                labels.put(label, Utf8.wellFormed(JsonWriter.plain(value)));
            }
        });
        return labels;
    }

    private static @Nullable String payload(Fields record, BitSet used) {
        int size = record.names().size();
        if (used.cardinality() == size) {
            return null;
        }
        JsonWriter payload = new JsonWriter();
        payload.open('{');
        for (int i = used.nextClearBit(0); i < size; i = used.nextClearBit(i + 1)) {
            payload.name(record.names().get(i));
            payload.value(record.values().get(i));
        }
        payload.close('}');
        return Contents.whole(payload.toString(), null);
    }

    /** A field within an object leaves that object whole. */
    private static void use(Ref field, BitSet used) {
        if (field.isOuter()) {
            used.set(field.position());
        }
    }
}
