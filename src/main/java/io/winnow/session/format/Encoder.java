package io.winnow.session.format;

import io.winnow.core.model.Vector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the stored format's primitives. Without a buffer it only counts, so that a first pass can give the exact size
 * and a large snapshot is never grown or copied.
 */
final class Encoder {
    private static final int LAST_NARROW_CHAR = 0xFF;

    final ShapeDictionary shapes = new ShapeDictionary();

    private final @Nullable ByteBuffer buffer;
    private long size;

    private Encoder(@Nullable ByteBuffer buffer) {
        this.buffer = buffer;
    }

    static Encoder counting() {
        return new Encoder(null);
    }

    static Encoder into(ByteBuffer buffer) {
        return new Encoder(buffer.order(ByteOrder.LITTLE_ENDIAN));
    }

    long size() {
        return size;
    }

    void octet(int value) {
        size++;
        if (buffer != null) {
            buffer.put((byte) value);
        }
    }

    void flag(boolean value) {
        octet(value ? 1 : 0);
    }

    /** Seven bits a byte, lowest first. */
    void unsigned(long value) {
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            octet((int) (rest & 0x7F) | 0x80);
            rest >>>= 7;
        }
        octet((int) rest);
    }

    /** Zigzag, so that small negative numbers are short too. */
    void signed(long value) {
        unsigned((value << 1) ^ (value >> 63));
    }

    void fixed(long value) {
        size += Long.BYTES;
        if (buffer != null) {
            buffer.putLong(value);
        }
    }

    void real(double value) {
        fixed(Double.doubleToRawLongBits(value));
    }

    void vector(Vector vector, int width) {
        unsigned(vector.dimension());
        size += (long) width * vector.dimension();
        for (int i = 0; buffer != null && i < vector.dimension(); i++) {
            if (width == Float.BYTES) {
                buffer.putFloat((float) vector.get(i));
            } else {
                buffer.putDouble(vector.get(i));
            }
        }
    }

    /** Latin-1 or UTF-16 units. UTF-8 would lose a lone surrogate, which JSON's escapes can spell. */
    void string(String text) {
        boolean wide = false;
        for (int i = 0; i < text.length(); i++) {
            wide |= text.charAt(i) > LAST_NARROW_CHAR;
        }
        unsigned(2L * text.length() + (wide ? 1 : 0));
        size += wide ? 2L * text.length() : text.length();
        if (buffer != null && wide) {
            text.chars().forEach(unit -> buffer.putChar((char) unit));
        } else if (buffer != null) {
            buffer.put(text.getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    <T> void list(Collection<T> elements, BiConsumer<Encoder, T> element) {
        unsigned(elements.size());
        for (T each : elements) {
            element.accept(this, each);
        }
    }
}
