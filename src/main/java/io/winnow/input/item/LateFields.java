package io.winnow.input.item;

import io.winnow.input.fault.Quote;
import io.winnow.input.record.FieldIndex.Ref;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.NumberParser;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Watches for numeric fields that first appear after the vector's columns were inferred, and so cannot join them. */
final class LateFields {
    private static final int MAX_NAMED = 100;

    private final ReadContext context;
    private final Set<String> known = new HashSet<>();
    private final Set<String> found = new LinkedHashSet<>();

    LateFields(ReadContext context, List<String> columns) {
        this.context = context;
        InferredSchema schema = context.schema();
        // A session that was stored without facts still knows its table's columns.
        List<String> others = schema.facts().others().isEmpty()
                ? schema.columns()
                : schema.facts().others();
        Stream.of(columns, others, context.requirements().labels()).forEach(names -> names.forEach(this::know));
        Stream.of(schema.id(), schema.weight(), context.requirements().costField())
                .filter(Objects::nonNull)
                .forEach(this::know);
    }

    private void know(String name) {
        known.add(FieldNames.fold(name));
    }

    /** The positions worth watching in records with these names: unknown fields, and objects that hold columns. */
    int[] suspects(List<String> names, List<Ref> columns) {
        IntStream holders = columns.stream().filter(ref -> ref.inner() != null).mapToInt(Ref::position);
        return IntStream.concat(IntStream.range(0, names.size()).filter(i -> isNews(names.get(i))), holders)
                .distinct()
                .toArray();
    }

    void watch(Fields record, int[] suspects) {
        for (int position : suspects) {
            String name = record.names().get(position);
            Value value = record.values().get(position);
            Fields inner = value instanceof Nested object ? object.fields() : null;
            watch(name, value);
            for (int i = 0; inner != null && i < inner.names().size(); i++) {
                watch(name + "." + inner.names().get(i), inner.values().get(i));
            }
        }
    }

    private void watch(String name, Value value) {
        if (value instanceof Scalar scalar
                && !found.contains(name)
                && found.size() < MAX_NAMED
                && (scalar.form() == Form.NUMBER
                        || (scalar.form() == Form.CELL && NumberParser.isNumber(scalar.text())))
                && isNews(name)) {
            found.add(name);
        }
    }

    private boolean isNews(String name) {
        return !known.contains(FieldNames.fold(name))
                && !context.settings().drops(name)
                && FieldNames.couldMeasure(name);
    }

    void note() {
        if (!found.isEmpty()) {
            context.note("left out of the vector, whose columns the first records fixed: " + Quote.all(found)
                    + "; a new session can name them in input.vector, or in input.drop to end this warning");
        }
    }
}
