package io.winnow.core.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The readings of recent lines, by their outlines: the line with a 0 for each digit. Most lines differ from an earlier
 * one in their digits alone, and an outline is found eight bytes at a time, for a twentieth of what lexing costs. Where
 * the lexer looked at a digit's value, as in a status, that digit is pinned and must agree too. A line with
 * {@link HexIds} is read with stand-ins for them.
 *
 * <p>The cache never changes a result, and its entries are immutable, so threads use it without a lock.
 */
final class Outlines {
    private static final int LONGEST = 1024;
    // Longer lines share an eighth of the slots, which bounds the memory. A full cache usually takes 10 MB.
    private static final int LONG = 384;
    private static final int BITS = 14;
    private static final int WAYS = 4;
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EACH_BYTE = 0x0101010101010101L;
    private static final long SIXES = 6 * EACH_BYTE;
    private static final long UPPER_HALVES = ~(0x0F * EACH_BYTE);
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private static final @Nullable Known[] SLOTS = new Known[1 << BITS];
    // A hint for each slot, which spares fetching the entries that cannot fit. It also recalls a line that was not
    // kept.
    private static final int[] HASHES = new int[1 << BITS];
    private static final int[] TURNED_AWAY = new int[1 << BITS];

    /**
     * For each eight bytes of a line: their outline, and a mask of the lower halves of the digits that are not pinned.
     * The last eight overlap those before them.
     */
    @SuppressWarnings("ArrayRecordComponent") // Compared with lines, and never with each other.
    private record Known(long[] words, int length, Reading reading) {
        static Known of(byte[] line, int from, int to, int[] pinned, Reading reading) {
            byte[] masks = new byte[to - from];
            for (int at = from; at < to; at++) {
                masks[at - from] = (byte) (line[at] >= '0' && line[at] <= '9' ? 0x0F : 0);
            }
            for (int pin : pinned) {
                masks[pin] = 0;
            }
            long[] words = new long[2 * ((masks.length + Long.BYTES - 1) / Long.BYTES)];
            for (int i = 0; i < words.length; i += 2) {
                int at = Math.min(i / 2 * Long.BYTES, masks.length - Long.BYTES);
                words[i + 1] = (long) EIGHT_BYTES.get(masks, at);
                words[i] = (long) EIGHT_BYTES.get(line, from + at) & ~words[i + 1];
            }
            return new Known(words, masks.length, reading);
        }

        boolean fits(byte[] line, int from, int to) {
            if (to - from != length) {
                return false;
            }
            long difference = 0;
            for (int i = 0, at = from; i < words.length; i += 2, at += Long.BYTES) {
                long eight = (long) EIGHT_BYTES.get(line, i + 2 < words.length ? at : to - Long.BYTES);
                long digits = words[i + 1];
                // With 6 added, a lower half that is no digit's carries out of the mask.
                difference |= ((eight ^ words[i]) | ((eight & digits) + (digits & SIXES))) & ~digits;
            }
            return difference == 0;
        }
    }

    private Outlines() {}

    static Reading read(byte[] line, int from, int to) {
        if (to - from < Long.BYTES || to - from > LONGEST) {
            return LineParser.ofThread().parse(line, from, to);
        }
        return find(line, from, to, true);
    }

    private static Reading find(byte[] line, int from, int to, boolean isAsSent) {
        long mixed = (long) to - from;
        for (int at = from, last = to - Long.BYTES; at < to; at += Long.BYTES) {
            long eight = (long) EIGHT_BYTES.get(line, Math.min(at, last));
            // The lower half of each byte is dropped unless it may be a letter's. That is cheaper than finding digits.
            long outline = eight & ((((eight >>> 6) & EACH_BYTE) * 0x0F) | UPPER_HALVES);
            mixed = (mixed ^ (mixed >>> 29) ^ outline) * MIXER;
        }
        int hash = (int) (((mixed ^ (mixed >>> 29)) * MIXER) >>> Integer.SIZE);
        int first = (hash >>> (Integer.SIZE - BITS + (to - from > LONG ? 3 : 0))) & -WAYS;
        for (int slot = first; slot < first + WAYS; slot++) {
            Known known = HASHES[slot] == hash ? SLOTS[slot] : null;
            if (known != null && known.fits(line, from, to)) {
                return known.reading;
            }
        }
        byte[] respelt = isAsSent ? HexIds.respell(line, from, to) : null;
        if (respelt == null) {
            return learn(line, from, to, hash, first);
        }
        Reading reading = find(respelt, 0, respelt.length, false);
        // A program may be named by an id, and a short message by its program.
        return reading.shape().contains(HexIds.STAND_IN) ? LineParser.ofThread().parse(line, from, to) : reading;
    }

    /** Lines that never recur must not push out those that do, so a full set takes one only at its second coming. */
    private static Reading learn(byte[] line, int from, int to, int hash, int first) {
        LineParser parser = LineParser.ofThread();
        Reading reading = parser.parse(line, from, to);
        Wording wording = reading.messageAt(null).wording();
        int recalled = hash & (TURNED_AWAY.length - 1);
        boolean isWelcome = TURNED_AWAY[recalled] == hash || (SLOTS[first + WAYS - 1] == null && wording.recurs());
        TURNED_AWAY[recalled] = hash;
        if (isWelcome) {
            System.arraycopy(SLOTS, first, SLOTS, first + 1, WAYS - 1);
            System.arraycopy(HASHES, first, HASHES, first + 1, WAYS - 1);
            SLOTS[first] = Known.of(line, from, to, parser.pinnedBytes(), reading);
            HASHES[first] = hash;
        }
        return reading;
    }
}
