package io.winnow.cli.compare.trial;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A run beside the runs at the same k and W that it is judged against. A figure without its yardstick is NaN. */
public record Result(
        Run run, Run greedy, @Nullable Run sieve, @Nullable Run random) {
    /** Values that differ by less than this part are the same picks, summed in another order. */
    private static final double ROUNDING = 1e-9;

    public Trial trial() {
        return run.trial();
    }

    /** The value over Greedy's in one window. Where nothing is worth anything, every answer is as good. */
    public double quality(int window) {
        double yardstick = greedy.values().get(window);
        return yardstick == 0 ? 1 : run.values().get(window) / yardstick;
    }

    public double meanQuality() {
        return qualities().average().orElseThrow();
    }

    public double worstQuality() {
        return qualities().min().orElseThrow();
    }

    /** The part of the windows in which a random sample was worth more. */
    public double belowRandom() {
        Run sample = random;
        if (sample == null || sample.trial().equals(trial())) {
            return Double.NaN;
        }
        long lost = windows()
                .filter(i -> run.values().get(i) < sample.values().get(i) * (1 - ROUNDING))
                .count();
        return (double) lost / run.values().size();
    }

    public double relativeCalls() {
        return sieve == null ? Double.NaN : run.callsPerItem() / sieve.callsPerItem();
    }

    public double relativeHeld() {
        return sieve == null ? Double.NaN : (double) run.peakHeld() / sieve.peakHeld();
    }

    private DoubleStream qualities() {
        return windows().mapToDouble(this::quality);
    }

    private IntStream windows() {
        return IntStream.range(0, run.values().size());
    }
}
