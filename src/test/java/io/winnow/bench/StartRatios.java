package io.winnow.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Times the digest of a short log, start included, beside another build's. The arguments are that build's launcher,
 * with its archive prepared, and a log of about 2,000 lines.
 */
public final class StartRatios {
    private static final int LAPS = 11;

    private StartRatios() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<List<String>> commands = List.of(
                List.of(arguments[0], "digest", arguments[1]),
                List.of("./winnow", "digest", arguments[1]),
                List.of("java", "-jar", "target/winnow-cli.jar", "digest", arguments[1]));
        double[][] seconds = new double[commands.size()][LAPS];
        for (int lap = 0; lap < LAPS; lap++) {
            for (int i = 0; i < commands.size(); i++) {
                seconds[i][lap] = time(commands.get(i));
            }
        }
        Arrays.stream(seconds).forEach(Arrays::sort);
        for (int i = 0; i < commands.size(); i++) {
            double median = seconds[i][LAPS / 2];
            System.out.printf(
                    Locale.ROOT, "%s: %.3f s; ratio %.2f%n", commands.get(i), median, median / seconds[0][LAPS / 2]);
        }
    }

    private static double time(List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command + " failed");
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
