package io.winnow.session.format;

import io.winnow.core.model.Attributes;
import io.winnow.core.model.Content;
import io.winnow.core.model.Text;
import io.winnow.core.model.Vector;
import io.winnow.input.OlderShapes;
import io.winnow.session.config.SessionConfig;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link Encoder} wrote, from bytes that may be anything. No length is believed unless that many bytes are
 * left, and the heap for it is charged before it is taken. Bad bytes give an {@link IllegalArgumentException}.
 */
public final class Decoder {
    private static final int OBJECT_BYTES = 48;

    final ShapeDictionary shapes = new ShapeDictionary();

    /** The version of the rules that made the frame's shapes. */
    long rules = 1;

    private final ByteBuffer buffer;
    private @Nullable OlderShapes older;
    private final LongConsumer charge;

    Decoder(ByteBuffer buffer, LongConsumer charge) {
        this.buffer = buffer.order(ByteOrder.LITTLE_ENDIAN);
        this.charge = charge;
    }

    public static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Lines that follow are of a session with this configuration, and get today's shapes if theirs are older. */
    SessionConfig readingFor(SessionConfig config) {
        older = rules == OlderShapes.RULES ? null : new OlderShapes(config.input());
        return config;
    }

    Content current(Content stored, Attributes attributes) {
        return older != null && stored instanceof Text text ? older.anew(text, attributes.payload()) : stored;
    }

    /** Announces heap that the caller is about to take for what it has read. */
    void charge(long bytes) {
        charge.accept(bytes);
    }

    int octet() {
        fitting(1, 1);
        return buffer.get() & 0xFF;
    }

    boolean flag() {
        int value = octet();
        require(value <= 1, "a flag is neither 0 nor 1");
        return value == 1;
    }

    long unsigned() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int next = octet();
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
        throw new IllegalArgumentException("a number is longer than 64 bits");
    }

    /** An unsigned number that must be less than {@code bound}. */
    int below(int bound) {
        long value = unsigned();
        require(value >= 0 && value < bound, "a number is out of range");
        return (int) value;
    }

    long signed() {
        long zigzag = unsigned();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    long fixed() {
        fitting(1, Long.BYTES);
        return buffer.getLong();
    }

    double real() {
        return Double.longBitsToDouble(fixed());
    }

    Vector vector(int width) {
        int dimension = fitting(unsigned(), width);
        charge(OBJECT_BYTES + (long) Double.BYTES * dimension);
        double[] values = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            values[i] = width == Float.BYTES ? buffer.getFloat() : buffer.getDouble();
        }
        return Vector.of(values);
    }

    String string() {
        long header = unsigned();
        int width = (header & 1) == 0 ? 1 : 2;
        int length = fitting(header >>> 1, width);
        charge(OBJECT_BYTES + (long) width * length);
        int start = buffer.position();
        String text = width == 1
                ? new String(buffer.array(), buffer.arrayOffset() + start, length, StandardCharsets.ISO_8859_1)
                : buffer.asCharBuffer().limit(length).toString();
        buffer.position(start + width * length);
        return text;
    }

    <T> List<T> list(Function<Decoder, T> element) {
        int size = fitting(unsigned(), 1);
        charge(OBJECT_BYTES * (size + 1L));
        List<T> elements = new ArrayList<>(size);
        for (int i = 0; i < size; i++) {
            elements.add(element.apply(this));
        }
        return elements;
    }

    void requireEnd() {
        require(!buffer.hasRemaining(), "bytes are left over at its end");
    }

    private int fitting(long count, int width) {
        require(count >= 0 && count <= buffer.remaining() / width, "it ends too soon");
        return (int) count;
    }
}
