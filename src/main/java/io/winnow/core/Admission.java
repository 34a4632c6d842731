package io.winnow.core;

import io.winnow.core.engine.ContentShape;
import io.winnow.core.logdet.LogDet;
import io.winnow.core.model.Content;
import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which items of a batch fit a stream. In a new stream, the first that fits fixes the shape of the rest. */
final class Admission {
    private final Settings settings;
    private final boolean needsTime;
    private @Nullable ContentShape shape;
    private boolean sawWeights;

    Admission(Settings settings, @Nullable ContentShape shape, boolean needsTime) {
        this.settings = settings;
        this.shape = shape;
        this.needsTime = needsTime;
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
            } else if (shape == null) {
                shape = ContentShape.of(item.content());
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
        if (sawWeights && shape != null) {
            ObjectiveType objective = EngineFactory.objectiveFor(settings, shape);
            if (objective != ObjectiveType.LOG_DET) {
                warnings.add("the items have weights, which the " + objective
                        + " objective does not read; only log-det does");
            }
        }
        return warnings;
    }

    private @Nullable InvalidItemException faultOf(int index, Item item) {
        Content content = item.content();
        String expected = expectedInPlaceOf(content);
        if (expected != null) {
            return new InvalidItemException(
                    index, Names.of(content.kind()), "the item is " + ContentShape.of(content) + ", but " + expected);
        }
        if (needsTime && item.attributes().time() == null) {
            return new InvalidItemException(index, "time", "the item has no time, and an event-time window needs one");
        }
        double weight = item.attributes().weight();
        sawWeights |= weight != 1;
        if (weight > Math.max(1, LogDet.MAX_SIGNAL_TO_NOISE * settings.sigma)
                && EngineFactory.objectiveFor(settings, ContentShape.of(content)) == ObjectiveType.LOG_DET) {
            return new InvalidItemException(
                    index,
                    "weight",
                    "weight is " + weight + "; it must be at most a million times sigma, which is " + settings.sigma);
        }
        return null;
    }

    private @Nullable String expectedInPlaceOf(Content content) {
        if (shape != null) {
            return shape.fits(content) ? null : "the stream's first item was " + shape;
        }
        if (content instanceof Vector) {
            ObjectiveType objective = EngineFactory.objectiveFor(settings, ContentShape.of(content));
            return objective.usesKernel() ? null : "the " + objective + " objective takes tokens or text";
        }
        return settings.kernel == KernelType.RBF ? "the rbf kernel takes vectors" : null;
    }
}
