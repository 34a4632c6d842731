package io.winnow.input.record;

import io.winnow.core.model.Vector;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Quote;
import io.winnow.input.json.JsonParsing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record of a body, or a field of one, as its format gives it and before anything has a role. */
public sealed interface Value {

    /** A JSON scalar, with a number's digits as they were sent, or a table's cell. */
    record Scalar(Form form, String text) implements Value {
        public boolean isMissing() {
            return form == Form.NULL || (form == Form.CELL && text.isEmpty());
        }
    }

    /** What a scalar is. A cell is text that may turn out to spell a number. */
    enum Form {
        STRING,
        NUMBER,
        BOOLEAN,
        NULL,
        CELL
    }

    /**
     * A JSON array or object that is parsed further only on demand.
     *
     * @param numbers the array itself, if it is a valid vector
     */
    record Nested(
            JsonParsing json, int from, int to, @Nullable Vector numbers) implements Value {
        public boolean isArray() {
            return json.isArrayAt(from);
        }

        public boolean isFlatArray() {
            return numbers != null || (isArray() && json.elements(this).stream().allMatch(Scalar.class::isInstance));
        }
    }

    /** A JSON object or a table's row. */
    record Fields(List<String> names, List<Value> values) implements Value {}

    /** A row that is a token set, with one token in each cell. */
    record Basket(List<String> tokens) implements Value {}

    /** A line of plain text. */
    record Line(String text) implements Value {}

    /** A record that is wrong, but after which the next can still be found. */
    record Broken(InputException fault) implements Value {}

    /** What this is, in the words of a message. */
    default String describe() {
        if (this instanceof Scalar scalar) {
            return switch (scalar.form()) {
                case STRING -> "the string " + Quote.of(scalar.text());
                case CELL -> scalar.text().isEmpty() ? "an empty cell" : Quote.of(scalar.text());
                case NUMBER, BOOLEAN, NULL -> Quote.tame(scalar.text());
            };
        }
        return this instanceof Nested nested && nested.isArray() ? "an array" : "an object";
    }
}
