package io.winnow.core.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A line with a 0 for each digit. Most lines differ from an earlier one in their digits alone, and an outline is found
 * eight characters at a time, for a tenth of what lexing costs.
 */
public final class Outline {
    private static final int LONGEST = 512;
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long HIGH_BITS = EACH_BYTE << 7;
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private final long[] packed;
    private final int length;
    private final int hash;

    private Outline(byte[] line) {
        length = line.length;
        packed = new long[(length + Long.BYTES - 1) / Long.BYTES];
        long mixed = length;
        for (int i = 0; i < packed.length; i++) {
            // The last eight overlap those before them.
            packed[i] = zeroDigits((long) EIGHT_BYTES.get(line, Math.min(Long.BYTES * i, length - Long.BYTES)));
            mixed = Long.rotateLeft(mixed ^ packed[i], 29) * MIXER;
        }
        hash = (int) (mixed >>> Integer.SIZE);
    }

    /** Null for a line that is very short or long, or goes beyond Latin-1. */
    public static @Nullable Outline of(String line) {
        if (line.length() < Long.BYTES || line.length() > LONGEST) {
            return null;
        }
        byte[] bytes = line.getBytes(StandardCharsets.ISO_8859_1);
        return line.equals(new String(bytes, StandardCharsets.ISO_8859_1)) ? new Outline(bytes) : null;
    }

    /** After the XOR a digit is below 10, and is the only byte whose high bit stays clear when 118 is added. */
    private static long zeroDigits(long eight) {
        long offset = eight ^ ('0' * EACH_BYTE);
        long digits = ~(((offset & ~HIGH_BITS) + 118 * EACH_BYTE) | offset) & HIGH_BITS;
        return eight & ~((digits >>> 7) * 0x0F);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Outline that
                && hash == that.hash
                && length == that.length
                && Arrays.equals(packed, that.packed);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
