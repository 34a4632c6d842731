package io.winnow.input.record;

import io.winnow.core.model.Vector;
import io.winnow.input.record.Value.Nested;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An array or an object whose values are already in memory. */
final class Decoded implements Nested {
    private final List<Value> elements;
    private final @Nullable Fields fields;
    private @Nullable FieldIndex index;

    Decoded(List<Value> elements, @Nullable Fields fields) {
        this.elements = elements;
        this.fields = fields;
    }

    @Override
    public List<Value> elements() {
        return elements;
    }

    @Override
    public @Nullable Fields fields() {
        return fields;
    }

    @Override
    public FieldIndex index() {
        if (index == null) {
            index = Nested.super.index();
        }
        return index;
    }

    @Override
    public boolean isArray() {
        return fields == null;
    }

    @Override
    public @Nullable Vector numbers() {
        double[] numbers = elements.stream()
                .mapToDouble(element -> element instanceof Scalar scalar && scalar.form() == Form.NUMBER
                        ? NumberParser.parse(scalar.text(), '.')
                        : Double.NaN)
                .toArray();
        return numbers.length > 0 && Arrays.stream(numbers).allMatch(Double::isFinite) ? Vector.of(numbers) : null;
    }
}
