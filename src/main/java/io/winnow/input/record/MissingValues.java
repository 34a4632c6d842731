package io.winnow.input.record;

import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Scalar;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The ways to say that a value is missing: the usual markers, and a session's own. */
public final class MissingValues {
    private final Set<String> markers;
    private final double[] numbers;

    /** With these markers beyond the usual ones. One that is a number matches it in any spelling. */
    public MissingValues(@Nullable List<String> own) {
        markers = own == null ? Set.of() : own.stream().map(String::strip).collect(Collectors.toSet());
        numbers = markers.stream()
                .mapToDouble(marker -> NumberParser.parse(marker, '.'))
                .filter(Double::isFinite)
                .toArray();
    }

    /** Whether a value is absent or marked as missing. Infinity is a wrong number, not a missing one. */
    public boolean matches(@Nullable Value value) {
        if (!(value instanceof Scalar scalar)) {
            return value == null;
        }
        String text = scalar.text().strip();
        return scalar.form() == Form.NULL
                || markers.contains(text)
                || NumberParser.isMissingMarker(text)
                || (numbers.length > 0 && matches(NumberParser.parse(text, '.')));
    }

    /** As {@link #matches(Value)}, but among categories "none" is one. */
    public boolean matchesAsCategory(Value value) {
        return matches(value)
                && !(value instanceof Scalar scalar && scalar.text().equalsIgnoreCase("none"));
    }

    public boolean matches(double number) {
        for (double marker : numbers) {
            if (number == marker) {
                return true;
            }
        }
        return false;
    }
}
