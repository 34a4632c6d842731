package io.winnow.core.saved;

import io.winnow.core.model.SavedState;
import java.util.List;

/** Reads what a {@link Packer} wrote, from numbers that may be anything. */
public final class Unpacker {
    static final int TEXT_OFFSET = 64;

    private final List<Long> packed;
    private long read;

    public Unpacker(SavedState state) {
        packed = state.numbers();
    }

    public long number() {
        long zigzag = 0;
        long octet;
        int shift = 0;
        do {
            Saved.require(shift < Long.SIZE && left() > 0, "a packed number does not end");
            octet = packed.get((int) (read / Long.BYTES)) >>> (Byte.SIZE * (read++ % Long.BYTES));
            zigzag |= (octet & 0x7F) << shift;
            shift += 7;
        } while ((octet & 0x80) != 0);
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    /** A number from 0 to {@code most}. */
    public long count(long most) {
        long count = number();
        Saved.require(count >= 0 && count <= most, "a count is out of range");
        return count;
    }

    /** How many elements follow, each of at least so many numbers. */
    public int length(int numbersEach) {
        return (int) count(Math.min(Integer.MAX_VALUE, left()) / numbersEach);
    }

    public boolean flag() {
        return count(1) == 1;
    }

    public String text() {
        char[] text = new char[length(1)];
        for (int i = 0; i < text.length; i++) {
            text[i] = (char) (number() + TEXT_OFFSET);
        }
        return new String(text);
    }

    private long left() {
        return (long) Long.BYTES * packed.size() - read;
    }
}
