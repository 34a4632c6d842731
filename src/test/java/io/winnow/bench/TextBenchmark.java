package io.winnow.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.Settings;
import io.winnow.core.Summarizer;
import io.winnow.core.model.Text;
import io.winnow.input.Batch;
import io.winnow.input.BatchReader;
import io.winnow.input.Payload;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ItemRequirements;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** A log, from one untyped body into a new summarizer with default settings, against only finding its words. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 10, time = 1)
@Fork(1)
public class TextBenchmark {
    private static final BatchReader READER =
            new BatchReader(InputSettings.NONE, ItemRequirements.NONE, InputLimits.DEFAULT);
    private static final int GENERATED_LINES = 16_000;

    /** A folder whose *.log files are joined. Without one, a log is generated. */
    @Param("")
    public String logs;

    /** How many times the log is repeated. */
    @Param({"1", "10"})
    public int copies;

    private final List<String> lines = new ArrayList<>();
    private byte[] body;

    @Setup
    public void load() throws IOException {
        List<String> once = logs.isEmpty() ? generate() : join(Path.of(logs));
        Collections.nCopies(copies, once).forEach(lines::addAll);
        body = String.join("\n", lines).getBytes(UTF_8);
    }

    @Benchmark
    public void words(Blackhole sink) {
        for (String line : lines) {
            sink.consume(Text.of(line));
        }
    }

    @Benchmark
    public Summarizer ingest() {
        Batch batch = READER.read(Payload.of(body, null), InferredSchema.UNKNOWN, false);
        Summarizer summarizer = Summarizer.create(Settings.builder().build());
        summarizer.add(batch.items());
        return summarizer;
    }

    private static List<String> join(Path folder) throws IOException {
        List<String> joined = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path log : files.filter(file -> file.toString().endsWith(".log"))
                    .sorted()
                    .toList()) {
                joined.addAll(Files.readAllLines(log));
            }
        }
        return joined;
    }

    /** Lines of 200 kinds, of which a few are common, each with a time and an id. */
    private static List<String> generate() {
        Random random = new Random(1);
        List<String> vocabulary = Stream.generate(() -> word(random)).limit(400).toList();
        List<String> kinds = Stream.generate(() -> random.ints(10, 0, vocabulary.size())
                        .mapToObj(vocabulary::get)
                        .collect(Collectors.joining(" ")))
                .limit(200)
                .toList();
        return Stream.generate(() -> "2026-03-04 10:00:00,123 INFO [main] "
                        + kinds.get((int) (kinds.size() * Math.pow(random.nextDouble(), 4)))
                        + " id=" + random.nextInt())
                .limit(GENERATED_LINES)
                .toList();
    }

    private static String word(Random random) {
        return random.ints(6, 'a', 'z' + 1).mapToObj(Character::toString).collect(Collectors.joining());
    }
}
