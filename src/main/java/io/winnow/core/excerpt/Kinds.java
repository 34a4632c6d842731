package io.winnow.core.excerpt;

import org.jspecify.annotations.Nullable;

/** Counts lines by their shape and marks, in a table of fixed size. Where it is crowded, the rarest kind gives way. */
final class Kinds {
    static final int SLOTS = 1 << 16;
    private static final int PROBES = 8;

    private final @Nullable Kind[] slots = new Kind[SLOTS];

    /** Its first and last lines are given by {@link Line#position}. */
    static final class Kind {
        final long key;
        final boolean isTrouble;
        long count;
        long first;
        long last;
        boolean isInBaseline;

        private Kind(long key, boolean isTrouble) {
            this.key = key;
            this.isTrouble = isTrouble;
        }

        void count(long position) {
            first = count++ == 0 ? position : first;
            last = position;
        }

        /** A flood of harmless one-offs must not make an old error look new. */
        private long standing() {
            return count + (isInBaseline ? 1 : 0) + (isTrouble ? 100 : 0);
        }
    }

    Kind of(long shape, int marks) {
        long key = (shape * 31 + marks) * 0x9E3779B97F4A7C15L;
        int home = (int) (key >>> 40);
        int weakest = 0;
        long least = Long.MAX_VALUE;
        for (int probe = 0; probe < PROBES && least >= 0; probe++) {
            int slot = (home + probe) & (SLOTS - 1);
            Kind kind = slots[slot];
            if (kind != null && kind.key == key) {
                return kind;
            }
            long standing = kind == null ? -1 : kind.standing();
            if (standing < least) {
                least = standing;
                weakest = slot;
            }
        }
        Kind kind = new Kind(key, Mark.trouble(marks) >= Line.TROUBLE);
        slots[weakest] = kind;
        return kind;
    }
}
