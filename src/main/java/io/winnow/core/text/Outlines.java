package io.winnow.core.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The readings of recent lines, by their outlines: the line with a 0 for each digit. Most lines differ from an earlier
 * one in their digits alone, and an outline is found eight bytes at a time, for a twentieth of what lexing costs. Where
 * the lexer looked at a digit's value, as in a status, that digit is pinned and must agree too.
 *
 * <p>The cache never changes a result, and its entries are immutable, so threads use it without a lock.
 */
final class Outlines {
    private static final int LONGEST = 1024;
    // With this, a full cache takes a few tens of megabytes at the very most, and usually three or four.
    private static final int LONGEST_SHAPE = 256;
    private static final int BITS = 14;
    private static final int WAYS = 4;
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long HIGH_BITS = EACH_BYTE << 7;
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private static final @Nullable Known[] SLOTS = new Known[1 << BITS];
    // A hint for each slot, which spares fetching the entries that cannot fit. It also recalls a line that was not
    // kept.
    private static final int[] HASHES = new int[1 << BITS];
    private static final int[] TURNED_AWAY = new int[1 << BITS];

    /** Each pin is a digit's place, and its value in the lowest byte. */
    @SuppressWarnings("ArrayRecordComponent") // Compared with lines, and never with each other.
    private record Known(long[] outline, int length, int[] pins, Reading reading) {
        boolean fits(byte[] line, int from, int to) {
            if (to - from != length) {
                return false;
            }
            int last = outline.length - 1;
            long difference = outline[last] ^ word(line, to - Long.BYTES);
            for (int i = 0; i < last; i++) {
                difference |= outline[i] ^ word(line, from + Long.BYTES * i);
            }
            for (int i = 0; i < pins.length && difference == 0; i++) {
                difference = (byte) pins[i] ^ line[from + (pins[i] >>> Byte.SIZE)];
            }
            return difference == 0;
        }
    }

    private Outlines() {}

    static Reading read(byte[] line, int from, int to) {
        if (to - from < Long.BYTES || to - from > LONGEST) {
            return LineParser.ofThread().parse(line, from, to);
        }
        long mixed = (word(line, to - Long.BYTES) + to - from) * MIXER;
        for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
            mixed = Long.rotateLeft(mixed ^ word(line, at), 29) * MIXER;
        }
        int hash = (int) (mixed >>> Integer.SIZE);
        int first = (hash >>> (Integer.SIZE - BITS)) & -WAYS;
        for (int slot = first; slot < first + WAYS; slot++) {
            Known known = HASHES[slot] == hash ? SLOTS[slot] : null;
            if (known != null && known.fits(line, from, to)) {
                return known.reading;
            }
        }
        return learn(line, from, to, hash, first);
    }

    /** Lines that never recur must not push out those that do, so a full set takes one only at its second coming. */
    private static Reading learn(byte[] line, int from, int to, int hash, int first) {
        LineParser parser = LineParser.ofThread();
        Reading reading = parser.parse(line, from, to);
        Wording wording = reading.messageAt(null).wording();
        int recalled = hash & (TURNED_AWAY.length - 1);
        boolean isWelcome = TURNED_AWAY[recalled] == hash || (SLOTS[first + WAYS - 1] == null && wording.recurs());
        TURNED_AWAY[recalled] = hash;
        if (isWelcome && wording.shape().length() <= LONGEST_SHAPE) {
            long[] outline = new long[(to - from + Long.BYTES - 1) / Long.BYTES];
            for (int i = 0; i < outline.length; i++) {
                // The last eight overlap those before them.
                outline[i] = word(line, Math.min(from + Long.BYTES * i, to - Long.BYTES));
            }
            int[] pins = parser.pinnedBytes();
            for (int i = 0; i < pins.length; i++) {
                pins[i] = pins[i] << Byte.SIZE | line[from + pins[i]];
            }
            System.arraycopy(SLOTS, first, SLOTS, first + 1, WAYS - 1);
            System.arraycopy(HASHES, first, HASHES, first + 1, WAYS - 1);
            SLOTS[first] = new Known(outline, to - from, pins, reading);
            HASHES[first] = hash;
        }
        return reading;
    }

    /** Eight bytes of the outline. */
    private static long word(byte[] line, int at) {
        long eight = (long) EIGHT_BYTES.get(line, at);
        // After the XOR a digit is below 10, and is the only byte whose high bit stays clear when 118 is added.
        long offset = eight ^ ('0' * EACH_BYTE);
        long digits = ~(((offset & ~HIGH_BITS) + 118 * EACH_BYTE) | offset) & HIGH_BITS;
        return eight & ~((digits >>> 7) * 0x0F);
    }
}
