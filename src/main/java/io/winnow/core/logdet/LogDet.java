package io.winnow.core.logdet;

import io.winnow.core.kernel.Kernel;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Objective;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import java.util.List;

/**
 * ½ ln det(I + σ⁻² W K W), the informative vector machine of Lawrence, Seeger and Herbrich, with W the items' weights.
 *
 * <p>Departure from the paper: f is defined on distinct contents, each at its largest weight, so a copy gains nothing.
 *
 * <p>In the terms of Gaussian processes, an item's gain is ½ ln(1 + strength · variance): its <em>strength</em> is
 * (weight / σ)², and its <em>variance</em> is what the set leaves unexplained at its place. Gains are compared as that
 * product, which keeps its precision however small it is and needs no logarithm.
 */
public final class LogDet extends Objective {
    /** The most that weight / σ may be. Beyond it, the kernel's rounding errors would outweigh real gains. */
    public static final double MAX_SIGNAL_TO_NOISE = 1e6;

    private static final double LEAST_STRENGTH = 1e-250;

    final Solver solver;
    private final Kernel kernel;
    private final double sigma;
    private final Factor empty;
    private double lastStrength;
    private double lastValue;

    public LogDet(Kernel kernel, double sigma) {
        this.kernel = kernel;
        this.sigma = sigma;
        this.solver = new Solver(kernel);
        this.empty = new Factor(this);
    }

    @Override
    public Selection empty() {
        return empty;
    }

    @Override
    public double valueOf(Item item) {
        count(1);
        double strength = strength(item);
        if (strength != lastStrength) {
            lastStrength = strength;
            lastValue = gainOf(strength);
        }
        return lastValue;
    }

    @Override
    public double usualValue() {
        return gainOf((1 / sigma) * (1 / sigma));
    }

    @Override
    public boolean exceedsUsualValue(Item item) {
        return item.attributes().weight() > 1;
    }

    @Override
    public boolean areCopies(Item a, Item b) {
        return super.areCopies(a, b)
                && a.attributes().weight() == b.attributes().weight();
    }

    @Override
    public double bar(double gain) {
        return Math.max(Double.MIN_VALUE, StrictMath.expm1(2 * gain));
    }

    @Override
    public Pool pool(List<Item> items) {
        return layOut(items);
    }

    LogDetPool layOut(List<Item> items) {
        return new LogDetPool(this, kernel, items);
    }

    double strength(Item item) {
        double signal = item.attributes().weight() / sigma;
        double strength = signal * signal;
        return strength < LEAST_STRENGTH || kernel.isBlank(item) ? 0 : strength;
    }

    static double scaleOfRow(double strength, double variance) {
        return Math.sqrt(strength / (1 + strength * variance));
    }

    static double gainOf(double product) {
        return StrictMath.log1p(product) / 2;
    }

    /** Whether the gain is positive and at least so much. The logarithm is taken only in a close call. */
    static boolean gainReaches(double product, double gain) {
        // ln(1 + x) is at least 2x / (2 + x).
        return mayGain(product, gain) && (product >= gain * (2 + product) || gainOf(product) >= gain);
    }

    /** False only if the gain is 0 or below so much, since ln(1 + x) is at most x(6 + x) / (6 + 4x). */
    static boolean mayGain(double product, double gain) {
        return product > 0 && product * (6 + product) >= gain * (12 + 8 * product);
    }
}
