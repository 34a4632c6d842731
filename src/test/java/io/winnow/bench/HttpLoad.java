package io.winnow.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.testing.RealData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The bodies that one lap of {@link HttpThroughput} sends, and the settings of the session that takes them. */
record HttpLoad(String settings, String contentType, int itemsPerBody, List<byte[]> bodies) {
    static final List<String> NAMES =
            List.of("lines", "embeddings-npy", "embeddings-json", "vectors-json", "vectors-csv");

    private static final String COSINE = "{\"objective\": {\"kernel\": \"cosine\"}}";
    private static final int LINES = 5000;
    private static final int EMBEDDINGS = 500;
    private static final int EMBEDDING_DIMENSION = 768;
    private static final int VECTORS = 1000;
    private static final int VECTOR_DIMENSION = 15;

    static HttpLoad named(String name) throws IOException {
        Random random = new Random(1);
        return switch (name) {
            case "lines" -> lines(random);
            case "embeddings-npy" ->
                new HttpLoad(COSINE, "application/x-npy", EMBEDDINGS, repeat(20, () -> npy(random)));
            case "embeddings-json" ->
                new HttpLoad(
                        COSINE,
                        "application/json",
                        EMBEDDINGS,
                        repeat(
                                4,
                                () -> json(rows(
                                        random,
                                        EMBEDDINGS,
                                        EMBEDDING_DIMENSION,
                                        x -> String.valueOf((double) (float) x)))));
            case "vectors-json" ->
                new HttpLoad("", "application/json", VECTORS, repeat(300, () -> json(readings(random))));
            case "vectors-csv" -> new HttpLoad("", "text/csv", VECTORS, repeat(300, () -> csv(readings(random))));
            default -> throw new IllegalArgumentException("there is no load " + name + "; there are " + NAMES);
        };
    }

    long items() {
        return (long) itemsPerBody * bodies.size();
    }

    /** Loghub's logs, shuffled together. Each round swaps the digits, so that lines recur in shape only. */
    private static HttpLoad lines(Random random) throws IOException {
        List<String> logs = new ArrayList<>();
        try (Stream<Path> files = Files.list(RealData.require("loghub"))) {
            for (Path log : files.filter(file -> file.toString().endsWith(".log"))
                    .sorted()
                    .toList()) {
                logs.addAll(Files.readAllLines(log));
            }
        }
        List<byte[]> bodies = repeat(50, () -> {
            Collections.shuffle(logs, random);
            byte[] body = String.join("\n", logs.subList(0, LINES)).getBytes(UTF_8);
            List<Integer> digits =
                    new ArrayList<>(IntStream.rangeClosed('0', '9').boxed().toList());
            Collections.shuffle(digits, random);
            for (int i = 0; i < body.length; i++) {
                if (body[i] >= '0' && body[i] <= '9') {
                    body[i] = digits.get(body[i] - '0').byteValue();
                }
            }
            return body;
        });
        return new HttpLoad("{\"window\": {\"items\": 100000}}", "text/plain", LINES, bodies);
    }

    private static byte[] npy(Random random) {
        String header = "{'descr': '<f4', 'fortran_order': False, 'shape': (%d, %d), }"
                .formatted(EMBEDDINGS, EMBEDDING_DIMENSION);
        byte[] padded = "%-117s\n".formatted(header).getBytes(UTF_8);
        ByteBuffer file = ByteBuffer.allocate(128 + Float.BYTES * EMBEDDINGS * EMBEDDING_DIMENSION)
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put((byte) 0x93)
                .put("NUMPY\1\0".getBytes(UTF_8))
                .putShort((short) padded.length)
                .put(padded);
        while (file.hasRemaining()) {
            file.putFloat((float) random.nextGaussian());
        }
        return file.array();
    }

    private static Stream<String> readings(Random random) {
        return rows(random, VECTORS, VECTOR_DIMENSION, x -> String.valueOf(Math.round(10_000 * x) / 1000.0));
    }

    private static Stream<String> rows(Random random, int count, int dimension, DoubleFunction<String> number) {
        return IntStream.range(0, count)
                .mapToObj(row -> IntStream.range(0, dimension)
                        .mapToObj(column -> number.apply(random.nextGaussian()))
                        .collect(Collectors.joining(",")));
    }

    private static byte[] json(Stream<String> rows) {
        return rows.collect(Collectors.joining("],[", "[[", "]]")).getBytes(UTF_8);
    }

    private static byte[] csv(Stream<String> rows) {
        String header = IntStream.range(0, VECTOR_DIMENSION)
                .mapToObj(column -> "x" + column)
                .collect(Collectors.joining(","));
        return rows.collect(Collectors.joining("\n", header + "\n", "\n")).getBytes(UTF_8);
    }

    private static List<byte[]> repeat(int count, Supplier<byte[]> body) {
        return Stream.generate(body).limit(count).toList();
    }
}
