package io.winnow.core.model;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What differs between two windows, beyond chance.
 *
 * @param ratio how many items the typical kind has after for each one before; rates are measured against it
 * @param changes the worst first. A kind is listed twice if both its rate and one of its numbers changed.
 * @param found how many changes there are of each type that has any, listed or not
 * @param newErrors how many of the new kinds, listed or not, are at {@code error} or worse
 * @param unchanged how many kinds have no change
 */
public record Diff(
        Side before,
        Side after,
        double ratio,
        List<Change> changes,
        Map<Type, Integer> found,
        int newErrors,
        int unchanged,
        List<String> warnings) {

    public Diff {
        changes = List.copyOf(changes);
        found = Collections.unmodifiableMap(new TreeMap<>(found));
        warnings = List.copyOf(warnings);
    }

    /** How many changes are not listed. */
    public int omitted() {
        return found.values().stream().mapToInt(Integer::intValue).sum() - changes.size();
    }

    /** The same diff with only these of its changes listed. */
    public Diff listing(List<Change> some) {
        return new Diff(before, after, ratio, some, found, newErrors, unchanged, warnings);
    }

    /**
     * One of the two windows.
     *
     * @param multiline whether any text has several lines, as a stack trace has
     * @param from the earliest time, strays aside, or null if the items have none
     */
    public record Side(
            long total,
            Content.Kind kind,
            boolean multiline,
            @Nullable Instant from,
            @Nullable Instant to) {}

    /** How a kind changed. {@link #toString} gives the name in lower case. */
    public enum Type {
        /** Only the later side has it. For an error, one line is enough. */
        NEW,
        /** Only the earlier side has it. */
        GONE,
        /** Its rate at least doubled. */
        MORE,
        /** Its rate at least halved. */
        FEWER,
        /** The median of one of its numbers at least doubled or halved. */
        SHIFTED;

        /** Whether a kind became rarer, so that the earlier side describes it better. */
        public boolean isLoss() {
            return this == GONE || this == FEWER;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One change of one kind of item. Its parts mean what they do in a {@link Digest.Group}. The headline, the traits
     * and the items are those of the later side, unless the kind is gone or fewer.
     *
     * @param margin how far either count may be from the truth
     * @param shift the number that moved, if that is the change
     */
    public record Change(
            Type type,
            String id,
            @Nullable Level level,
            @Nullable String pattern,
            @Nullable String headline,
            long before,
            long after,
            long margin,
            @Nullable Shift shift,
            List<Digest.Trait> traits,
            Digest.Example example) {
        public Change {
            traits = List.copyOf(traits);
        }
    }

    /**
     * A number's median on each side.
     *
     * @param place which {@code <*>} of the pattern, from 1
     */
    public record Shift(int place, @Nullable String unit, double before, double after) {}
}
