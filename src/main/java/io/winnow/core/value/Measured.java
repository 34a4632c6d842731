package io.winnow.core.value;

import io.winnow.core.model.Digest;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The distribution of the numbers at one place of a pattern. Immutable. */
public final class Measured {
    /** By Chernoff's bound, chance reaches this log-likelihood ratio in under one test in a million. */
    public static final double EVIDENCE = 14;

    /** Fewer lines cannot show a shift beyond chance. */
    public static final int FEWEST_TO_SHIFT = 20;

    private static final double[] LATELY = {63 / 64.0, 15 / 16.0, 3 / 4.0, 1 / 2.0};
    private static final double FOLD = 2;
    private static final int FEWEST = 8;
    // A median between two modes jumps when they trade a few lines, and a clock's 1 ms becomes 2 by rounding.
    private static final double LEAST_SHARE_MOVED = 0.2;
    private static final double LEAST_WHOLE_STEP = 3;
    private static final int STRETCHES = 16;
    private static final MathContext DIGITS = new MathContext(12);

    private final int place;
    private final Unit unit;
    // By value.
    private final List<Point> points;
    private final double lines;

    /** @param position in the window, from 0 to 1 */
    private record Point(double value, double weight, double position) {}

    /** Says where in the window a line lies, from 0 to 1. */
    public interface Axis {
        double position(long seq, long time);
    }

    /** Some readings, and how to place them. */
    public record Source(Readings readings, Axis axis) {}

    private Measured(int place, Unit unit, List<Point> points) {
        this.place = place;
        this.unit = unit;
        this.points = points;
        double sum = 0;
        for (Point point : points) {
            sum += point.weight;
        }
        lines = sum;
    }

    /** Where the sources disagree on the unit, those of the largest one's. There must be one at least. */
    public static Measured of(int place, List<Source> sources) {
        Unit unit = Collections.max(sources, Comparator.comparingInt(source -> source.readings.size())).readings.unit;
        List<Point> points = new ArrayList<>();
        for (Source source : sources) {
            Readings readings = source.readings;
            for (int row = 0; row < readings.size() && readings.unit == unit; row++) {
                points.add(new Point(
                        readings.value(row),
                        (double) readings.weight(row),
                        source.axis.position(readings.seq(row), readings.time(row))));
            }
        }
        points.sort((a, b) ->
                a.value != b.value ? Double.compare(a.value, b.value) : Double.compare(a.position, b.position));
        return new Measured(place, unit, points);
    }

    /** Which {@code <*>} it is, from 1. */
    public int place() {
        return place;
    }

    public @Nullable String unit() {
        return unit.symbol;
    }

    /** About how many lines have a number here. */
    public double lines() {
        return lines;
    }

    /** How many lines of a uniform sample would say as much (Kish, 1965). */
    public double size() {
        double squares = 0;
        for (Point point : points) {
            squares += point.weight * point.weight;
        }
        return squares == 0 ? 0 : lines * lines / squares;
    }

    public double median() {
        return quantile(0.5);
    }

    /** The least number that this share of the lines do not exceed. */
    public double quantile(double share) {
        double reached = 0;
        for (Point point : points) {
            reached += point.weight;
            if (point.weight > 0 && reached >= share * lines) {
                return rounded(point.value);
            }
        }
        return max();
    }

    private double max() {
        return points.isEmpty() ? 0 : rounded(points.get(points.size() - 1).value);
    }

    /** A reading has lost its last bits. */
    private static double rounded(double value) {
        return value == Math.rint(value)
                ? value
                : new BigDecimal(value).round(DIGITS).doubleValue();
    }

    public double shareAbove(double value) {
        double above = 0;
        for (Point point : points) {
            above += point.value > value ? point.weight : 0;
        }
        return above / lines;
    }

    /** Whether all lines have one number. */
    public boolean isConstant() {
        return points.isEmpty() || points.get(0).value == points.get(points.size() - 1).value;
    }

