package io.winnow.core.diff;

import io.winnow.core.digest.JoinedSample;
import io.winnow.core.digest.Pairing;
import io.winnow.core.medoid.Clusters;
import io.winnow.core.medoid.RobustDistance;
import io.winnow.core.medoid.Space;
import io.winnow.core.model.Content;
import io.winnow.core.model.Diff;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.trend.WindowView;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Compares vectors or token sets by their samples. Regions about medoids catch a change in many coordinates at once.
 * One in a single column or token is spread thinly over those, so each column's tails and each token are tried next.
 */
public final class RegionChanges {
    private static final int MOST_MEDOIDS = 24;
    private static final int MOST_COLUMNS = 256;
    private static final int MOST_TRAITS = 3;
    private static final double Z_OF_95 = 1.96;

    private final List<WindowView> earlier;
    private final JoinedSample before;
    private final JoinedSample after;
    // The earlier sample, and then the later.
    private final List<Item> both;
    private final List<Finding> found = new ArrayList<>();
    private final BitSet explained = new BitSet();

    private RegionChanges(List<WindowView> earlier, List<WindowView> later) {
        this.earlier = earlier;
        before = new JoinedSample(earlier);
        after = new JoinedSample(later);
        both = Stream.concat(before.sample().stream(), after.sample().stream()).toList();
    }

    /** Every view must have a sample. */
    public static Findings between(List<WindowView> before, List<WindowView> after) {
        return new RegionChanges(before, after).find();
    }

    private Findings find() {
        // On the scale of both sides, a column that jumped would widen its own unit.
        Space space = Space.of(earlier.get(0).itemType(), before.sample());
        List<Region> regions = Region.about(new Clusters(space, both, both.size(), MOST_MEDOIDS), both.size());
        Rates rates = new Rates(regions.stream().map(this::counts).toList(), (double) after.sampled / before.sampled);
        regions.forEach(region -> rates.of(counts(region)).ifPresent(verdict -> add(region, verdict)));
        int unchanged = regions.size() - found.size();
        addUnexplained(slices(space), rates);
        double ratio = rates.ratio() * after.weight() / before.weight();
        return new Findings(side(before), side(after), ratio, unchanged, found, List.of());
    }

    /** An embedding's single coordinates mean nothing. */
    private List<Region> slices(Space space) {
        if (space.kernel() instanceof RobustDistance) {
            return both.get(0).vector().dimension() <= MOST_COLUMNS ? Region.tails(both) : List.of();
        }
        return both.get(0).content() instanceof Tokens ? Region.holders(both) : List.of();
    }

    /** These regions overlap, so the clearest comes first, and each must stand without the items of those listed. */
    private void addUnexplained(List<Region> slices, Rates rates) {
        double bar = Rates.barFor(slices.size());
        Map<Region, Rates.Verdict> changed = new LinkedHashMap<>();
        slices.forEach(slice -> rates.of(counts(slice), bar).ifPresent(verdict -> changed.put(slice, verdict)));
        changed.entrySet().stream()
                .sorted(Comparator.comparingDouble(slice -> -slice.getValue().evidence()))
                .forEachOrdered(slice -> {
                    List<Integer> rest = slice.getKey().places().stream()
                            .filter(place -> !explained.get(place))
                            .toList();
                    rates.of(counts(new Region(rest, null)), bar)
                            .filter(verdict -> verdict.type().isLoss()
                                    == slice.getValue().type().isLoss())
                            .ifPresent(verdict -> add(slice.getKey(), slice.getValue()));
                });
    }

    private Counts counts(Region region) {
        long old =
                region.places().stream().filter(place -> place < before.sampled).count();
        return new Counts(
                new Counts.Side(old, 0, 1), new Counts.Side(region.places().size() - old, 0, 1), false);
    }

    private void add(Region region, Rates.Verdict verdict) {
        boolean isLoss = verdict.type().isLoss();
        JoinedSample side = isLoss ? before : after;
        List<Integer> places = region.places().stream()
                .filter(place -> (place < before.sampled) == isLoss)
                .map(place -> isLoss ? place : place - before.sampled)
                .toList();
        List<Digest.Example> members = places.stream()
                .map(place -> side.viewOfItem.get(place).example(side.items.get(place)))
                .toList();
        String id = side.idOf(places.get(0));
        region.places().forEach(explained::set);
        found.add(new Finding(
                verdict.type(),
                id,
                null,
                false,
                verdict.evidence(),
                query -> describe(verdict.type(), id, region, members, query)));
    }

    private Diff.Change describe(
            Diff.Type type, String id, Region region, List<Digest.Example> members, DigestQuery query) {
        long old = counts(region).before().items();
        long recent = counts(region).after().items();
        String token = region.token();
        Stream<Digest.Trait> own = token == null ? Stream.of() : Stream.of(traitOf(token));
        return new Diff.Change(
                type,
                id,
                null,
                null,
                null,
                Math.round(old * before.weight()),
                Math.round(recent * after.weight()),
                Math.max(margin(old, before), margin(recent, after)),
                null,
                Stream.concat(own, Pairing.traits(earlier, members, query).stream())
                        .distinct()
                        .limit(MOST_TRAITS)
                        .toList(),
                members.get(0));
    }

    /** A table of categories spells its tokens as column=value. */
    private static Digest.Trait traitOf(String token) {
        int equals = token.indexOf('=');
        return new Digest.FieldTrait(
                equals > 0 ? token.substring(0, equals) : "token", equals > 0 ? token.substring(equals + 1) : token, 1);
    }

    /** Half of Agresti and Coull's 95% interval, which narrows to nothing as the sample becomes the whole. */
    private static long margin(long sampled, JoinedSample side) {
        double share = (sampled + 2.0) / (side.sampled + 4);
        double unseen = Math.max(0, 1 - 1 / side.weight());
        return (long) Math.ceil(Z_OF_95 * side.total * Math.sqrt(unseen * share * (1 - share) / (side.sampled + 4)));
    }

    private static Diff.Side side(JoinedSample side) {
        List<Instant> times = side.items.stream()
                .map(item -> item.attributes().time())
                .filter(Objects::nonNull)
                .sorted()
                .toList();
        Content.Kind kind = side.items.get(0).content().kind();
        return times.isEmpty()
                ? new Diff.Side(side.total, kind, false, null, null)
                : new Diff.Side(side.total, kind, false, times.get(0), times.get(times.size() - 1));
    }
}
