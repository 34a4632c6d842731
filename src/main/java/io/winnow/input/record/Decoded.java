package io.winnow.input.record;

import io.winnow.core.model.Vector;
import io.winnow.input.record.Value.Nested;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An array or an object whose values are already in memory. */
record Decoded(List<Value> elements, @Nullable Fields fields) implements Nested {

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
