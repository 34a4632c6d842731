package io.winnow.testing;

import java.time.Instant;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Generated JSON bodies. Each depends on its arguments alone, so a twin can be sent the same stream. */
public final class Batches {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    private static final String[] WORDS =
            "disk net user job cache queue full slow lost started stopped denied größe 磁盘".split(" ");

    private Batches() {}

    /** Bare vectors whose columns differ in scale and drift, so that a fitted kernel has to refit. */
    public static String vectors(int batch, int size, int dimension) {
        Random random = random(batch);
        return array(size, item -> vector(random, batch, dimension));
    }

    /** Vectors with an id, a time, a weight and a host. */
    public static String readings(int batch, int size) {
        Random random = random(batch);
        return array(
                size,
                item -> "{\"id\":\"%d.%d\",\"time\":\"%s\",\"weight\":%d,\"host\":\"h%d\",\"vector\":%s}"
                        .formatted(
                                batch,
                                item,
                                START.plusMillis(1000L * batch + item),
                                1 + random.nextInt(2),
                                random.nextInt(4),
                                vector(random, batch, 3)));
    }

    /** Token sets, each the id of a node and those of the nodes that it points to. */
    public static String nodes(int batch, int size) {
        Random random = random(batch);
        return array(size, item -> {
            int id = batch * size + item;
            String edges = array(1 + random.nextInt(5), edge -> "\"" + (id + 1 + random.nextInt(30)) + "\"");
            return "{\"id\":\"" + id + "\",\"tokens\":" + edges + "}";
        });
    }

    /** Lines of a few words and a number. */
    public static String lines(int batch, int size) {
        Random random = random(batch);
        return array(
                size,
                item -> random.ints(3, 0, WORDS.length)
                        .mapToObj(word -> WORDS[word])
                        .collect(Collectors.joining(" ", "\"", " " + random.nextInt(1000) + "\"")));
    }

    /** Log lines with a time and a level. A few kinds are common, and the batch's number brings new rare ones. */
    public static String logs(int batch, int size) {
        Random random = random(batch);
        return array(size, item -> {
            boolean rare = random.nextInt(20) == 0;
            String subject = WORDS[rare ? batch % WORDS.length : random.nextInt(3)];
            String event = WORDS[random.nextInt(rare ? WORDS.length : 2)];
            return "\"%s %s the %s reports %s after %d ms\""
                    .formatted(
                            START.plusMillis(1000L * batch + item),
                            rare ? "ERROR" : "INFO",
                            subject,
                            event,
                            random.nextInt(1000));
        });
    }

    /** Vectors with no negative number, each with a size from 1 to 5. */
    public static String counts(int batch, int size) {
        Random random = random(batch);
        return array(
                size,
                item -> "{\"size\":%d,\"vector\":%s}"
                        .formatted(1 + random.nextInt(5), array(4, column -> String.valueOf(random.nextInt(30)))));
    }

    // Close seeds give java.util.Random close first values.
    private static Random random(int batch) {
        return new Random(batch * 0x9E3779B97F4A7C15L);
    }

    private static String vector(Random random, int batch, int dimension) {
        return array(dimension, column -> {
            double spread = column == 0 ? 1 + batch % 50 : column;
            return String.valueOf(Math.round(1000 * spread * random.nextGaussian()) / 1000.0);
        });
    }

    private static String array(int size, IntFunction<String> element) {
        return IntStream.range(0, size).mapToObj(element).collect(Collectors.joining(",", "[", "]"));
    }
}
