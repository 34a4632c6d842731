package io.winnow.core.digest;

import io.winnow.core.count.ItemTime;
import io.winnow.core.medoid.RobustDistance;
import io.winnow.core.medoid.Space;
import io.winnow.core.model.Digest;
import io.winnow.core.model.Item;
import io.winnow.core.trend.Occurrences;
import io.winnow.core.trend.Shares;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The vectors or token sets about one centre.
 *
 * @param places of its members in the joined sample, the centre first and then by their distance from it
 */
record ClusterKind(
        JoinedSample joined,
        Space space,
        List<Integer> places,
        long count,
        long margin,
        List<Digest.Flag> flags,
        List<Occurrences> occurrences,
        boolean far)
        implements Kind {
    private static final double LEAST_UNITS = 0.5;
    private static final int ROWS_FOR_MEDIANS = 128;

    private record Found(Digest.Trait trait, double units) {}

    @Override
    public String id() {
        return joined.idOf(places.get(0));
    }

    @Override
    public List<Digest.Example> members() {
        return places.stream()
                .map(place -> joined.viewOfItem.get(place).example(joined.items.get(place)))
                .toList();
    }

    @Override
    public Digest.Example first(List<Digest.Example> members) {
        return Collections.min(
                members,
                Comparator.comparingLong((Digest.Example member) ->
                                ItemTime.own(member.item(), member.item().stamp()))
                        .thenComparingLong(member -> member.item().seq()));
    }

    @Override
    public Map<String, Long> sessions() {
        Map<String, Long> counts = new TreeMap<>();
        places.stream()
                .map(place -> joined.viewOfItem.get(place).source())
                .filter(Objects::nonNull)
                .forEach(source -> counts.merge(source, 1L, Long::sum));
        Iterator<Long> shares = Shares.listOf(
                        count,
                        counts.values().stream().mapToDouble(Long::doubleValue).toArray())
                .iterator();
        counts.replaceAll((source, held) -> shares.next());
        return counts;
    }

    @Override
    public List<Digest.Trait> traits(List<Digest.Example> members, FieldTraits fields) {
        return traits(space, members, count, fields);
    }

    /** A field's value counts as a column that is one unit out, so a label comes before all but the marked columns. */
    static List<Digest.Trait> traits(Space space, List<Digest.Example> members, long count, FieldTraits fields) {
        List<Found> found = new ArrayList<>();
        if (space.kernel() instanceof RobustDistance scales) {
            List<Item> rows = FieldTraits.spaced(members, ROWS_FOR_MEDIANS).stream()
                    .map(Digest.Example::item)
                    .toList();
            for (int column = 0; column < rows.get(0).vector().dimension(); column++) {
                double median = RobustDistance.median(rows, column);
                double units = Math.abs(scales.scale(column, median));
                if (units >= LEAST_UNITS) {
                    found.add(new Found(
                            new Digest.ColumnTrait(fields.query().column(column), median, scales.typical(column)),
                            units));
                }
            }
        }
        fields.of(members, count).stream()
                .limit(found.isEmpty() ? FieldTraits.MOST_TRAITS : 1)
                .forEach(trait -> found.add(new Found(trait, 1)));
        return found.stream()
                .sorted(Comparator.comparingDouble(each -> -each.units))
                .limit(FieldTraits.MOST_TRAITS)
                .map(Found::trait)
                .toList();
    }
}
