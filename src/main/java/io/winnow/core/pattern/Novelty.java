package io.winnow.core.pattern;

import io.winnow.core.text.Template;

/** Tells at once, without a join, whether a new shape is of a new kind or one more value in a known one. */
public final class Novelty {
    // With one more, they are enough to be joined.
    private static final int KNOWN = 3;

    // Open addressing. An entry is a hash whose lowest two bits are given up for how many siblings it has had.
    private long[] siblings = new long[64];
    private int size;

    /** Remembers the shape, and says whether it is of a new kind. */
    public boolean add(Template shape) {
        boolean isNew = raise(shape.hashOfConstants(), KNOWN) == 0;
        for (int place = 0; place < shape.size(); place++) {
            boolean isVariable = shape.role(place) == Template.Role.VARIABLE;
            boolean mayVary = isVariable || shape.role(place) == Template.Role.ORDINARY;
            if (mayVary && shape.constantsBeside(place) >= OnePlaceJoin.ENOUGH_CONSTANTS) {
                isNew &= raise(shape.hashWithout(place), isVariable ? KNOWN : 1) < (isVariable ? 1 : KNOWN);
            }
        }
        return isNew;
    }

    /** Gives how many there were before. */
    private int raise(long hash, int more) {
        int slot = slotOf(hash);
        int before = (int) (siblings[slot] & KNOWN);
        siblings[slot] = (hash & ~KNOWN) | Math.min(KNOWN, before + more);
        if (before == 0 && 2 * ++size > siblings.length) {
            long[] entries = siblings;
            siblings = new long[4 * entries.length];
            for (long entry : entries) {
                if (entry != 0) {
                    siblings[slotOf(entry)] = entry;
                }
            }
        }
        return before;
    }

    private int slotOf(long hash) {
        int slot = (int) (hash >>> Integer.SIZE) & (siblings.length - 1);
        while (siblings[slot] != 0 && (siblings[slot] ^ hash) >>> 2 != 0) {
            slot = (slot + 1) & (siblings.length - 1);
        }
        return slot;
    }
}
