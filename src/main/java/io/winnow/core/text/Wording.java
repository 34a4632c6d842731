package io.winnow.core.text;

import io.winnow.core.model.Level;
import io.winnow.core.model.Tokens;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A shape and its words, which the lines of that shape share. The cache never changes a result, and a race only does
 * some work twice, so threads use it without a lock.
 */
final class Wording {
    private static final int BITS = 12;
    // Pairs of slots. A new shape takes the first, and moves the one that was there to the second.
    private static final @Nullable Wording[] KNOWN = new Wording[1 << BITS];

    private final String shape;
    private final @Nullable Tokens[] wordsByLevel = new Tokens[1 + Level.values().length];
    private boolean recurs;

    private Wording(String shape) {
        this.shape = shape;
    }

    static Wording of(String shape) {
        int first = ((shape.hashCode() * 0x9E3779B9) >>> (Integer.SIZE - BITS)) & ~1;
        for (int slot = first; slot < first + 2; slot++) {
            Wording known = KNOWN[slot];
            if (known != null && known.shape.equals(shape)) {
                known.recurs = true;
                return known;
            }
        }
        Wording wording = new Wording(shape);
        KNOWN[first + 1] = KNOWN[first];
        KNOWN[first] = wording;
        return wording;
    }

    String shape() {
        return shape;
    }

    /** Whether it has been met more than once. */
    boolean recurs() {
        return recurs;
    }

    /** The level is a word too, so that an error is no copy of a success. No line can spell it in the same way. */
    @SuppressWarnings("EnumOrdinal") // Only an index.
    Tokens words(@Nullable Level level) {
        int index = level == null ? 0 : 1 + level.ordinal();
        Tokens words = wordsByLevel[index];
        if (words == null) {
            Set<String> distinct = new LinkedHashSet<>();
            if (level != null) {
                distinct.add("[" + level + "]");
            }
            Words.addTo(distinct, shape);
            words = Tokens.of(distinct);
            wordsByLevel[index] = words;
        }
        return words;
    }
}
