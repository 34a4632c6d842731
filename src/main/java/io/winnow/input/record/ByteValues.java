package io.winnow.input.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Scalar;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A record's values, left in the body's bytes. A value becomes an object only when it is asked for, and a plain number
 * never has to.
 */
public final class ByteValues extends AbstractList<Value> implements RandomAccess {
    private final byte[] bytes;
    private int[] starts;
    private int[] ends;
    private Form[] forms;
    private double[] numbers;
    private @Nullable Value @Nullable [] made;
    private int size;

    public ByteValues(byte[] bytes, int expectedSize) {
        this.bytes = bytes;
        this.numbers = new double[Math.max(1, expectedSize)];
        this.starts = new int[numbers.length];
        this.ends = new int[numbers.length];
        this.forms = new Form[numbers.length];
    }

    /** Appends a scalar whose text is these bytes as they stand, with the number that it plainly is, or NaN. */
    public void append(Form form, int from, int to, double number) {
        if (size == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * size);
            starts = Arrays.copyOf(starts, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
            forms = Arrays.copyOf(forms, 2 * size);
        }
        starts[size] = from;
        ends[size] = to;
        forms[size] = form;
        numbers[size++] = number;
    }

    /** Appends a value that is already made. */
    public void append(Value value) {
        append(Form.NULL, 0, 0, Double.NaN);
        made()[size - 1] = value;
    }

    /** The value as a number if it is spelt as JSON spells one, and otherwise NaN. */
    public double plainNumber(int index) {
        return numbers[index];
    }

    @Override
    public Value get(int index) {
        Value value = made()[index];
        if (value == null) {
            value = new Scalar(forms[index], text(index));
            made()[index] = value;
        }
        return value;
    }

    @Override
    public int size() {
        return size;
    }

    /** The texts of a row's cells. */
    public List<String> texts() {
        return new AbstractList<>() {
            @Override
            public String get(int index) {
                return text(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    private String text(int index) {
        String text = new String(bytes, starts[index], ends[index] - starts[index], UTF_8);
        return forms[index] == Form.CELL ? text.strip() : text;
    }

    private @Nullable Value[] made() {
        if (made == null || made.length < numbers.length) {
            made = made == null ? new Value[numbers.length] : Arrays.copyOf(made, numbers.length);
        }
        return made;
    }
}
