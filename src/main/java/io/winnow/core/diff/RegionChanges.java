package io.winnow.core.diff;

import io.winnow.core.digest.JoinedSample;
import io.winnow.core.digest.Pairing;
import io.winnow.core.medoid.Clusters;
import io.winnow.core.medoid.Space;
import io.winnow.core.model.Content;
import io.winnow.core.model.Diff;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.trend.WindowView;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares vectors or token sets. The two samples are laid out together in regions, blind to which side an item is
 * from, so that each region's two counts can be tested as a pattern's are.
 */
public final class RegionChanges {
    private static final int MOST_REGIONS = 24;
    private static final double Z_OF_95 = 1.96;

    private final List<WindowView> earlier;
    private final JoinedSample before;
    private final JoinedSample after;
    private final Clusters clusters;

    /** The places of a region's items in each side's sample, the most central first. */
    private record Region(List<Integer> before, List<Integer> after) {
        Counts counts() {
            return new Counts(new Counts.Side(before.size(), 0, 1), new Counts.Side(after.size(), 0, 1), false);
        }
    }

    private RegionChanges(List<WindowView> earlier, List<WindowView> later) {
        this.earlier = earlier;
        before = new JoinedSample(earlier);
        after = new JoinedSample(later);
        List<Item> both =
                Stream.concat(before.sample().stream(), after.sample().stream()).toList();
        // On the scale of both sides, a column that jumped would widen its own unit.
        clusters = new Clusters(Space.of(earlier.get(0).shape(), before.sample()), both, both.size(), MOST_REGIONS);
    }

    /** Every view must have a sample. */
    public static Findings between(List<WindowView> before, List<WindowView> after) {
        return new RegionChanges(before, after).find();
    }

    private Findings find() {
        List<Region> regions = IntStream.range(0, clusters.centres().size())
                .mapToObj(region -> new Region(members(region, before, 0), members(region, after, before.sampled)))
                .toList();
        Rates rates = new Rates(regions.stream().map(Region::counts).toList(), (double) after.sampled / before.sampled);
        List<Finding> found = new ArrayList<>();
        for (Region region : regions) {
            rates.of(region.counts()).ifPresent(verdict -> found.add(finding(region, verdict)));
        }
        double ratio = rates.ratio() * after.weight() / before.weight();
        return new Findings(side(before), side(after), ratio, regions.size(), found, List.of());
    }

    private List<Integer> members(int region, JoinedSample side, int offset) {
        return IntStream.range(0, side.sampled)
                .filter(place -> clusters.groupOf(offset + place) == region)
                .boxed()
                .sorted(Comparator.comparingDouble(place -> clusters.distanceOf(offset + place)))
                .toList();
    }

    private Finding finding(Region region, Rates.Verdict verdict) {
        JoinedSample side = verdict.type().isLoss() ? before : after;
        List<Integer> places = verdict.type().isLoss() ? region.before : region.after;
        String id = side.idOf(places.get(0));
        List<Digest.Example> members = places.stream()
                .map(place -> side.viewOfItem.get(place).example(side.items.get(place)))
                .toList();
        return new Finding(
                verdict.type(),
                id,
                null,
                false,
                verdict.evidence(),
                query -> describe(verdict.type(), id, region, members, query));
    }

    private Diff.Change describe(
            Diff.Type type, String id, Region region, List<Digest.Example> members, DigestQuery query) {
        return new Diff.Change(
                type,
                id,
                null,
                null,
                null,
                Math.round(region.before.size() * before.weight()),
                Math.round(region.after.size() * after.weight()),
                Math.max(margin(region.before.size(), before), margin(region.after.size(), after)),
                null,
                Pairing.traits(earlier, members, query),
                members.get(0));
    }

    /** Half of Agresti and Coull's 95% interval, which narrows to nothing as the sample becomes the whole. */
    private static long margin(int sampled, JoinedSample side) {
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
