package io.winnow.core.saved;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import java.util.ArrayList;
import java.util.List;

/** Packs small numbers and text into the longs of a {@link SavedState}, where each would otherwise be an object. */
public final class Packer {
    private final List<Long> packed = new ArrayList<>();
    private long word;
    private int bits;

    /** Zigzag, then seven bits a byte, lowest first. Bytes fill a long from its low end. */
    public void number(long value) {
        long rest = (value << 1) ^ (value >> 63);
        while ((rest & ~0x7FL) != 0) {
            octet((rest & 0x7F) | 0x80);
            rest >>>= 7;
        }
        octet(rest);
    }

    public void flag(boolean value) {
        number(value ? 1 : 0);
    }

    public void text(String text) {
        number(text.length());
        for (int i = 0; i < text.length(); i++) {
            // ASCII then takes one byte.
            number(text.charAt(i) - Unpacker.TEXT_OFFSET);
        }
    }

    private void octet(long value) {
        word |= value << bits;
        bits += Byte.SIZE;
        if (bits == Long.SIZE) {
            packed.add(word);
            word = 0;
            bits = 0;
        }
    }

    /** Ends the packing. */
    public SavedState toState(List<Item> items, List<SavedState> parts) {
        if (bits > 0) {
            packed.add(word);
        }
        return new SavedState(packed, items, parts);
    }
}
