package io.winnow.bench;

import io.winnow.core.fixture.Logs;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Times {@code ./winnow digest} on a million lines that are all different, and on as many that are full of hexadecimal
 * ids, against usual ones. Then it pipes ten million lines, one of 50 MB, through a heap of 128 MB.
 *
 * <p>Its arguments are the logs that give the usual lines.
 */
public final class HardLines {
    private static final int LINES = 1_000_000;
    private static final String TIME = "2026-03-04 10:00:00 ";

    private HardLines() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<String> real = new ArrayList<>();
        for (String log : arguments) {
            real.addAll(Files.readAllLines(Path.of(log)));
        }
        Random random = new Random(1);
        Supplier<String> hex = () -> HexFormat.of().toHexDigits(random.nextLong());
        Path file = Files.createTempFile("lines", ".log");
        try {
            double different = seconds(file, () -> TIME + "INFO " + Logs.phrase(random) + " " + Logs.phrase(random));
            double ids = seconds(
                    file,
                    () -> TIME + "INFO request " + hex.get() + hex.get() + " of span " + hex.get() + " was served by "
                            + hex.get());
            double usual = seconds(file, () -> real.get(random.nextInt(real.size())));
            System.out.printf(
                    "usual lines: %.2f s%nall different: %.2f times that%nhexadecimal ids: %.2f times that%n",
                    usual, different / usual, ids / usual);
            System.out.printf("ten million in 128 MB: %.1f times that%n", secondsInSmallHeap(file) / usual);
        } finally {
            Files.delete(file);
        }
    }

    private static double seconds(Path file, Supplier<String> lines) throws IOException, InterruptedException {
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            for (int line = 0; line < LINES; line++) {
                out.write(lines.get() + "\n");
            }
        }
        long start = System.nanoTime();
        return secondsToEnd(command("./winnow", "digest", file.toString()).start(), start);
    }

    private static double secondsInSmallHeap(Path file) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process digest = command("java", "-Xmx128m", "-XX:+UseSerialGC", "-jar", "target/winnow.jar", "digest")
                .start();
        try (OutputStream in = digest.getOutputStream()) {
            for (int copy = 0; copy < 10; copy++) {
                Files.copy(file, in);
                if (copy == 4) {
                    in.write(("a long line ".repeat(50_000_000 / 12) + "\n").getBytes(StandardCharsets.UTF_8));
                }
            }
        }
        return secondsToEnd(digest, start);
    }

    private static ProcessBuilder command(String... words) {
        return new ProcessBuilder(words)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    private static double secondsToEnd(Process process, long start) throws InterruptedException {
        if (process.waitFor() != 0) {
            throw new IllegalStateException("the digest failed with status " + process.exitValue());
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
