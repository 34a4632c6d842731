package io.winnow.input.npy;

import io.winnow.core.model.Vector;
import io.winnow.input.fault.InputException;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.schema.InputLimits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The rows of a NumPy array, each as a bare array of numbers. An array of one dimension is one row. */
public final class NpyRecords implements Records {
    private final NpyHeader header;
    private final ByteBuffer data;
    private final InputLimits limits;
    private final int size;

    /** Throws {@link InputException} unless the body is one whole array whose rows are within the limits. */
    public NpyRecords(byte[] body, InputLimits limits) {
        this.header = NpyHeader.parse(body);
        this.limits = limits;
        this.size = header.numberBytes();
        this.data = ByteBuffer.wrap(body, header.length(), body.length - header.length())
                .slice()
                .order(header.type().startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (header.columns() == 0 && header.rows() > 1) {
            throw InputException.invalid("vector", "the array's rows are empty; each needs at least one number");
        }
        limits.requireDimension("vector", (int) Math.min(Integer.MAX_VALUE, header.columns()));
        double expected = (double) header.rows() * header.columns() * size;
        if (expected != data.remaining()) {
            throw NpyHeader.malformed("its shape needs " + (long) expected + " bytes, and it has " + data.remaining()
                    + (expected > data.remaining() ? "; it is cut off" : "; send one array a body"));
        }
    }

    public static boolean isNpy(byte[] body) {
        return NpyHeader.startsFile(body);
    }

    @Override
    public void scan(Visitor visitor) {
        double[] numbers = new double[(int) header.columns()];
        boolean goOn = numbers.length > 0;
        for (int row = 0; goOn && row < header.rows(); row++) {
            goOn = visitor.visit(0, row(row, numbers));
        }
    }

    private Value row(int row, double[] numbers) {
        if ((long) numbers.length * size > limits.itemBytes()) {
            return new Broken(limits.itemTooLarge());
        }
        int first = (header.byColumn() ? row : row * numbers.length) * size;
        int step = header.byColumn() ? (int) header.rows() * size : size;
        char kind = header.type().charAt(1);
        if (kind == 'f' && size == Float.BYTES) {
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = data.getFloat(first + i * step);
            }
        } else {
            for (int i = 0; i < numbers.length; i++) {
                numbers[i] = number(kind, first + i * step);
            }
        }
        try {
            return Nested.of(Vector.of(numbers));
        } catch (IllegalArgumentException notFinite) {
            // Given as it is, it is refused in the same words as in JSON.
            return Nested.ofNumbers(numbers);
        }
    }

    private double number(char kind, int at) {
        if (kind == 'f') {
            return size == Double.BYTES ? data.getDouble(at) : half(data.getShort(at));
        }
        long signed = switch (size) {
            case Byte.BYTES -> data.get(at);
            case Short.BYTES -> data.getShort(at);
            case Integer.BYTES -> data.getInt(at);
            default -> data.getLong(at);
        };
        return kind == 'u' && signed < 0 ? signed + Math.scalb(1.0, Byte.SIZE * size) : signed;
    }

    /** An IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double magnitude;
        if (exponent == 0x1f) {
            magnitude = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        } else {
            magnitude = exponent == 0 ? Math.scalb(1.0 * fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        }
        return bits < 0 ? -magnitude : magnitude;
    }
}
