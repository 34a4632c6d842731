package io.winnow.input.schema;

import io.winnow.core.ObjectiveType;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the rest of a session's settings ask of its items.
 *
 * @param objective null where the first item decides; under coverage and cut, bare arrays and lines are token sets
 * @param eventTime whether the window runs on the items' own times, so that each must have one
 * @param labels the fields that constraints name
 * @param costField the field that holds an item's cost, if a budget names one; it is never content
 * @param costed whether each item must have that field
 * @param vectors whether the settings make sense only for vectors, as a bandwidth does
 */
public record ItemRequirements(
        @Nullable ObjectiveType objective,
        boolean eventTime,
        Set<String> labels,
        @Nullable String costField,
        boolean costed,
        boolean vectors) {

    /** The requirements of a session with default settings. */
    public static final ItemRequirements NONE = new ItemRequirements(null, false, Set.of());

    public ItemRequirements {
        labels = Set.copyOf(labels);
    }

    public ItemRequirements(
            @Nullable ObjectiveType objective, boolean eventTime, Set<String> labels, @Nullable String costField) {
        this(objective, eventTime, labels, costField, costField != null, "features".equals(String.valueOf(objective)));
    }

    /** Requirements without a budget. */
    public ItemRequirements(@Nullable ObjectiveType objective, boolean eventTime, Set<String> labels) {
        this(objective, eventTime, labels, null);
    }

    /** These requirements, under a kernel that compares only vectors if {@code only} is true. */
    public ItemRequirements withVectors(boolean only) {
        return new ItemRequirements(objective, eventTime, labels, costField, costed, vectors || only);
    }

    /** What is asked of items that are only compared with the stream's: neither a time nor a cost. */
    public ItemRequirements forScoring() {
        return new ItemRequirements(objective, false, labels, costField, false, vectors);
    }

    boolean tokenSets() {
        return objective == ObjectiveType.COVERAGE || objective == ObjectiveType.CUT;
    }
}
