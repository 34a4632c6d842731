package io.winnow.input.record;

import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.core.model.Vector;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Quote;
import java.time.Instant;
import java.util.Arrays;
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

    /** An array or an object within a record. A format may leave it unparsed until it is asked for. */
    non-sealed interface Nested extends Value {
        static Nested of(List<Value> elements) {
            return new Decoded(elements, null);
        }

        static Nested of(Fields fields) {
            return new Decoded(List.of(), fields);
        }

        static Nested of(Vector numbers) {
            return new NumberArray(numbers);
        }

        /** An array of these numbers, which need not be finite. */
        static Nested ofNumbers(double[] numbers) {
            return of(Arrays.stream(numbers).mapToObj(NumberArray::scalar).toList());
        }

        boolean isArray();

        /** An array's elements. An object has none. */
        List<Value> elements();

        /** An object's fields. Null for an array, and for an object that is past a limit. */
        @Nullable
        Fields fields();

        /** The array as a vector, if it holds finite numbers and nothing else. */
        @Nullable
        Vector numbers();

        /** An object's fields by name. */
        default FieldIndex index() {
            Fields fields = fields();
            return new FieldIndex(fields == null ? List.of() : fields.names());
        }

        /** An estimate of the heap that this takes once it is parsed. */
        default long heap() {
            Fields fields = fields();
            return Records.heapOf(fields == null ? elements() : fields.values());
        }

        default boolean isFlatArray() {
            return numbers() != null || (isArray() && elements().stream().allMatch(Scalar.class::isInstance));
        }
    }

    /** A JSON object or a table's row. */
    record Fields(List<String> names, List<Value> values) implements Value {}

    /** A row that is a token set, with one token in each cell. */
    record Basket(List<String> tokens) implements Value {}

    /** A line of plain text. */
    record Line(Utf8 bytes) implements Value {}

    /** An event of a log, read: a line or a record, with those that joined it. */
    record Entry(
            Text text, @Nullable Instant time, @Nullable String id, double weight, Fields fields) implements Value {}

    /** Some of a body's lines, each of which is an item by itself, and is made one only when it is asked for. */
    record Run(ReadLines lines, int from, int to) implements Value {}

    /**
     * A log's record, whose format says which part is which.
     *
     * @param fields all else that it holds
     */
    record Logged(
            String message,
            String readAs,
            @Nullable Level level,
            @Nullable Instant time,
            @Nullable String id,
            double weight,
            Fields fields)
            implements Value {}

    /**
     * A record that is wrong, but after which the next can still be found.
     *
     * @param text the record as it was sent, where only its syntax is wrong
     */
    record Broken(InputException fault, @Nullable String text) implements Value {
        public Broken(InputException fault) {
            this(fault, null);
        }
    }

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
