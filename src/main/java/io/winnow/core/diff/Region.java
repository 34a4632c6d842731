package io.winnow.core.diff;

import io.winnow.core.medoid.Clusters;
import io.winnow.core.model.Item;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some items of two samples that were put together. Every region is drawn blind to which side an item is from, so its
 * two counts can be tested as a pattern's are.
 *
 * @param places in the samples, the best example first
 * @param token the one that all its sets hold, if that is what makes it a region
 */
record Region(List<Integer> places, @Nullable String token) {
    private static final int SMALLEST_TAIL = 16;

    /** The items about each centre. They do not overlap. */
    static List<Region> about(Clusters clusters, int items) {
        return IntStream.range(0, clusters.centres().size())
                .mapToObj(centre -> IntStream.range(0, items)
                        .filter(place -> clusters.groupOf(place) == centre)
                        .boxed()
                        .sorted(Comparator.comparingDouble(clusters::distanceOf))
                        .toList())
                .map(places -> new Region(places, null))
                .toList();
    }

    /** For each column, its highest and its lowest rows, in tails that double up to a quarter of all. */
    static List<Region> tails(List<Item> rows) {
        List<Region> tails = new ArrayList<>();
        for (int column = 0; column < rows.get(0).vector().dimension(); column++) {
            for (int sign : new int[] {1, -1}) {
                int j = column;
                double[] values = rows.stream()
                        .mapToDouble(row -> sign * row.vector().get(j))
                        .toArray();
                addTails(values, tails);
            }
        }
        return tails;
    }

    private static void addTails(double[] values, List<Region> tails) {
        List<Integer> rising = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(place -> values[place]))
                .toList();
        int taken = 0;
        for (int size = SMALLEST_TAIL; size <= values.length / 4; size *= 2) {
            // Equal values stay together, or the sort would part them by side.
            int end = size;
            while (end > 0 && values[rising.get(end)] == values[rising.get(end - 1)]) {
                end--;
            }
            if (end > taken) {
                List<Integer> tail = new ArrayList<>(rising.subList(0, end));
                double middle = values[tail.get(end / 2)];
                tail.sort(Comparator.comparingDouble(place -> Math.abs(values[place] - middle)));
                tails.add(new Region(tail, null));
                taken = end;
            }
        }
    }

    /** For each token that is not too rare to test, the sets that hold it, the smallest first. */
    static List<Region> holders(List<Item> sets) {
        Map<String, List<Integer>> byToken = new TreeMap<>();
        IntStream.range(0, sets.size())
                .boxed()
                .sorted(Comparator.comparingInt(
                        place -> sets.get(place).tokens().size()))
                .forEach(place -> sets.get(place).tokens().asGiven().stream()
                        .distinct()
                        .forEach(token -> byToken.computeIfAbsent(token, first -> new ArrayList<>())
                                .add(place)));
        return byToken.entrySet().stream()
                .filter(holders -> holders.getValue().size() >= Counts.FEWEST)
                .map(holders -> new Region(holders.getValue(), holders.getKey()))
                .toList();
    }
}
