package io.winnow.core.excerpt;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts lines by their shape and marks, in a table of fixed size. Where it is crowded, the rarest kind gives way.
 *
 * <p>A shape keeps names, so one old error about many users would be many new ones. Shapes of trouble that differ in
 * one word, or in one half, are siblings; once there are many, each further one is counted as the eldest.
 */
final class Kinds {
    static final int SLOTS = 1 << 16;
    private static final int PROBES = 8;
    private static final int FAMILY_BITS = 15;
    private static final int MOST_WORDS = 40;
    private static final int MANY_BUT_FOR_A_WORD = 4;
    private static final int MANY_BUT_FOR_A_HALF = 12;
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private final @Nullable Kind[] slots = new Kind[SLOTS];
    private final @Nullable Family[] families = new Family[1 << FAMILY_BITS];

    /** Its first and last lines are given by {@link Line#position}. */
    static final class Kind {
        final long key;
        long count;
        long first;
        long last;
        boolean isInBaseline;
        int olderSiblings;
        private final boolean isTrouble;
        private Kind countedAs = this;

        private Kind(long key, boolean isTrouble) {
            this.key = key;
            this.isTrouble = isTrouble;
        }

        void count(long position) {
            first = count == 0 ? position : first;
            last = position;
            count++;
        }

        /** A flood of harmless one-offs must not make an old error look new. */
        private long standing() {
            return count + (isInBaseline ? 1 : 0) + (isTrouble && countedAs.equals(this) ? 100 : 0);
        }
    }

    private static final class Family {
        final long key;
        final Kind eldest;
        int size;

        Family(long key, Kind eldest) {
            this.key = key;
            this.eldest = eldest;
        }
    }

    Kind of(String shape, int marks) {
        long key = (shape.hashCode() * MIXER + marks) * MIXER;
        int home = (int) (key >>> 40);
        int weakest = 0;
        long least = Long.MAX_VALUE;
        for (int probe = 0; probe < PROBES && least >= 0; probe++) {
            int slot = (home + probe) & (SLOTS - 1);
            Kind kind = slots[slot];
            if (kind != null && kind.key == key) {
                return kind.countedAs;
            }
            long standing = kind == null ? -1 : kind.standing();
            if (standing < least) {
                least = standing;
                weakest = slot;
            }
        }
        Kind kind = new Kind(key, Mark.alarm(marks) >= Line.TROUBLE || Mark.WARNING.isIn(marks));
        slots[weakest] = kind;
        if (kind.isTrouble) {
            findSiblings(kind, shape, marks);
        }
        return kind.countedAs;
    }

    private void findSiblings(Kind kind, String shape, int marks) {
        String[] words = shape.split(" ", MOST_WORDS);
        int count = words.length;
        // Each word is hashed with its place, so the sum of any few stands for just those.
        long[] terms = new long[count];
        Arrays.setAll(terms, place -> mix(words[place].hashCode() * MIXER + place));
        long seed = mix((long) marks * MOST_WORDS + count);
        long all = Arrays.stream(terms).sum();
        long firstHalf = Arrays.stream(terms, 0, count / 2).sum();
        for (int place = 0; count >= 3 && place < count; place++) {
            join(kind, seed + all - terms[place], MANY_BUT_FOR_A_WORD);
        }
        if (count >= 4) {
            join(kind, seed + firstHalf, MANY_BUT_FOR_A_HALF);
            join(kind, seed + all - firstHalf, MANY_BUT_FOR_A_HALF);
        }
    }

    private void join(Kind kind, long key, int many) {
        int slot = (int) (mix(key) >>> (Long.SIZE - FAMILY_BITS));
        Family family = families[slot];
        if (family == null || (family.key != key && family.size == 1)) {
            family = new Family(key, kind);
            families[slot] = family;
        }
        if (family.key == key) {
            kind.olderSiblings = Math.max(kind.olderSiblings, many == MANY_BUT_FOR_A_WORD ? family.size : 0);
            kind.countedAs = family.size >= many ? family.eldest.countedAs : kind.countedAs;
            family.size = Math.min(family.size + 1, many);
        }
    }

    private static long mix(long value) {
        long bits = (value ^ (value >>> 31)) * MIXER;
        return bits ^ (bits >>> 29);
    }
}
