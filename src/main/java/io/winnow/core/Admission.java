package io.winnow.core;

import io.winnow.core.constraint.Budget;
import io.winnow.core.engine.ItemType;
import io.winnow.core.logdet.LogDet;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Content;
import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import io.winnow.core.objective.Features;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which items of a batch fit a stream. In a new stream, the first that fits fixes the type of the rest.
 */
final class Admission {
    private final Settings settings;
    private final boolean needsTime;
    private final boolean needsCost;
    private final double heaviest;
    private @Nullable ItemType itemType;
    private boolean sawWeights;

    private Admission(Settings settings, @Nullable ItemType itemType, boolean joining) {
        this.settings = settings;
        this.itemType = itemType;
        needsTime = joining && settings.window().measure() == Window.Measure.EVENT_TIME;
        needsCost = joining && settings.constraint.budget() != null;
        heaviest = Math.max(1, LogDet.MAX_SIGNAL_TO_NOISE * settings.sigma);
    }

    /** For items that are to join the stream. */
    static Admission toStream(Settings settings, @Nullable ItemType itemType) {
        return new Admission(settings, itemType, true);
    }

    /** For items that are only compared with the stream's, and so need no time or cost. */
    static Admission ofContents(Settings settings, @Nullable ItemType itemType) {
        return new Admission(settings, itemType, false);
    }

    /** The type that the given items fix, if there are any. */
    static @Nullable ItemType typeOfGiven(Settings settings) {
        return settings.given.isEmpty()
                ? null
                : ItemType.of(settings.given.get(0).content());
    }

    /** Why items do not fit, for no more than {@code limit} of them. */
    List<InvalidItemException> faults(List<Item> batch, int limit) {

        List<InvalidItemException> faults = new ArrayList<>();
        int index = 0;
        for (Item item : batch) {
            InvalidItemException fault = faultOf(index++, item);
            if (fault != null) {
                faults.add(fault);
                if (faults.size() == limit) {
                    break;
                }
            } else if (itemType == null) {
                itemType = ItemType.of(item.content());
            }
        }
        return faults;
    }

    void requireAll(List<Item> batch) {
        List<InvalidItemException> faults = faults(batch, 1);
        if (!faults.isEmpty()) {
            throw faults.get(0);
        }
    }

    /** What the sender of the items seen so far should know, in a list of the caller's own. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (sawWeights && itemType != null) {
            ObjectiveType objective = EngineFactory.objectiveFor(settings, itemType);
            if (objective != null && objective != ObjectiveType.LOG_DET) {
                warnings.add("the items have weights, which the " + objective
                        + " objective does not read; only log-det does");
            }
        }
        return warnings;
    }

    /** The attributes with which an item joins a stream that has a budget. */
    static Attributes withCost(Item item) {
        return item.attributes().cost() == 0 ? item.attributes().withCost(Budget.ownCost(item)) : item.attributes();
    }

    private @Nullable InvalidItemException faultOf(int index, Item item) {
        Content content = item.content();
        if (itemType == null || !itemType.fits(content) || settings.objective() == ObjectiveType.FEATURES) {
            String misfit = misfitOf(content);
            if (misfit != null) {
                return new InvalidItemException(index, Names.of(content.kind()), misfit);
            }
        }
        Attributes attributes = item.attributes();
        if (needsTime && attributes.time() == null) {
            return new InvalidItemException(index, "time", "the item has no time, and an event-time window needs one");
        }
        if (needsCost && attributes.cost() == 0 && !(content instanceof Text)) {
            return new InvalidItemException(
                    index,
                    "cost",
                    "the item has no cost, and a budget needs one of all but text; name its field in budget.field");
        }
        double weight = attributes.weight();
        sawWeights |= weight != 1;
        if (weight > heaviest && EngineFactory.objectiveFor(settings, ItemType.of(content)) == ObjectiveType.LOG_DET) {
            return new InvalidItemException(
                    index,
                    "weight",
                    "weight is " + weight + "; it must be at most a million times sigma, which is " + settings.sigma);
        }
        return null;
    }

    private @Nullable String misfitOf(Content content) {
        ItemType found = ItemType.of(content);
        String expected = expectedInPlaceOf(found);
        if (expected == null && itemType != null && !itemType.fits(content)) {
            expected =
                    (settings.given.isEmpty() ? "the stream's first item was " : "the first given item is ") + itemType;
        }
        if (expected != null) {
            return "the item is " + found + ", but " + expected;
        }
        return settings.objective() == ObjectiveType.FEATURES ? Features.faultOf((Vector) content) : null;
    }

    /** What the objective or the kernel takes, if not this. */
    private @Nullable String expectedInPlaceOf(ItemType found) {
        ObjectiveType objective = settings.objective();
        if (found.isVector()) {
            boolean takesSets = objective == ObjectiveType.COVERAGE || objective == ObjectiveType.CUT;
            return takesSets ? "the " + objective + " objective takes tokens or text" : null;
        }
        if (objective == ObjectiveType.FEATURES) {
            return "the features objective takes vectors";
        }
        return settings.kernel == KernelType.RBF ? "the rbf kernel takes vectors" : null;
    }
}
