package io.winnow.core.question;

import io.winnow.core.constraint.Budget;
import io.winnow.core.constraint.Constraint;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Which items one request may pick, and which sets of them. Its labels and costs need not be those of the stream.
 *
 * @param filter null where all may be picked
 * @param costs null for the items' {@link Budget#ownCost own}
 */
public record Rules(
        Constraint constraint,
        @Nullable Predicate<Item> filter,
        Function<Item, Map<String, String>> labels,
        @Nullable ToDoubleFunction<Item> costs) {

    public boolean admits(Item item) {
        return filter == null || filter.test(item);
    }

    /** The item with the labels and the cost that the constraint reads. */
    Item prepared(Item item) {
        Attributes attributes = item.attributes();
        if (!constraint.rules().isEmpty()) {
            attributes = attributes.withLabels(labels.apply(item));
        }
        if (constraint.budget() != null) {
            attributes = attributes.withCost(costOf(item));
        }
        return constraint.isCardinality() ? item : new Item(item.seq(), item.stamp(), item.content(), attributes);
    }

    double costOf(Item item) {
        double cost = costs == null ? Budget.ownCost(item) : costs.applyAsDouble(item);
        if (!(cost > 0) || Double.isInfinite(cost)) {
            throw new InvalidSettingException(
                    "budget",
                    "needs a positive cost for all but text, and item " + item.seq()
                            + " has none; name its field in budget.field");
        }
        return cost;
    }
}
