package io.winnow.input.record;

import io.winnow.core.model.Vector;
import io.winnow.input.record.Value.Nested;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An array that a binary format gave as numbers. */
record NumberArray(Vector numbers) implements Nested {

    static Value scalar(double number) {
        return new Scalar(
                Form.NUMBER, number == (long) number ? Long.toString((long) number) : Double.toString(number));
    }

    @Override
    public boolean isArray() {
        return true;
    }

    @Override
    public List<Value> elements() {
        return Arrays.stream(numbers.toArray()).mapToObj(NumberArray::scalar).toList();
    }

    @Override
    public @Nullable Fields fields() {
        return null;
    }

    @Override
    public long heap() {
        return numbers.bytes();
    }
}
