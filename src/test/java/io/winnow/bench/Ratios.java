package io.winnow.bench;

import io.winnow.core.Algorithm;
import io.winnow.core.Settings;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Times the library beside the released one, the bare pass, and itself without a budget. The two sides of a ratio take
 * turns in one JVM and are timed by their thread's CPU time, so a busy machine slows both alike.
 *
 * <p>The arguments are a file of vectors, or "generated", and any of: queries, ingest, large, budget.
 */
public final class Ratios {
    private static final Path RELEASE = Path.of("src/test/resources/released/library.jar");
    private static final double SECONDS = Double.parseDouble(System.getProperty("seconds", "4"));
    private static final int WINDOW = 100_000;

    private final String file;
    private final List<Item> items;

    private Ratios(String file) {
        this.file = file;
        items = Workload.of(file, Feed.DISTINCT);
    }

    public static void main(String[] arguments) throws Exception {
        Ratios ratios = new Ratios(arguments.length == 0 ? Workload.GENERATED : arguments[0]);
        List<String> rows = arguments.length > 1
                ? List.of(arguments).subList(1, arguments.length)
                : List.of("queries", "ingest", "large", "budget");
        for (String row : rows) {
            for (int k : row.equals("large") ? List.of(100, 300) : List.of(5, 20)) {
                ratios.measure(row, k);
            }
        }
    }

    private void measure(String row, int k) throws Exception {
        switch (row) {
            case "queries" -> againstRelease("W = 2,000, a summary every 100 items", k, 2_000, 20, 100, 20_000);
            case "large" -> againstRelease("ingest", k, WINDOW, 1_000, 0, 50_000);
            case "ingest" -> {
                againstRelease("ingest", k, WINDOW, 1_000, 0, WINDOW);
                againstBarePass(k);
            }
            case "budget" -> {
                againstNoBudget(Algorithm.WINNOW, k, WINDOW);
                againstNoBudget(Algorithm.SW_RD, k, 5_000);
            }
            default -> throw new IllegalArgumentException(row + " is none of queries, ingest, large and budget");
        }
    }

    private void againstRelease(String name, int k, int window, int batch, int itemsPerQuery, int lap)
            throws Exception {
        double[][] rows = items.stream().map(item -> item.vector().toArray()).toArray(double[][]::new);
        List<URL> path = new ArrayList<>(List.of(RELEASE.toUri().toURL()));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader release =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Runnable released = (Runnable) release.loadClass(Scenario.class.getName())
                    .getConstructors()[0]
                    .newInstance(rows, k, window, batch, itemsPerQuery, lap);
            print(name, k, lap, new Scenario(rows, k, window, batch, itemsPerQuery, lap), "the release", released);
        }
    }

    private void againstBarePass(int k) {
        BarePassBenchmark bare = new BarePassBenchmark();
        bare.file = file;
        bare.k = k;
        bare.layOut();
        int blocks = 500;
        int lap = blocks * BarePassBenchmark.BLOCK;
        Runnable passes = () -> IntStream.range(0, blocks).forEach(block -> bare.barePass());
        print(
                "ingest",
                k,
                lap,
                new Scenario(items, settings(Algorithm.WINNOW, k).build(), 1_000, 0, lap),
                "the bare pass",
                passes);
    }

    /** Costs are from 1/2 to 2, and the budget, without k, allows about k of the cheapest. */
    private void againstNoBudget(Algorithm algorithm, int k, int lap) {
        Random random = new Random(1);
        List<Item> priced = items.stream()
                .map(item -> Item.of(item.content(), Attributes.NONE.withCost(random.nextDouble(0.5, 2))))
                .toList();
        Settings.Builder budgeted = Settings.builder()
                .algorithm(algorithm)
                .window(Window.items(lap))
                .budget(0.55 * k);
        if (items.get(0).content() instanceof Vector) {
            budgeted.bandwidth(Workload.BANDWIDTH);
        }
        print(
                algorithm + " under a budget",
                k,
                lap,
                new Scenario(priced, budgeted.build(), 1_000, 0, lap),
                "without one",
                new Scenario(
                        priced, settings(algorithm, k).window(Window.items(lap)).build(), 1_000, 0, lap));
    }

    private Settings.Builder settings(Algorithm algorithm, int k) {
        return Workload.settings(items.get(0), algorithm, k).window(Window.items(WINDOW));
    }

    /** The first half of the laps warms up, and the medians of the rest count. */
    private static void print(String name, int k, int lap, Runnable ours, String yardstick, Runnable theirs) {
        List<Double> ourLaps = new ArrayList<>();
        List<Double> theirLaps = new ArrayList<>();
        for (double spent = 0; spent < SECONDS || ourLaps.size() < 2; ) {
            ourLaps.add(seconds(ours));
            theirLaps.add(seconds(theirs));
            spent += ourLaps.get(ourLaps.size() - 1) + theirLaps.get(theirLaps.size() - 1);
        }
        double our = lateMedian(ourLaps);
        double their = lateMedian(theirLaps);
        System.out.printf(
                Locale.ROOT,
                "%s, k = %d: %,.0f items/s; %s %,.0f; ratio %.3f%n",
                name,
                k,
                lap / our,
                yardstick,
                lap / their,
                their / our);
    }

    private static double seconds(Runnable lap) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        lap.run();
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    }

    private static double lateMedian(List<Double> laps) {
        List<Double> late = laps.stream().skip(laps.size() / 2).sorted().toList();
        return late.get(late.size() / 2);
    }
}
