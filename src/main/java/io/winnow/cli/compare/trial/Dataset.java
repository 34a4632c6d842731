package io.winnow.cli.compare.trial;

import io.winnow.cli.support.Failure;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The stream that every algorithm is given.
 *
 * @param items at least one, and all of one kind
 * @param history how the items were obtained, as phrases for the report
 */
public record Dataset(String name, List<Item> items, List<String> history) {
    Content.Kind kind() {
        return items.get(0).content().kind();
    }

    /** Each column moved and stretched to span [0, 1]. A constant column becomes 0. */
    public Dataset withColumnsScaled() {
        requireVectors();
        double[] least = items.get(0).vector().toArray();
        double[] most = least.clone();
        for (Item item : items) {
            Arrays.setAll(least, i -> Math.min(least[i], item.vector().get(i)));
            Arrays.setAll(most, i -> Math.max(most[i], item.vector().get(i)));
        }
        return mapRows("columns scaled to [0, 1]", row -> {
            // Halving first keeps the range of two huge numbers finite.
            Arrays.setAll(row, i -> divide(row[i] / 2 - least[i] / 2, most[i] / 2 - least[i] / 2));
            return row;
        });
    }

    /** Each row stretched to length 1. A row of zeros stays as it is. */
    public Dataset withRowsScaled() {
        requireVectors();
        return mapRows("rows scaled to unit length", row -> {
            double largest = Arrays.stream(row).map(Math::abs).max().orElseThrow();
            Arrays.setAll(row, i -> divide(row[i], largest));
            double length = Math.sqrt(Arrays.stream(row).map(x -> x * x).sum());
            Arrays.setAll(row, i -> divide(row[i], length));
            return row;
        });
    }

    /** One set for each interval that has rows, in order of time, with all their tokens or words and costs. */
    public Dataset groupedBy(Duration interval) {
        if (interval.isZero()) {
            throw new Failure("--group-by must be longer than 0");
        }
        if (kind() == Content.Kind.VECTOR) {
            throw new Failure("--group-by joins tokens, but " + name + " holds vectors; name a column with --tokens");
        }
        Map<Long, List<Item>> groups = new TreeMap<>();
        for (Item item : items) {
            Instant time = item.attributes().time();
            if (time == null) {
                throw new Failure("--group-by needs a time on every row; name its column with --time");
            }
            groups.computeIfAbsent(Math.floorDiv(time.toEpochMilli(), interval.toMillis()), k -> new ArrayList<>())
                    .add(item);
        }
        String seconds = NumberFormats.plain(interval.toMillis() / 1000.0);
        return derive(
                groups.values().stream().map(Dataset::joined).toList(),
                "rows grouped into one set for each " + seconds + " s");
    }

    private static Item joined(List<Item> rows) {
        Set<String> tokens = new LinkedHashSet<>();
        rows.forEach(row -> tokens.addAll(row.tokens().asGiven()));
        double cost = rows.stream().mapToDouble(row -> row.attributes().cost()).sum();
        return Item.of(Tokens.of(tokens), Attributes.NONE.withCost(cost));
    }

    private Dataset mapRows(String step, UnaryOperator<double[]> change) {
        return derive(
                items.stream()
                        .map(item ->
                                Item.of(Vector.of(change.apply(item.vector().toArray())), item.attributes()))
                        .toList(),
                step);
    }

    private Dataset derive(List<Item> changed, String step) {
        return new Dataset(
                name, changed, Stream.concat(history.stream(), Stream.of(step)).toList());
    }

    private void requireVectors() {
        if (kind() != Content.Kind.VECTOR) {
            throw new Failure("--scale needs vectors, but " + name + " holds none");
        }
    }

    private static double divide(double value, double size) {
        return size == 0 ? 0 : value / size;
    }
}
