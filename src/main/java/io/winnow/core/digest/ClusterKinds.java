package io.winnow.core.digest;

import io.winnow.core.medoid.Clusters;
import io.winnow.core.medoid.Space;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.trend.Changes;
import io.winnow.core.trend.Occurrences;
import io.winnow.core.trend.Shares;
import io.winnow.core.trend.TrendAxis;
import io.winnow.core.trend.WindowView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The groups of vectors or token sets, with counts that are estimated from the sample. */
final class ClusterKinds implements Kinds {
    private static final double Z_OF_95 = 1.96;
    private static final int RARE_AMONG = 100;
    private static final int FAR_AFTER = 2;

    private final List<ClusterKind> kinds = new ArrayList<>();
    private final List<Occurrences> occurrences;
    private final JoinedSample joined;
    private final Clusters clusters;
    private final Space space;
    private final TrendAxis axis;
    private final Changes changes;
    // By chance the sample is denser in some parts of the window.
    private final double[] itemsPerSample;

    ClusterKinds(List<WindowView> views, int k) {
        joined = new JoinedSample(views);
        space = Space.of(views.get(0).itemType(), joined.sample());
        clusters = new Clusters(space, joined.items, joined.sampled, k);
        occurrences = views.stream().map(Occurrences::ofAll).toList();
        axis = new TrendAxis(views, occurrences);
        List<Occurrences> sampled = joined.occurrences(IntStream.range(0, joined.sampled));
        changes = new Changes(axis, sampled);
        double[] ofSample = axis.parts(sampled);
        itemsPerSample = axis.parts(occurrences);
        Arrays.setAll(itemsPerSample, part -> Math.max(1, itemsPerSample[part]) / Math.max(1, ofSample[part]));
        List<List<Integer>> members = members();
        long[] counts = counts(members);
        for (int group = 0; group < members.size(); group++) {
            if (counts[group] > 0) {
                kinds.add(kind(group, members.get(group), counts[group]));
            }
        }
    }

    /** A typical group is known by its part of the sample alone. A far one has all of its items that are at hand. */
    private List<List<Integer>> members() {
        List<List<Integer>> members = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(clusters.centres().size())
                .toList();
        for (int place = 0; place < joined.items.size(); place++) {
            int group = clusters.groupOf(place);
            if (group != Clusters.NONE && (place < joined.sampled || clusters.isFar(group))) {
                members.get(group).add(place);
            }
        }
        return members;
    }

    /** A far group was chosen for one of its items, which therefore stands for no others. */
    private long[] counts(List<List<Integer>> members) {
        double[] shares = new double[members.size() + 1];
        long[] known = new long[members.size()];
        shares[members.size()] = joined.sampled;
        for (int group = 0; group < members.size(); group++) {
            long sampled = sampledOf(members.get(group)).count();
            shares[members.size()] -= sampled;
            known[group] = members.get(group).size();
            shares[group] = clusters.isFar(group) ? Math.max(0, sampled - 1) : sampled;
        }
        long unplaced = (long) shares[members.size()];
        long[] unknown =
                Shares.of(Math.max(0, joined.total - Arrays.stream(known).sum() - unplaced), shares);
        Arrays.setAll(known, group -> known[group] + unknown[group]);
        return known;
    }

    private IntStream sampledOf(List<Integer> places) {
        return places.stream().mapToInt(Integer::intValue).filter(place -> place < joined.sampled);
    }

    private ClusterKind kind(int group, List<Integer> places, long count) {
        int sampled = (int) sampledOf(places).count();
        List<Occurrences> ofSample = joined.occurrences(sampledOf(places));
        List<Digest.Flag> flags = new ArrayList<>();
        changes.of(ofSample, sampled)
                .ifPresent(change -> flags.add(
                        change == Digest.Flag.RISING && ofSample.stream().allMatch(changes::areLate)
                                ? Digest.Flag.NEW
                                : change));
        boolean isRare = clusters.isFar(group) && RARE_AMONG * (count - 1) <= joined.total;
        if (isRare) {
            flags.add(Digest.Flag.RARE);
        }
        Item centre = clusters.centres().get(group);
        places.sort(Comparator.comparingDouble(
                place -> joined.items.get(place).seq() == centre.seq() ? -1 : clusters.distanceOf(place)));
        List<Occurrences> shown =
                isRare || sampled == 0 ? joined.occurrences(places.stream().mapToInt(Integer::intValue)) : ofSample;
        return new ClusterKind(
                joined, space, places, count, margin(sampled, count), flags, shown, clusters.isFar(group));
    }

    /** To the farther end of Wilson's interval, which narrows to nothing as the sample becomes the whole. */
    private long margin(int sampled, long count) {
        if (joined.sampled >= joined.total) {
            return 0;
        }
        double size = joined.sampled / (1 - 1 / joined.weight());
        double share = (double) sampled / joined.sampled;
        double pull = Z_OF_95 * Z_OF_95 / size;
        double centre = (share + pull / 2) / (1 + pull);
        double half = Z_OF_95 * Math.sqrt(share * (1 - share) / size + pull / (4 * size)) / (1 + pull);
        return (long) Math.ceil(Math.abs(centre * joined.total - count) + half * joined.total);
    }

    @Override
    public FieldTraits fields(DigestQuery query) {
        return new FieldTraits(query, joined.sample(), joined.total);
    }

    @Override
    public TrendAxis axis() {
        return axis;
    }

    @Override
    public List<Occurrences> occurrences() {
        return occurrences;
    }

    @Override
    public List<Long> trendOf(Kind kind) {
        double[] parts = axis.parts(kind.occurrences());
        Arrays.setAll(parts, part -> parts[part] * itemsPerSample[part]);
        return Shares.listOf(kind.count(), parts);
    }

    @Override
    public List<ClusterKind> all() {
        return kinds;
    }

    /** Every typical group that was laid out has its row. Far ones come between them, farthest first. */
    @Override
    public List<Kind> ranked(List<Kind> some, int rows) {
        List<Kind> ranked = new ArrayList<>(some);
        List<ClusterKind> far =
                kinds.stream().filter(kind -> kind.far() && !some.isEmpty()).toList();
        ranked.removeIf(kind -> ((ClusterKind) kind).far());
        ranked.sort(Ranking.LARGEST);
        int room = Math.min(rows - ranked.size(), Math.max(1, (int) (Clusters.FAR_ROWS * rows)));
        for (int i = 0; i < Math.min(room, far.size()); i++) {
            ranked.add(Math.min(ranked.size(), (FAR_AFTER + 1) * i + 1), far.get(i));
        }
        return ranked;
    }

    /** The group of the item that the id names, though another may have become its centre. */
    @Override
    public Optional<? extends Kind> find(String id) {
        Optional<? extends Kind> found = Kinds.super.find(id);
        return found.isPresent()
                ? found
                : IntStream.range(0, joined.items.size())
                        .filter(place -> joined.idOf(place).equals(id) && clusters.groupOf(place) != Clusters.NONE)
                        .mapToObj(place -> clusters.centres().get(clusters.groupOf(place)))
                        .flatMap(centre -> kinds.stream()
                                .filter(kind ->
                                        joined.items.get(kind.places().get(0)).equals(centre)))
                        .findFirst();
    }

    @Override
    public Predicate<Item> membership(Kind kind) {
        int group = clusters.groupOf(((ClusterKind) kind).places().get(0));
        return item -> joined.viewOfItem.get(0).itemType().fits(item.content()) && clusters.groupOf(item) == group;
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }
}
