package io.winnow.bench;

import io.winnow.core.Algorithm;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the benchmarks in pairs and prints each ratio. The arguments are a file, or "generated", and
 * values of k. With {@code brief} first, it measures only winnow's ingest and query.
 */
public final class CoreCosts {
    private static final int SMALL = 100_000;
    private static final int LARGE = 10_000_000;
    private static final String SCALAR = "-XX:-UseSuperWord";

    /** The stamped Item that a summarizer makes of each that it is given, with compressed pointers. */
    private static final int ITEM_BYTES = 40;

    private final String file;
    private final String k;

    private CoreCosts(String file, String k) {
        this.file = file;
        this.k = k;
    }

    public static void main(String[] arguments) throws RunnerException {
        Deque<String> rest = new ArrayDeque<>(List.of(arguments));
        boolean brief = rest.remove("brief");
        String file = rest.isEmpty() ? Workload.GENERATED : rest.removeFirst();
        for (String k : rest.isEmpty() ? List.of("5", "20") : rest) {
            System.out.printf("%n%s, k = %s%n", file, k);
            new CoreCosts(file, k).measure(brief);
        }
    }

    private void measure(boolean brief) throws RunnerException {
        RunResult first =
                run(options("IngestBenchmark", Algorithm.WINNOW, SMALL).addProfiler(GCProfiler.class));
        double ingest = first.getPrimaryResult().getScore();
        double allocated = first.getSecondaryResults().get("gc.alloc.rate.norm").getScore() - ITEM_BYTES;
        double query = nanos("QueryBenchmark.changed", Algorithm.WINNOW, SMALL);
        print("ingest: %,.0f items/s; %,.0f bytes allocated beyond each Item", 1e9 / ingest, allocated);
        print("query: %.3f ms", query / 1e6);
        if (brief) {
            return;
        }
        double paper = nanos("IngestBenchmark", Algorithm.SW_RD, SMALL);
        print("sw-rd: %,.0f items/s; winnow is %.1f times as fast", 1e9 / paper, paper / ingest);
        double greedy = nanos("QueryBenchmark.changed", Algorithm.GREEDY, SMALL);
        print("greedy's query: %.1f ms; winnow is %.1f times as fast", greedy / 1e6, greedy / query);
        print("query with nothing changed: %.0f ns", nanos("QueryBenchmark.unchanged", Algorithm.WINNOW, SMALL));

        double smallHeap = liveBytes(SMALL);
        double largeHeap = liveBytes(LARGE);
        print("live heap: %,.0f KiB; at W = 10,000,000, %,.0f KiB", smallHeap / 1024, largeHeap / 1024);
        print(
                "W = 10,000,000 against 100,000: ingest time %.2f, query time %.2f, heap %.2f",
                nanos("IngestBenchmark", Algorithm.WINNOW, LARGE) / ingest,
                nanos("QueryBenchmark.changed", Algorithm.WINNOW, LARGE) / query,
                largeHeap / smallHeap);
        print(
                "with " + SCALAR + ", ingest takes %.1f times as long",
                nanos("IngestBenchmark", Algorithm.WINNOW, SMALL, SCALAR) / ingest);
    }

    private double nanos(String benchmark, Algorithm algorithm, int window, String... flags) throws RunnerException {
        return run(options(benchmark, algorithm, window).jvmArgsAppend(flags))
                .getPrimaryResult()
                .getScore();
    }

    private double liveBytes(int window) throws RunnerException {
        return run(select("HeapBenchmark", Algorithm.WINNOW, window))
                .getSecondaryResults()
                .get("liveBytes")
                .getScore();
    }

    private ChainedOptionsBuilder options(String benchmark, Algorithm algorithm, int window) {
        return select(benchmark, algorithm, window)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .warmupIterations(Integer.getInteger("warmups", 5))
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(Integer.getInteger("iterations", 4))
                .measurementTime(TimeValue.seconds(1));
    }

    private ChainedOptionsBuilder select(String benchmark, Algorithm algorithm, int window) {
        return new OptionsBuilder()
                .include("bench\\." + benchmark)
                .param("file", file)
                .param("k", k)
                .param("algorithm", algorithm.name())
                .param("window", String.valueOf(window))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    private static RunResult run(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.build()).runSingle();
    }

    private static void print(String format, Object... figures) {
        System.out.println("  " + String.format(Locale.ROOT, format, figures));
    }
}
