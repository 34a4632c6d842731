package io.winnow.session.format;

import io.winnow.core.model.Vector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;

/**
 * Writes the stored format's primitives into an array that grows. One that only counts writes each over the one before,
 * so that a first pass can give the exact size, and a large frame is never grown or copied.
 */
final class Encoder {
    final ShapeDictionary shapes = new ShapeDictionary();

    private final boolean onlyCounts;
    private byte[] bytes;
    private int end;
    private long discarded;

    private Encoder(int capacity, boolean onlyCounts) {
        this.bytes = new byte[capacity];
        this.onlyCounts = onlyCounts;
    }

    static Encoder counting() {
        return new Encoder(1 << 12, true);
    }

    static Encoder withRoomFor(int bytes) {
        return new Encoder(bytes, false);
    }

    long size() {
        return discarded + end;
    }

    /** All that has been written. If it fills the room exactly, it is not copied. */
    byte[] toArray() {
        return end == bytes.length ? bytes : Arrays.copyOf(bytes, end);
    }

    void octet(int value) {
        int at = take(1);
        bytes[at] = (byte) value;
    }

    void octets(byte[] values) {
        int at = take(values.length);
        System.arraycopy(values, 0, bytes, at, values.length);
    }

    void flag(boolean value) {
        octet(value ? 1 : 0);
    }

    /** Seven bits a byte, lowest first. */
    void unsigned(long value) {
        int at = take((Long.SIZE + 6 - Long.numberOfLeadingZeros(value | 1)) / 7);
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            bytes[at++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[at] = (byte) rest;
    }

    /** Zigzag, so that small negative numbers are short too. */
    void signed(long value) {
        unsigned((value << 1) ^ (value >> 63));
    }

    void fixed(long value) {
        buffer(Long.BYTES).putLong(value);
    }

    void real(double value) {
        fixed(Double.doubleToRawLongBits(value));
    }

    void vector(Vector vector, int width) {
        unsigned(vector.dimension());
        ByteBuffer out = buffer(width * vector.dimension());
        for (int i = 0; !onlyCounts && i < vector.dimension(); i++) {
            if (width == Float.BYTES) {
                out.putFloat((float) vector.get(i));
            } else {
                out.putDouble(vector.get(i));
            }
        }
    }

    /** Latin-1 or UTF-16 units. UTF-8 would lose a lone surrogate, which JSON's escapes can spell. */
    @SuppressWarnings("deprecation") // It keeps each character's low byte, which for Latin-1 is a plain copy.
    void string(String text) {
        boolean wide = isWide(text);
        unsigned(2L * text.length() + (wide ? 1 : 0));
        if (wide) {
            buffer(2 * text.length()).asCharBuffer().put(text);
        } else {
            int at = take(text.length());
            text.getBytes(0, text.length(), bytes, at);
        }
    }

    private static boolean isWide(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0xFF) {
                return true;
            }
        }
        return false;
    }

    <T> void list(Collection<T> elements, BiConsumer<Encoder, T> element) {
        unsigned(elements.size());
        for (T each : elements) {
            element.accept(this, each);
        }
    }

    private ByteBuffer buffer(int length) {
        int at = take(length);
        return ByteBuffer.wrap(bytes, at, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Makes room for so many bytes, which may replace the array, and gives their place. */
    private int take(int length) {
        if (length > bytes.length - end) {
            makeRoom(length);
        }
        end += length;
        return end - length;
    }

    private void makeRoom(int length) {
        if (onlyCounts) {
            discarded += end;
            end = 0;
        }
        if (length > bytes.length - end) {
            bytes = Arrays.copyOf(bytes, Math.toIntExact(2 * ((long) end + length)));
        }
    }
}
