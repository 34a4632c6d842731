package io.winnow.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.testing.ApiClient;
import io.winnow.testing.PackagedService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.util.FileSystemUtils;

/**
 * Times questions over HTTP: on embeddings beside MMR in NumPy (if {@code python3} has it), and on a log beside
 * pushing that log. Each is timed on a quarter of the window too, to show how the cost grows.
 */
public final class QuestionRatios {
    private static final int DIMENSION = 384;
    private static final int LAPS = 100;
    private static final String MMR = """
            import sys, time, numpy as np
            x = np.random.default_rng(1).normal(size=(10000, 384)).astype(sys.argv[1])
            x /= np.linalg.norm(x, axis=1, keepdims=True)
            laps = []
            for query in x[:40]:
                start = time.perf_counter()
                relevance, nearest, picks = x @ query, np.zeros(len(x)), []
                while len(picks) < 8:
                    if picks:
                        nearest = np.maximum(nearest, x @ x[picks[-1]])
                    gain = 0.6 * relevance - 0.4 * nearest
                    gain[picks] = -np.inf
                    picks.append(gain.argmax())
                laps.append(time.perf_counter() - start)
            print(1000 * np.median(laps))
            """;

    private final ApiClient api;
    private final Random random = new Random(1);
    private final double[][] topics = new double[200][];

    private QuestionRatios(ApiClient api) {
        this.api = api;
        Arrays.setAll(topics, topic -> random.doubles(DIMENSION, -1, 1).toArray());
    }

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("winnow");
        try (PackagedService service =
                new PackagedService(folder).heap("1g").optimised().start()) {
            QuestionRatios ratios = new QuestionRatios(service.client());
            ratios.embeddings();
            ratios.lines();
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    private void embeddings() throws IOException {
        String path = "/v1/sessions/embeddings";
        api.put(path, "{\"retain\": true, \"objective\": {\"kernel\": \"cosine\"}}")
                .ok();
        for (int body = 0; body < 10; body++) {
            api.post(path + "/items", joined(1_000, i -> embedding())).ok();
        }
        // The server's way in and out takes some hundreds of requests to be compiled.
        IntStream.range(0, 6).forEach(round -> ask(path, lap -> "{\"last\": 300, \"query\": " + embedding() + "}"));
        double ours = ask(path, lap -> "{\"k\": 8, \"query\": " + embedding() + "}");
        double quarter = ask(path, lap -> "{\"k\": 8, \"last\": 2500, \"query\": " + embedding() + "}");
        print("8 of 10,000 embeddings: %.1f ms; of 2,500: %.1f ms", ours, quarter);
        CompletableFuture<Double> slow = CompletableFuture.supplyAsync(
                () -> millis(() -> api.post(path + "/summary", "{\"k\": 300}").ok()));
        DoubleSummaryStatistics pushes = new DoubleSummaryStatistics();
        while (!slow.isDone()) {
            pushes.accept(millis(
                    () -> api.post(path + "/items", "[" + embedding() + "]").ok()));
        }
        print(
                "  during a request of %.0f ms, %d pushes took %.0f ms each",
                slow.join(), pushes.getCount(), pushes.getAverage());
        for (String type : List.of("float64", "float32")) {
            Process python = new ProcessBuilder("python3", "-c", MMR, type).start();
            String printed = new String(python.getInputStream().readAllBytes(), UTF_8);
            double theirs = printed.isBlank() ? Double.NaN : Double.parseDouble(printed);
            print("  MMR in NumPy, %s: %.1f ms; ratio %.2f", type, theirs, ours / theirs);
        }
    }

    private void lines() throws IOException {
        HttpLoad load = HttpLoad.named("lines");
        String path = "/v1/sessions/lines";
        double push = 0;
        // The first pushes warm up.
        for (int lap = 0; lap < 3; lap++) {
            api.delete(path);
            api.put(path, "{\"retain\": true, \"window\": {\"items\": 100000}}").ok();
            long start = System.nanoTime();
            for (int body = 0; body < 100_000 / load.itemsPerBody(); body++) {
                api.send(
                                "POST",
                                path + "/items",
                                load.bodies().get(body % load.bodies().size()))
                        .ok();
            }
            push = (System.nanoTime() - start) / 1e6;
            double first = millis(
                    () -> api.post(path + "/summary", "{\"query\": \"first\"}").ok());
            print("pushing 100,000 lines: %.0f ms; the first question: %.0f ms; ratio %.3f", push, first, first / push);
        }
        List<String> lines = new String(load.bodies().get(0), UTF_8).lines().toList();
        System.out.println("  such as: " + lines.get(0));
        IntFunction<String> lastWords = lap -> {
            List<String> words =
                    List.of(lines.get(lap).replaceAll("[^\\w ]", " ").strip().split(" +"));
            return String.join(" ", words.subList(words.size() - 4, words.size()));
        };
        for (String more :
                List.of("", ", \"last\": 25000", ", \"budget\": {\"max\": 4000}", ", \"neighbours\": true")) {
            double ours = ask(path, lap -> "{\"query\": \"" + lastWords.apply(lap) + "\"" + more + "}");
            print("  a line's last four words%s: %.1f ms; ratio %.3f", more, ours, ours / push);
        }
        double broad = ask(path, lap -> "{\"query\": \"info warn error\"}");
        print("  words that every line has: %.1f ms; ratio %.3f", broad, broad / push);
    }

    /** The median time of the later half of the laps. */
    private double ask(String path, IntFunction<String> request) {
        double[] laps = new double[LAPS];
        for (int lap = 0; lap < LAPS; lap++) {
            String body = request.apply(lap);
            laps[lap] = millis(() -> api.post(path + "/summary", body).ok());
        }
        Arrays.sort(laps, LAPS / 2, LAPS);
        return laps[3 * LAPS / 4];
    }

    private static double millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    /** Two topics and some noise, so that near items overlap as real ones do. */
    private String embedding() {
        double[] main = topics[random.nextInt(topics.length)];
        double[] other = topics[random.nextInt(20)];
        return joined(
                DIMENSION,
                j -> Double.toString(Math.rint(1e4 * (main[j] + other[j] / 2 + random.nextDouble(-1, 1))) / 1e4));
    }

    private static String joined(int count, IntFunction<String> element) {
        return IntStream.range(0, count).mapToObj(element).collect(Collectors.joining(",", "[", "]"));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
