package io.winnow.session.format;

import static java.util.Objects.requireNonNull;

import io.winnow.core.model.Vector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the stored format's primitives. Without a buffer it only counts, so that a first pass can give the exact size
 * and a large frame is never grown or copied. A buffer that is too small is replaced by a larger one.
 */
final class Encoder {

    final ShapeDictionary shapes = new ShapeDictionary();

    private @Nullable ByteBuffer buffer;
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

    /** What has been written, in a buffer with room for so many bytes more. */
    ByteBuffer finish(int more) {
        return requireNonNull(advance(more));
    }

    void octet(int value) {
        ByteBuffer out = advance(1);
        if (out != null) {
            out.put((byte) value);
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
        ByteBuffer out = advance(Long.BYTES);
        if (out != null) {
            out.putLong(value);
        }
    }

    void real(double value) {
        fixed(Double.doubleToRawLongBits(value));
    }

    void vector(Vector vector, int width) {
        unsigned(vector.dimension());
        ByteBuffer out = advance((long) width * vector.dimension());
        for (int i = 0; out != null && i < vector.dimension(); i++) {
            if (width == Float.BYTES) {
                out.putFloat((float) vector.get(i));
            } else {
                out.putDouble(vector.get(i));
            }
        }
    }

    /** Latin-1 or UTF-16 units. UTF-8 would lose a lone surrogate, which JSON's escapes can spell. */
    void string(String text) {
        // These three bulk operations are quicker than one look at each character.
        byte[] narrow = text.getBytes(StandardCharsets.ISO_8859_1);
        boolean wide = !text.equals(new String(narrow, StandardCharsets.ISO_8859_1));
        unsigned(2L * text.length() + (wide ? 1 : 0));
        ByteBuffer out = advance(wide ? 2L * text.length() : text.length());
        if (out != null && wide) {
            text.chars().forEach(unit -> out.putChar((char) unit));
        } else if (out != null) {
            out.put(narrow);
        }
    }

    <T> void list(Collection<T> elements, BiConsumer<Encoder, T> element) {
        unsigned(elements.size());
        for (T each : elements) {
            element.accept(this, each);
        }
    }

    /** Counts so many bytes, and gives a buffer with room for them, or null if they are only counted. */
    private @Nullable ByteBuffer advance(long bytes) {
        size += bytes;
        if (buffer != null && buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(Math.toIntExact(2 * (buffer.position() + bytes)))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(buffer.flip());
        }
        return buffer;
    }
}
