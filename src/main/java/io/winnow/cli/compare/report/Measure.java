package io.winnow.cli.compare.report;

import io.winnow.cli.compare.trial.NumberFormats;
import io.winnow.cli.compare.trial.Result;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * A column of the terminal's table, the report's table and the CSV.
 *
 * @param key its name in the CSV
 * @param heading its name in the tables
 */
record Measure(
        String key, String heading, String meaning, ToDoubleFunction<Result> value, DoubleFunction<String> format) {
    static final List<Measure> ALL = List.of(
            new Measure(
                    "mean_vs_greedy",
                    "mean",
                    "value over greedy's in the same window, averaged over the windows",
                    Result::meanQuality,
                    value -> NumberFormats.fixed(value, 3)),
            new Measure(
                    "worst_vs_greedy",
                    "worst",
                    "the same, in the worst window",
                    Result::worstQuality,
                    value -> NumberFormats.fixed(value, 3)),
            new Measure(
                    "below_random",
                    "<random",
                    "windows in which random did better",
                    Result::belowRandom,
                    NumberFormats::percent),
            new Measure(
                    "calls_per_item",
                    "calls",
                    "oracle calls per item in updates; for greedy and sieve-stream, one query's per item of its window",
                    result -> result.run().callsPerItem(),
                    NumberFormats::rough),
            new Measure(
                    "calls_vs_sieve",
                    "/sieve",
                    "calls over sieve-stream's",
                    Result::relativeCalls,
                    NumberFormats::rough),
            new Measure(
                    "peak_held",
                    "held",
                    "peak distinct items held; for sieve-stream, those in its sets, without the stored window",
                    result -> result.run().peakHeld(),
                    value -> NumberFormats.fixed(value, 0)),
            new Measure(
                    "held_vs_sieve", "/sieve", "held over sieve-stream's", Result::relativeHeld, NumberFormats::rough),
            new Measure(
                    "calls_per_query",
                    "calls/query",
                    "oracle calls in a query",
                    result -> result.run().callsPerQuery(),
                    value -> NumberFormats.fixed(value, 0)),
            new Measure(
                    "micros_per_item",
                    "us/item",
                    "microseconds to add an item: a rough guide, from one pass with no warm-up",
                    result -> result.run().microsPerItem(),
                    NumberFormats::rough),
            new Measure(
                    "millis_per_query",
                    "ms/query",
                    "milliseconds for a query, as rough",
                    result -> result.run().millisPerQuery(),
                    NumberFormats::rough));

    /** This measure of a result, for people. */
    String shown(Result result) {
        return format.apply(value.applyAsDouble(result));
    }
}
