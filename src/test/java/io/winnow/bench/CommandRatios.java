package io.winnow.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.PackagedService;
import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;
import org.springframework.util.FileSystemUtils;

/**
 * Times whole commands, start included: a digest of a million lines beside the pipeline that people type instead, and
 * the service's launch. Given lnav and a log that it knows, it also times both on that log, repeated to as many lines.
 */
public final class CommandRatios {
    private static final int LAPS = 3;
    private static final int LINES = 1_000_000;
    private static final String PIPELINE =
            "LC_ALL=C; export LC_ALL; sed 's/[0-9][0-9]*/0/g' \"$0\" | sort | uniq -c | sort -rn";
    private static final String LNAV_QUERY =
            ";SELECT log_msg_format, count(*) FROM all_logs GROUP BY 1 ORDER BY 2 DESC";
    private static final String JAR = "target/winnow.jar";

    private CommandRatios() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory("winnow");
        try {
            String log = writeLog(folder.resolve("million.log")).toString();
            Map<String, Callable<Double>> digests = new LinkedHashMap<>();
            digests.put("sed | sort | uniq", () -> untilExit("sh", "-c", PIPELINE, log));
            digests.put("winnow digest", () -> untilExit("./winnow", "digest", log));
            digests.put("java -jar winnow.jar digest", () -> untilExit("java", "-jar", JAR, "digest", log));
            compare(digests);

            Map<String, Callable<Double>> launches = new LinkedHashMap<>();
            launches.put("ready, winnow", () -> untilReady(folder, "./winnow"));
            launches.put("ready, java -jar winnow.jar", () -> untilReady(folder, "java", "-jar", JAR));
            compare(launches);

            if (arguments.length == 2) {
                besideLnav(arguments[0], Files.readAllLines(Path.of(arguments[1])), folder.resolve("one-format.log"));
            }
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    /** lnav reads one format in a file, and so is not given the shuffled logs. */
    private static void besideLnav(String lnav, List<String> lines, Path file)
            throws IOException, InterruptedException {
        for (int written = 0; written < LINES; written += lines.size()) {
            Files.write(file, lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        }
        double ours = untilExit("./winnow", "digest", file.toString());
        double theirs = untilExit(lnav, "-n", "-c", LNAV_QUERY, file.toString());
        System.out.printf(
                Locale.ROOT, "one format: winnow %.2f s, lnav %.2f s; ratio %.2f%n", ours, theirs, theirs / ours);
    }

    private static Path writeLog(Path file) throws IOException {
        HttpLoad load = HttpLoad.named("lines");
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int body = 0; body < LINES / load.itemsPerBody(); body++) {
                out.write(load.bodies().get(body % load.bodies().size()));
                out.write('\n');
            }
        }
        return file;
    }

    /** The commands take turns. Each ratio is of median times, to the first command's. */
    private static void compare(Map<String, Callable<Double>> commands) throws Exception {
        Map<String, List<Double>> laps = new LinkedHashMap<>();
        for (int lap = 0; lap < LAPS; lap++) {
            for (var command : commands.entrySet()) {
                laps.computeIfAbsent(command.getKey(), name -> new ArrayList<>())
                        .add(command.getValue().call());
            }
        }
        double first = median(laps.values().iterator().next());
        laps.forEach((name, seconds) -> System.out.printf(
                Locale.ROOT, "%s: %.2f s; ratio %.2f%n", name, median(seconds), median(seconds) / first));
    }

    private static double median(List<Double> laps) {
        return laps.stream().sorted().toList().get(laps.size() / 2);
    }

    private static double untilExit(String... command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        assertThat(launch(List.of(command)).waitFor()).as(command[0]).isZero();
        return (System.nanoTime() - start) / 1e9;
    }

    private static double untilReady(Path folder, String... program) throws IOException, InterruptedException {
        int port = PackagedService.freePort();
        List<String> command = new ArrayList<>(List.of(program));
        command.addAll(List.of("--server.port=" + port, "--winnow.data-dir=" + folder.resolve("data-" + port)));
        URL readiness = new URL("http://127.0.0.1:" + port + "/actuator/health/readiness");
        long start = System.nanoTime();
        Process service = launch(command);
        try {
            Awaitility.await()
                    .atMost(1, TimeUnit.MINUTES)
                    .pollInterval(20, TimeUnit.MILLISECONDS)
                    .ignoreExceptions()
                    .until(() -> ((HttpURLConnection) readiness.openConnection()).getResponseCode() == 200);
            return (System.nanoTime() - start) / 1e9;
        } finally {
            service.destroy();
            service.waitFor();
        }
    }

    private static Process launch(List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }
}
