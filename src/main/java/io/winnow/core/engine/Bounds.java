package io.winnow.core.engine;

import io.winnow.core.offline.Ceiling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is proven about a set's value.
 *
 * @param ratio the least value / optimum in the worst case, or 0
 * @param limit the least of the bounds on the optimum, or infinity
 */
public record Bounds(double value, double ratio, double limit) {
    public static final String NONE_FOR_EXEMPLAR =
            "guarantee and upperBound are null, since the exemplar objective's value is an estimate from a sample.";
    private static final String NONE_FOR_OLD_ITEMS = "guarantee and upperBound are null until the items that an"
            + " earlier release stored have left the window, since it kept no bound for them.";

    /** Nothing is proven yet. */
    public static Bounds of(double value) {
        return new Bounds(value, 0, Double.POSITIVE_INFINITY);
    }

    /** For the same set added up in another order, or a better one. */
    public Bounds withValue(double other) {
        return new Bounds(other, ratio, ratio == 1 ? other : limit);
    }

    public Bounds withRatio(double worstCase) {
        return worstCase > 0 ? new Bounds(value, worstCase, Math.min(limit, value / worstCase)) : this;
    }

    public Bounds withCeiling(@Nullable Ceiling ceiling) {
        return ceiling == null ? this : withLimit(ceiling.bound());
    }

    public Bounds withLimit(double bound) {
        return new Bounds(value, ratio, Math.min(limit, bound));
    }

    public @Nullable Double upperBound() {
        return Double.isInfinite(limit) ? null : Math.max(value, limit);
    }

    public @Nullable Double guarantee() {
        if (Double.isInfinite(limit)) {
            return null;
        }
        return value >= limit ? 1 : Math.max(ratio, value / limit);
    }

    /** Why the bounds are null, if they are. */
    List<String> warnings(Engine engine) {
        if (Double.isFinite(limit)) {
            return List.of();
        }
        return List.of(engine.follower().isEmpty() ? NONE_FOR_EXEMPLAR : NONE_FOR_OLD_ITEMS);
    }
}
