package io.winnow.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/**
 * Times {@code winnow excerpt} beside {@code winnow digest} on a million lines, and then pipes a gigabyte to it in a
 * heap of 128 MB. The argument is a log, which is repeated to those sizes.
 */
public final class ExcerptRatios {
    private static final int LAPS = 3;

    private ExcerptRatios() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        byte[] log = Files.readAllBytes(Path.of(arguments[0]));
        long lines = 0;
        for (byte b : log) {
            lines += b == '\n' ? 1 : 0;
        }
        Path million = Files.createTempFile("million", ".log");
        try {
            repeat(log, Math.max(1, 1_000_000 / lines), Files.newOutputStream(million));
            double[] digest = new double[LAPS];
            double[] excerpt = new double[LAPS];
            for (int lap = 0; lap < LAPS; lap++) {
                digest[lap] = seconds(winnow("digest", million.toString()), log, 0);
                excerpt[lap] = seconds(winnow("excerpt", million.toString()), log, 0);
            }
            Arrays.sort(digest);
            Arrays.sort(excerpt);
            System.out.printf(
                    Locale.ROOT,
                    "a million lines: digest %.2f s, excerpt %.2f s; the excerpt has %.2f of the digest's speed%n",
                    digest[LAPS / 2],
                    excerpt[LAPS / 2],
                    digest[LAPS / 2] / excerpt[LAPS / 2]);
        } finally {
            Files.delete(million);
        }
        ProcessBuilder small = winnow("excerpt", "-");
        small.environment().put("JAVA_OPTS", "-Xmx128m");
        System.out.printf(
                Locale.ROOT,
                "a gigabyte from a pipe, in 128 MB: %.1f s%n",
                seconds(small, log, (1L << 30) / log.length + 1));
    }

    private static ProcessBuilder winnow(String command, String file) {
        return new ProcessBuilder("./winnow", command, file)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.INHERIT);
    }

    private static double seconds(ProcessBuilder command, byte[] input, long copies)
            throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = command.start();
        repeat(input, copies, process.getOutputStream());
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command.command() + " failed");
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static void repeat(byte[] bytes, long copies, OutputStream out) throws IOException {
        try (out) {
            for (long i = 0; i < copies; i++) {
                out.write(bytes);
            }
        }
    }
}