    /** Whether it is a counter or a clock, which measures nothing: a larger number is nearly always a later one. */
    public boolean onlyGrows() {
        int steps = 0;
        int later = 0;
        Point before = null;
        for (Point point : points) {
            if (point.weight > 0) {
                boolean isStep = before != null && point.value > before.value;
                steps += isStep ? 1 : 0;
                later += before != null && isStep && point.position >= before.position ? 1 : 0;
                before = point;
            }
        }
        return steps >= FEWEST && later >= 0.9 * steps;
    }

    /** What a digest shows, for a group that has at least so many lines. */
    public Digest.Measurement figures(long fewestLines) {
        long sample = points.stream().filter(point -> point.weight > 0).count();
        boolean isAll = sample >= fewestLines && sample == (long) lines;
        return new Digest.Measurement(place, unit(), median(), quantile(0.99), max(), isAll ? 0 : sample, shift());
    }

    /**
     * The evidence that the median has doubled or halved, or 0 if it has not. It is the log-likelihood ratio of a
     * median test, on the shares above a value between the two medians.
     */
    public double shiftTo(Measured later) {
        double one = size();
        double other = later.size();
        if (one < FEWEST || other < FEWEST || unit != later.unit) {
            return 0;
        }
        double low = Math.min(median(), later.median());
        double high = Math.max(median(), later.median());
        boolean isRounding = low == Math.rint(low) && high == Math.rint(high) && high - low < LEAST_WHOLE_STEP;
        if (low < 0 || high < FOLD * low || isRounding) {
            return 0;
        }
        double before = shareAbove(between(later));
        double after = later.shareAbove(between(later));
        double both = (before * one + after * other) / (one + other);
        return Math.abs(after - before) < LEAST_SHARE_MOVED
                ? 0
                : one * divergence(before, both) + other * divergence(after, both);
    }

    private double between(Measured other) {
        double product = median() * other.median();
        return product > 0 ? Math.sqrt(product) : (median() + other.median()) / 2;
    }

    private static double divergence(double share, double usual) {
        return (share <= 0 ? 0 : share * StrictMath.log(share / usual))
                + (share >= 1 ? 0 : (1 - share) * StrictMath.log((1 - share) / (1 - usual)));
    }

    /** How the numbers have lately shifted, if they have. */
    public Digest.@Nullable Shift shift() {
        // Most places never stray far enough for a shift to be looked for.
        for (int i = 0;
                i < LATELY.length && lines >= FEWEST_TO_SHIFT && max() >= FOLD * points.get(0).value && !isConstant();
                i++) {
            if (hasShiftedAt(LATELY[i])) {
                return new Digest.Shift(
                        part(LATELY[i], false).median(), part(LATELY[i], true).median());
            }
        }
        return null;
    }

    /** Whether the numbers from this position on have shifted, and not merely swung as they often did before. */
    boolean hasShiftedAt(double position) {
        Measured earlier = part(position, false);
        Measured recent = part(position, true);
        return earlier.shiftTo(recent) > EVIDENCE
                && !earlier.oftenCrossed(earlier.between(recent), recent.median() > earlier.median(), position);
    }

    private Measured part(double position, boolean newer) {
        List<Point> part = new ArrayList<>();
        for (Point point : points) {
            if ((point.position >= position) == newer) {
                part.add(point);
            }
        }
        return new Measured(place, unit, part);
    }

    /** Whether several stretches had their median across this value. Those at the end are the shift's own beginning. */
    private boolean oftenCrossed(double value, boolean upward, double end) {
        double[] across = new double[STRETCHES];
        int[] sizes = new int[STRETCHES];
        for (Point point : points) {
            int stretch = (int) Math.max(0, Math.min(STRETCHES - 1, STRETCHES * point.position / end));
            across[stretch] += (point.value > value) == upward ? point.weight : -point.weight;
            sizes[stretch]++;
        }
        int usual = 0;
        int crossed = 0;
        for (int stretch = STRETCHES - 1; stretch >= 0; stretch--) {
            if (sizes[stretch] >= FEWEST || across[stretch] < 0) {
                usual += across[stretch] <= 0 ? 1 : 0;
                crossed += across[stretch] > 0 && usual > 0 ? 1 : 0;
            }
        }
        return 4 * crossed > usual;
    }
}
