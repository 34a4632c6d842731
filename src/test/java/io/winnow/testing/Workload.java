package io.winnow.testing;

import io.winnow.core.Algorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A session's settings with a stream to suit them.
 *
 * @param stream gives the body with a given number and size
 */
public record Workload(String name, String config, BiFunction<Integer, Integer, String> stream) {
    /** Every algorithm on a fitted kernel, and between them every objective, kind of window and kind of item. */
    public static List<Workload> all() {
        List<Workload> all = new ArrayList<>();
        for (Algorithm algorithm : Algorithm.values()) {
            all.add(of(
                    algorithm.toString(),
                    "'window': {'items': 600}, 'algorithm': {'type': '" + algorithm + "', 'seed': 7}",
                    (batch, size) -> Batches.vectors(batch, size, 3)));
        }
        all.add(of("text", "'window': {'items': 600}, 'objective': {'type': 'exemplar'}", Batches::lines));
        all.add(of("logs", "'window': {'items': 600}", Batches::logs));
        all.add(of("retained", "'window': {'items': 600}, 'retain': true, 'expireAfter': '36500d'", Batches::logs));
        all.add(of("budget", "'window': {'items': 600}, 'budget': {'max': 150}", Batches::logs));
        all.add(of(
                "budget-sw-rd",
                "'window': {'items': 300}, 'algorithm': {'type': 'sw-rd'}, 'budget': {'field': 'size', 'max': 9}",
                Batches::counts));
        all.add(of("features", "'window': {'items': 600}, 'objective': {'type': 'features'}", Batches::counts));
        all.add(of(
                "given",
                "'window': {'items': 600}, 'objective': {'given': [[0, 0, 0], [5, 1, -2]]}",
                (batch, size) -> Batches.vectors(batch, size, 3)));
        all.add(of("cut", "'window': {'items': 600}, 'objective': {'type': 'cut'}", Batches::nodes));
        all.add(of("arrival-time", "'window': {'duration': '1d'}", Batches::nodes));
        all.add(of(
                "event-time-quota",
                "'window': {'duration': '20s', 'clock': 'event'}, 'constraints': [{'fields': ['host'], 'max': 1}]",
                Batches::readings));
        return all;
    }

    public static Workload named(String name) {
        return all().stream()
                .filter(workload -> workload.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    public String batch(int number, int size) {
        return stream.apply(number, size);
    }

    @Override
    public String toString() {
        return name;
    }

    private static Workload of(String name, String settings, BiFunction<Integer, Integer, String> stream) {
        return new Workload(name, ("{'k': 4, " + settings + "}").replace('\'', '"'), stream);
    }
}
