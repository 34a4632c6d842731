package io.winnow.bench;

import io.winnow.core.Settings;
import io.winnow.core.Summarizer;
import io.winnow.core.fixture.Logs;
import io.winnow.core.model.Item;
import io.winnow.core.model.Window;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Times a digest beside a summary of the same window, and shows how time and memory grow with the lines, the kinds and
 * the window. Times are the thread's CPU time. The argument is a file of vectors; without one they are generated.
 */
public final class DigestRatios {
    private static final int QUERIES = 1000;
    private static final int BATCH = 100;
    private static final int DISTINCT_LINES = 200_000;

    private DigestRatios() {}

    public static void main(String[] arguments) {
        List<Item> vectors = Workload.of(arguments.length == 0 ? Workload.GENERATED : arguments[0], Feed.DISTINCT);
        againstSummary("1,000 kinds of line", Logs.items(lines(1000)), 10_000);
        againstSummary("1,000 kinds of line", Logs.items(lines(1000)), 100_000);
        againstSummary("vectors", vectors, 100_000);
        // The first only warms up.
        for (int[] job : new int[][] {{1, 100, 1}, {1, 100, 1}, {10, 100, 1}, {1, 1000, 1}, {10, 100, 10}}) {
            grow(job[0] * 1_000_000, job[1], job[2] * 100_000);
        }
    }

    private static List<String> lines(int kinds) {
        return Logs.steady(new Random(1), DISTINCT_LINES, kinds).stream()
                .map(line -> "2026-03-04 10:00:00 " + line)
                .toList();
    }

    private static void againstSummary(String name, List<Item> items, int window) {
        Summarizer summarizer = Summarizer.create(
                Settings.builder().k(20).window(Window.items(window)).build());
        summarizer.add(items.subList(0, window));
        double[] digests = new double[QUERIES];
        double[] summaries = new double[QUERIES];
        for (int query = 0; query < QUERIES; query++) {
            int from = (window + query * BATCH) % items.size();
            summarizer.add(items.subList(from, Math.min(items.size(), from + BATCH)));
            digests[query] = millis(summarizer::digest);
            summaries[query] = millis(summarizer::summary);
        }
        System.out.printf(
                Locale.ROOT,
                "%s, W = %,d: a digest %.2f ms; a summary at k = 20 %.2f ms; ratio %.1f%n",
                name,
                window,
                lateMedian(digests),
                lateMedian(summaries),
                lateMedian(digests) / lateMedian(summaries));
    }

    private static void grow(int count, int kinds, int window) {
        List<String> lines = lines(kinds);
        Summarizer summarizer = Summarizer.create(
                Settings.builder().window(Window.items(window)).build());
        double ingest = millis(() -> {
            for (int added = 0; added < count; added += Feed.BATCH) {
                summarizer.add(Logs.items(lines.subList(added % DISTINCT_LINES, added % DISTINCT_LINES + Feed.BATCH)));
            }
        });
        double[] digests = Stream.generate(() -> millis(summarizer::digest))
                .limit(100)
                .mapToDouble(Double::doubleValue)
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "%,d lines of %,d kinds, W = %,d: ingest %,.0f ms; a digest %.2f ms; charged %.1f MiB%n",
                count,
                kinds,
                window,
                ingest,
                lateMedian(digests),
                summarizer.bytes() / 1048576.0);
    }

    private static double millis(Runnable work) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        work.run();
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6;
    }

    /** The first half warms up. */
    private static double lateMedian(double[] laps) {
        return Arrays.stream(laps, laps.length / 2, laps.length).sorted().toArray()[laps.length / 4];
    }
}
