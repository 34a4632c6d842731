package io.winnow.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.Extract;
import io.winnow.core.Settings;
import io.winnow.core.Summarizer;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Window;
import io.winnow.testing.ApiClient;
import io.winnow.testing.PackagedService;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.springframework.util.FileSystemUtils;

/**
 * Times a log's way into a durable session, beside the pipeline that people type instead, and what retaining it costs.
 * The argument is a log of about a million lines.
 */
public final class SessionRatios {
    private static final int LINES_PER_BODY = 5000;
    private static final int LAPS = 3;
    private static final String PIPELINE =
            "LC_ALL=C; export LC_ALL; sed 's/[0-9][0-9]*/0/g' \"$0\" | sort | uniq -c | sort -rn >/dev/null";

    private SessionRatios() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<byte[]> bodies = bodiesOf(Path.of(arguments[0]));
        double pipeline = Double.MAX_VALUE;
        for (int lap = 0; lap < LAPS; lap++) {
            long start = System.nanoTime();
            assertThat(new ProcessBuilder("sh", "-c", PIPELINE, arguments[0])
                            .start()
                            .waitFor())
                    .isZero();
            pipeline = Math.min(pipeline, secondsSince(start));
        }
        Path folder = Files.createTempDirectory("winnow");
        try (PackagedService service =
                new PackagedService(folder).heap("1g").optimised().start()) {
            ApiClient api = service.client();
            api.put("/v1/sessions/plain", "{\"window\": {\"items\": 100000}}").ok();
            double pushed = IntStream.range(0, LAPS)
                    .mapToDouble(lap -> push(api, "plain", bodies))
                    .min()
                    .orElseThrow();
            print("pipeline %.2f s, over HTTP %.2f s: %.2f times as fast", pipeline, pushed, pipeline / pushed);
            for (int window : new int[] {10_000, 100_000}) {
                api.put("/v1/sessions/" + window, "{\"retain\": true, \"window\": {\"items\": " + window + "}}")
                        .ok();
                print("retaining %d lines: %.2f times the time", window, push(api, "" + window, bodies) / pushed);
            }
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
        print("an extract of 100,000 retained lines: %.1f µs", 1e6 * medianExtract());
    }

    private static List<byte[]> bodiesOf(Path log) throws IOException {
        List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
        List<byte[]> bodies = new ArrayList<>();
        for (int from = 0; from < lines.size(); from += LINES_PER_BODY) {
            String body = String.join("\n", lines.subList(from, Math.min(lines.size(), from + LINES_PER_BODY)));
            bodies.add(body.getBytes(StandardCharsets.ISO_8859_1));
        }
        return bodies;
    }

    private static double push(ApiClient api, String session, List<byte[]> bodies) {
        long start = System.nanoTime();
        bodies.forEach(body -> api.withType("text/plain")
                .send("POST", "/v1/sessions/" + session + "/items", body)
                .ok());
        return secondsSince(start);
    }

    private static double medianExtract() {
        Summarizer stream = Summarizer.create(
                Settings.builder().window(Window.items(100_000)).retain(true).build());
        List<Item> lines = IntStream.range(0, 100)
                .mapToObj(i -> Item.of(Text.of("cart " + i + " read")))
                .toList();
        double[] seconds = new double[2000];
        for (int lap = 0; lap < seconds.length; lap++) {
            stream.add(lines);
            long start = System.nanoTime();
            Extract extract = stream.extract(Extract.Part.ITEMS);
            seconds[lap] = secondsSince(start);
            assertThat(extract.items().size()).isEqualTo(extract.total());
        }
        // The window is full from half way.
        Arrays.sort(seconds, seconds.length / 2, seconds.length);
        return seconds[seconds.length * 3 / 4];
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    private static void print(String format, Object... figures) {
        System.out.println(String.format(Locale.ROOT, format, figures));
    }
}
