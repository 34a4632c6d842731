package io.winnow.input.item;

import io.winnow.core.model.Vector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** An embedding as services pack it: 32-bit little-endian floats, in Base64. */
final class Base64Floats {
    /** Any word is Base64 of something, but hardly of numbers that are all within this range. */
    private static final double LARGEST = 1e6;

    private static final double SMALLEST = 1e-20;

    private Base64Floats() {}

    /** The vector that a text packs, or null if it packs none. */
    static @Nullable Vector read(String text) {
        byte[] bytes;
        try {
            bytes = Base64.getDecoder().decode(text);
        } catch (IllegalArgumentException notBase64) {
            return null;
        }
        if (bytes.length == 0 || bytes.length % Float.BYTES != 0 || text.length() % 4 != 0) {
            return null;
        }
        FloatBuffer floats =
                ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        double[] numbers = new double[floats.remaining()];
        double largest = 0;
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = floats.get(i);
            largest = Math.max(largest, Math.abs(numbers[i]));
        }
        return largest == 0 || (largest > SMALLEST && largest < LARGEST) ? Vector.of(numbers) : null;
    }
}
