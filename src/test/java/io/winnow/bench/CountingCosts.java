package io.winnow.bench;

import io.winnow.core.count.ShapeTable;
import io.winnow.core.fixture.Logs;
import io.winnow.core.model.Item;
import io.winnow.core.model.Window;
import io.winnow.input.BatchReader;
import io.winnow.input.Payload;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.session.ingest.Ingestor;
import io.winnow.session.ingest.InputCensus;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prints the CPU time for a line of reading it, of counting it exactly, and of counting it in a sliding window, once
 * the code is compiled. Beside each is how reading and counting together compare with those of the usual lines.
 *
 * <p>Its arguments are logs, whose lines are shuffled and get other digits.
 */
public final class CountingCosts {
    private static final int PART = 8000;
    private static final int PARTS = 32;
    private static final int LAPS = Integer.getInteger("laps", 3);

    private CountingCosts() {}

    private record Costs(double reading, double exact, double sliding) {}

    public static void main(String[] arguments) throws IOException {
        List<String> real = new ArrayList<>();
        for (String file : arguments) {
            real.addAll(Files.readAllLines(Path.of(file)));
        }
        Random random = new Random(1);
        Map<String, Supplier<String>> workloads = new LinkedHashMap<>();
        workloads.put("usual", () -> real.get(random.nextInt(real.size())));
        workloads.put(
                "with a latency",
                () -> stamped("INFO cart " + random.nextInt() + " read in " + random.nextInt(900) + " ms"));
        workloads.put("all different", () -> stamped("INFO " + Logs.phrase(random) + " " + Logs.phrase(random)));
        workloads.put("different errors", () -> stamped("ERROR " + Logs.phrase(random) + " " + Logs.phrase(random)));
        workloads.put(
                "ids of letters", () -> stamped("INFO the session of " + Logs.word(random) + " was opened again"));
        workloads.keySet().removeIf(name -> !name.contains(System.getProperty("only", "")));
        Costs usual = null;
        for (Map.Entry<String, Supplier<String>> workload : workloads.entrySet()) {
            Costs costs = best(Stream.generate(() -> body(workload.getValue(), random))
                    .limit(PARTS)
                    .toList());
            usual = usual == null ? costs : usual;
            System.out.printf(
                    "%-17s reading %5.0f ns, exact %5.0f ns (%.1f), sliding %5.0f ns (%.1f)%n",
                    workload.getKey(),
                    costs.reading,
                    costs.exact,
                    (costs.reading + costs.exact) / (usual.reading + usual.exact),
                    costs.sliding,
                    (costs.reading + costs.sliding) / (usual.reading + usual.sliding));
        }
    }

    private static String stamped(String line) {
        return "2026-03-04 10:00:00 " + line;
    }

    private static byte[] body(Supplier<String> lines, Random random) {
        byte[] body = Stream.generate(lines)
                .limit(PART)
                .collect(Collectors.joining("\n"))
                .getBytes(StandardCharsets.UTF_8);
        int turn = random.nextInt(10);
        for (int i = 0; i < body.length; i++) {
            body[i] = body[i] >= '0' && body[i] <= '9' ? (byte) ('0' + (body[i] - '0' + turn) % 10) : body[i];
        }
        return body;
    }

    private static Costs best(List<byte[]> bodies) {
        return Stream.generate(() -> lap(bodies))
                .limit(LAPS)
                .reduce((a, b) -> new Costs(
                        Math.min(a.reading, b.reading), Math.min(a.exact, b.exact), Math.min(a.sliding, b.sliding)))
                .orElseThrow();
    }

    private static Costs lap(List<byte[]> bodies) {
        Ingestor ingestor =
                new Ingestor(new BatchReader(InputSettings.NONE, ItemRequirements.NONE, InputLimits.DEFAULT));
        InputCensus exact = new InputCensus(ingestor, null);
        ShapeTable sliding = new ShapeTable(Window.items(100_000));
        double[] nanos = new double[3];
        for (byte[] body : bodies) {
            long start = cpuNanos();
            InputCensus.Part part = exact.accept(ingestor.read(Payload.of(body, "text/plain"), true), null, 0);
            long read = cpuNanos();
            exact.count(part, 0);
            nanos[0] += read - start;
            nanos[1] += cpuNanos() - read;
            List<Item> items = part.items();
            start = cpuNanos();
            items.forEach(sliding::add);
            nanos[2] += cpuNanos() - start;
        }
        return new Costs(nanos[0] / exact.items(), nanos[1] / exact.items(), nanos[2] / exact.items());
    }

    private static long cpuNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
