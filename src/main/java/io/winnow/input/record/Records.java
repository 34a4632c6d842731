package io.winnow.input.record;

import io.winnow.input.fault.InputException;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The records of a body in one format. They can be scanned any number of times. */
@FunctionalInterface
public interface Records {
    /** How many records inference looks at. */
    int SAMPLE_SIZE = 200;

    /** Large records end the sample sooner, which bounds its memory. */
    int SAMPLE_BYTES = 4 << 20;

    /** Takes one record after another. */
    @FunctionalInterface
    interface Visitor {
        /** Takes a record and the line it starts on, or 0. Returns whether to go on. */
        boolean visit(long line, Value record);
    }

    /** Throws {@link InputException} at a fault after which no further record can be found. */
    void scan(Visitor visitor);

    /** Looks ahead through the records that have fields, while {@code goOn} says so and the body can be read. */
    default void preview(Predicate<Fields> goOn) {
        try {
            scan((line, record) -> !(record instanceof Fields fields) || goOn.test(fields));
        } catch (InputException expected) {
            // The scan that makes the items meets the same fault, and reports it in its turn.
            return;
        }
    }

    /** The first records that have fields. */
    default List<Fields> sample() {
        List<Fields> sample = new ArrayList<>();
        long[] bytes = {0};
        preview(fields -> {
            sample.add(fields);
            bytes[0] += heapOf(fields.values());
            return sample.size() < SAMPLE_SIZE && bytes[0] < SAMPLE_BYTES;
        });
        return sample;
    }

    /** An estimate of what one field of a sample takes. */
    static long heapOf(String text) {
        return 80 + 2L * text.length();
    }

    static long heapOf(List<Value> values) {
        long bytes = 0;
        for (Value value : values) {
            bytes += heapOf(value instanceof Scalar scalar ? scalar.text() : "");
            bytes += value instanceof Value.Nested nested ? nested.heap() : 0;
        }
        return bytes;
    }
}
