package io.winnow.input.schema;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a session's first records showed of its columns. It is stored as JSON, within the schema.
 *
 * @param medians for each column of the vector, what stands in for a missing number
 * @param units for each column whose cells have a unit, the one in which its numbers are kept
 * @param numeric every numeric column, those that measure nothing included: the order of a bare array that wide
 * @param others the fields that were seen and are not content, and so are no news later
 */
public record ColumnFacts(
        Map<String, Double> medians, Map<String, String> units, List<String> numeric, List<String> others) {

    public static final ColumnFacts NONE = new ColumnFacts(Map.of(), Map.of(), List.of(), List.of());

    /** Sorts the maps, so that equal facts are stored as equal bytes. */
    public ColumnFacts {
        medians = sorted(medians);
        units = sorted(units);
        numeric = numeric == null ? List.of() : List.copyOf(numeric);
        others = others == null ? List.of() : List.copyOf(others);
    }

    /** These facts, with their blanks filled in from others. */
    ColumnFacts or(ColumnFacts other) {
        if (other.equals(NONE)) {
            return this;
        }
        return new ColumnFacts(
                union(medians, other.medians),
                union(units, other.units),
                numeric.isEmpty() ? other.numeric : numeric,
                others.isEmpty() ? other.others : others);
    }

    private static <V> Map<String, V> union(Map<String, V> first, Map<String, V> second) {
        Map<String, V> union = new TreeMap<>(second);
        union.putAll(first);
        return union;
    }

    private static <V> Map<String, V> sorted(Map<String, V> map) {
        return map == null ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(map)));
    }
}
