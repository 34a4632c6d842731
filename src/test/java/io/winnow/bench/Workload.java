package io.winnow.bench;

import io.winnow.core.Algorithm;
import io.winnow.core.ObjectiveType;
import io.winnow.core.Settings;
import io.winnow.core.model.Item;
import io.winnow.core.model.Vector;
import io.winnow.input.BatchReader;
import io.winnow.input.Payload;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ItemRequirements;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The streams that are measured on: a file, read as the service would read it, or a generated one. */
final class Workload {
    static final String GENERATED = "generated";
    static final double BANDWIDTH = 0.75;

    private static final InputLimits LIMITS = new InputLimits(1 << 30, 1 << 20, 8192, 64);

    private Workload() {}

    /** A file ending in .dat holds one token set a line. The labels are the fields that a quota may name. */
    static List<Item> read(Path file, String... labels) {
        ItemRequirements needs = new ItemRequirements(
                file.toString().endsWith(".dat") ? ObjectiveType.COVERAGE : null, false, Set.of(labels));
        try {
            return new BatchReader(InputSettings.NONE, needs, LIMITS)
                    .read(Payload.of(Files.readAllBytes(file), null), InferredSchema.UNKNOWN, false)
                    .items();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * At least this many items. Vectors are scaled as in the paper, and repeated with a little noise so that none is a
     * copy; other items are repeated as they are.
     */
    static List<Item> of(String file, int length) {
        List<Item> lap = file.equals(GENERATED) ? drifting(15_000) : read(Path.of(file));
        boolean vectors = lap.get(0).content() instanceof Vector;
        lap = vectors ? scaled(lap, 0) : lap;
        Random noise = new Random(1);
        List<Item> items = new ArrayList<>(lap);
        while (items.size() < length) {
            for (Item item : lap) {
                items.add(vectors ? Item.of(jittered(item.vector(), noise)) : item);
            }
        }
        return items;
    }

    private static Vector jittered(Vector vector, Random noise) {
        double spread = 0.004 / Math.sqrt(vector.dimension());
        return Vector.of(Arrays.stream(vector.toArray())
                .map(x -> x + spread * noise.nextGaussian())
                .toArray());
    }

    /** Drops the first columns, scales each other one to [0, 1], and then each row to length 1. */
    static List<Item> scaled(List<Item> items, int firstColumn) {
        int dimension = items.get(0).vector().dimension();
        double[] least = items.get(0).vector().toArray();
        double[] most = least.clone();
        for (Item item : items) {
            for (int j = 0; j < dimension; j++) {
                least[j] = Math.min(least[j], item.vector().get(j));
                most[j] = Math.max(most[j], item.vector().get(j));
            }
        }
        return items.stream()
                .map(item -> {
                    double[] row = IntStream.range(firstColumn, dimension)
                            .mapToDouble(j ->
                                    most[j] > least[j] ? (item.vector().get(j) - least[j]) / (most[j] - least[j]) : 0)
                            .toArray();
                    double shrink = Vector.of(row).inverseLength();
                    return Item.of(
                            Vector.of(Arrays.stream(row).map(x -> x * shrink).toArray()), item.attributes());
                })
                .toList();
    }

    private static List<Item> drifting(int length) {
        Random random = new Random(0);
        double[] centre = new double[15];
        return Stream.generate(() -> {
                    Arrays.setAll(centre, j -> 0.999 * centre[j] + 0.05 * random.nextGaussian());
                    return Item.of(Vector.of(Arrays.stream(centre)
                            .map(x -> x + 0.5 * random.nextGaussian())
                            .toArray()));
                })
                .limit(length)
                .toList();
    }

    /** The paper's settings for a stream of such items. */
    static Settings.Builder settings(Item example, Algorithm algorithm, int k) {
        Settings.Builder builder = Settings.builder().algorithm(algorithm).k(k);
        return example.content() instanceof Vector ? builder.bandwidth(BANDWIDTH) : builder;
    }
}
