package io.winnow.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.input.Batch;
import io.winnow.input.BatchReader;
import io.winnow.input.Payload;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ItemRequirements;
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

/** Reading a session's later batch of 1,000 vectors, each of 15 numbers with all their digits. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class ReadBenchmark {
    private static final BatchReader READER =
            new BatchReader(InputSettings.NONE, ItemRequirements.NONE, InputLimits.DEFAULT);

    @Param({"application/json", "application/x-ndjson", "text/csv"})
    public String type;

    private byte[] body;
    private InferredSchema layout = InferredSchema.UNKNOWN;

    @Setup
    public void generate() {
        Random random = new Random(1);
        Stream<String> rows = Stream.generate(
                        () -> random.doubles(15).mapToObj(Double::toString).collect(Collectors.joining(",")))
                .limit(1000);
        String text = switch (type) {
            case "application/json" -> rows.collect(Collectors.joining("],[", "[[", "]]"));
            case "application/x-ndjson" ->
                rows.map(row -> "{\"id\":\"a\",\"host\":\"b\",\"vector\":[" + row + "]}\n")
                        .collect(Collectors.joining());
            default -> rows.collect(Collectors.joining("\n"));
        };
        body = text.getBytes(UTF_8);
        layout = read().schema();
    }

    @Benchmark
    public Batch read() {
        return READER.read(Payload.of(body, type), layout, false);
    }
}
