package io.winnow.core.model;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a window is made of: its kinds of item, how many there are of each, and which deserve a look.
 *
 * @param total the items in the window, which the groups' counts and the remainder's add up to
 * @param levels the lines at each level that has any
 * @param trend all items in each of {@value #PARTS} equal parts of the window, oldest first
 * @param levelTrends the same for each level that has lines
 * @param groups largest first
 * @param multiline whether any text that is counted has several lines, as a stack trace has
 */
public record Digest(
        long total,
        Span window,
        Map<Level, Long> levels,
        List<Long> trend,
        Map<Level, List<Long>> levelTrends,
        List<Group> groups,
        Remainder other,
        List<String> warnings,
        boolean multiline) {

    /** The parts that a trend has. */
    public static final int PARTS = 24;

    public Digest {
        levels = Collections.unmodifiableMap(new TreeMap<>(levels));
        trend = List.copyOf(trend);
        levelTrends = Collections.unmodifiableMap(new TreeMap<>(levelTrends));
        groups = List.copyOf(groups);
        warnings = List.copyOf(warnings);
    }

    /** A digest whose items are of one line each. */
    public Digest(
            long total,
            Span window,
            Map<Level, Long> levels,
            List<Long> trend,
            Map<Level, List<Long>> levelTrends,
            List<Group> groups,
            Remainder other,
            List<String> warnings) {
        this(total, window, levels, trend, levelTrends, groups, other, warnings, false);
    }

    /**
     * Where the window lies. Several windows together have the seqs from 1 to their total.
     *
     * @param from the earliest time, strays aside, or null if the items have none
     * @param byTime whether a trend's parts are of equal time. If not, they are of equally many items.
     */
    public record Span(
            long firstSeq,
            long lastSeq,
            @Nullable Instant from,
            @Nullable Instant to,
            boolean byTime) {}

    /**
     * One kind of item.
     *
     * @param id for text, the same for one pattern and level everywhere; otherwise good while the example is held
     * @param margin for text, the truth is within this of the count; otherwise it is, 19 times in 20
     * @param pattern for text, the message with {@code <*>} where it varies
     * @param trend its items in each part of the window, which add up to its count
     * @param traits up to three things that set it apart from the window, strongest first
     * @param example the newest line, by its time if it has one, or the most central of other items
     * @param headline for text, the pattern with a value written wherever all of the group's lines agree on it, or with
     *     two or three as {@code {a|b}} where there are only those
     * @param first the oldest of its items that is known
     * @param numbers for each place of the pattern that holds a measurement
     * @param sessions where several windows were merged, the count in each that has any
     */
    public record Group(
            String id,
            long count,
            long margin,
            @Nullable String pattern,
            @Nullable Level level,
            List<Flag> flags,
            List<Long> trend,
            List<Trait> traits,
            Example example,
            @Nullable String headline,
            Example first,
            List<Measurement> numbers,
            Map<String, Long> sessions) {
        public Group {
            flags = List.copyOf(flags);
            trend = List.copyOf(trend);
            traits = List.copyOf(traits);
            numbers = List.copyOf(numbers);
            sessions = Collections.unmodifiableMap(new TreeMap<>(sessions));
        }

        /** A group of which no more is known than its pattern and one example. */
        public Group(
                String id,
                long count,
                long margin,
                @Nullable String pattern,
                @Nullable Level level,
                List<Flag> flags,
                List<Long> trend,
                List<Trait> traits,
                Example example) {
            this(
                    id, count, margin, pattern, level, flags, trend, traits, example, pattern, example, List.of(),
                    Map.of());
        }
    }

    /**
     * The numbers at one place of a pattern.
     *
     * @param place which {@code <*>} it is, from 1
     * @param unit what all three figures are in, or null if the lines name none
     * @param sample how many lines the median and the p99 rest on, or 0 if they rest on all
     * @param shift null unless these numbers are why the group is {@link Flag#SHIFTED}
     */
    public record Measurement(
            int place,
            @Nullable String unit,
            double median,
            double p99,
            double max,
            long sample,
            @Nullable Shift shift) {}

    /** The medians before and since a measurement doubled or halved. */
    public record Shift(double earlier, double lately) {}

    /** Why a group deserves a look. {@link #toString} gives the name in lower case. */
    public enum Flag {
        /** First seen in the window's newest quarter, or within a narrowed window. */
        NEW,
        /** Its rate has lately grown threefold, beyond chance. */
        RISING,
        /** Its rate has lately fallen to a third, beyond chance. */
        FALLING,
        /** A handful of lines, or an item far from every common group. */
        RARE,
        /** One of its numbers has lately doubled or halved, beyond chance. */
        SHIFTED,
        /** It had a burst inside the window, which is over. */
        SPIKE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Something that sets a group apart from the window. */
    public sealed interface Trait {
        /** The name of the field or the column. */
        String field();
    }

    /** A value that this share of the group has in a field, and that far fewer other items have. */
    public record FieldTrait(String field, String value, double share) implements Trait {}

    /** The group's median in a column, beside the window's. */
    public record ColumnTrait(String field, double value, double typical) implements Trait {}

    /**
     * An item of the window.
     *
     * @param source the name of its window, where several were merged
     */
    public record Example(Item item, @Nullable String source) {}

    /**
     * What the groups leave out.
     *
     * @param groups how many more kinds are known
     * @param notable how many of those are errors, or have a flag
     */
    public record Remainder(long count, int groups, int notable) {}

    /**
     * A closer look at one group.
     *
     * @param examples newest or most central first
     * @param values for each {@code <*>} of the pattern, the commonest values in the lines at hand
     */
    public record Detail(Group group, List<Example> examples, List<List<Value>> values) {
        public Detail {
            examples = List.copyOf(examples);
            values = values.stream().map(List::copyOf).toList();
        }
    }

    /** What stood at a variable place, in this share of the lines at hand. */
    public record Value(String value, double share) {}
}
