package io.winnow.cli.compare.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A scale, and the round values to mark on it.
 *
 * @param place gives a value's place along the axis, from 0 to 1
 */
record Axis(List<Double> ticks, DoubleUnaryOperator place) {
    private static final int MAX_INTERVALS = 6;
    private static final double MARGIN = 0.04;
    private static final double[] ROUND = {1, 2, 5};

    /** A linear axis that spans these values, with a small margin. */
    static Axis linear(DoubleStream values) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        double span = range.getMax() - range.getMin();
        boolean flat = span <= Math.abs(range.getMax()) * 1e-4;
        double margin = flat ? (range.getMax() == 0 ? 1 : Math.abs(range.getMax()) / 10) : span * MARGIN;
        double low = range.getMin() - margin;
        double high = range.getMax() + margin;
        double least = (high - low) / MAX_INTERVALS;
        double step = roundNumbers(least, least * 10).findFirst().orElseThrow();
        double first = Math.ceil(Math.max(low, 0) / step);
        List<Double> ticks = IntStream.rangeClosed(0, MAX_INTERVALS)
                .mapToObj(i -> (first + i) * step)
                .filter(tick -> tick <= high)
                .toList();
        return new Axis(ticks, value -> (value - low) / (high - low));
    }

    /** A logarithmic axis that spans these positive values, and 1. */
    static Axis logarithmic(DoubleStream values) {
        DoubleSummaryStatistics range =
                DoubleStream.concat(values, DoubleStream.of(1)).summaryStatistics();
        double low = range.getMin() / 1.4;
        double high = range.getMax() * 1.4;
        boolean decadesOnly = high / low > 2000;
        List<Double> ticks = roundNumbers(low, high)
                .filter(tick -> !decadesOnly || Math.abs(Math.IEEEremainder(Math.log10(tick), 1)) < 0.01)
                .boxed()
                .toList();
        return new Axis(ticks, value -> Math.log(value / low) / Math.log(high / low));
    }

    /** An axis with one even step for each distinct value. */
    static Axis steps(DoubleStream values) {
        List<Double> ticks = values.distinct().sorted().boxed().toList();
        return new Axis(ticks, value -> (ticks.indexOf(value) + 0.5) / ticks.size());
    }

    /** The numbers from low to high that are 1, 2 or 5 times a power of ten. */
    private static DoubleStream roundNumbers(double low, double high) {
        return IntStream.rangeClosed((int) Math.floor(Math.log10(low)), (int) Math.ceil(Math.log10(high)))
                .mapToDouble(exponent -> Math.pow(10, exponent))
                .flatMap(power -> DoubleStream.of(ROUND).map(digit -> digit * power))
                .filter(number -> number >= low && number <= high);
    }
}
