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
 * @param costField the field that holds an item's cost, if a budget names one
 */
public record ItemRequirements(
        @Nullable ObjectiveType objective,
        boolean eventTime,
        Set<String> labels,
        @Nullable String costField) {

    /** The requirements of a session with default settings. */
    public static final ItemRequirements NONE = new ItemRequirements(null, false, Set.of());

    public ItemRequirements {
        labels = Set.copyOf(labels);
    }

    /** Requirements without a budget. */
    public ItemRequirements(@Nullable ObjectiveType objective, boolean eventTime, Set<String> labels) {
        this(objective, eventTime, labels, null);
    }

    /** What is asked of items that are only compared with the stream's: neither a time nor a cost. */
    public ItemRequirements forScoring() {
        return new ItemRequirements(objective, false, labels);
    }

    boolean tokenSets() {
        return objective == ObjectiveType.COVERAGE || objective == ObjectiveType.CUT;
    }
}
