package io.winnow.core.medoid;

import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.Scratch;
import io.winnow.core.model.Item;
import io.winnow.core.sample.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Items in groups: first the typical ones, each about a medoid of the sample, and then those far from all medoids. */
public final class Clusters {
    /** The group of an item that is far from every centre. */
    public static final int NONE = -1;

    /** The most of a digest's rows that go to far-off items. */
    public static final double FAR_ROWS = 0.3;

    private static final double MOST = 0.9;
    private static final double FAR = 3;
    private static final int MOST_FAR_GROUPS = 300;

    private final List<Item> centres = new ArrayList<>();
    private final List<Item> items;
    private final int sampled;
    private final int[] groups;
    private final double[] distances;
    private final Space space;
    private int typical;
    private double reach;

    /** @param items the sample, and then any other items, which can only be found far off */
    public Clusters(Space space, List<Item> items, int sampled, int k) {
        this.space = space;
        this.items = items;
        this.sampled = sampled;
        groups = new int[items.size()];
        distances = new double[items.size()];
        try (Scratch scratch = Scratch.borrow(items.size())) {
            Medoids medoids = new Medoids(space.kernel(), items.subList(0, sampled), k, scratch);
            Kernel.Columns columns = space.kernel().over(items, scratch);
            double[] similarity = scratch.take();
            int room = k;
            do {
                layOut(medoids.best(room), columns, similarity);
                room = k - Math.min(centres.size() - typical, (int) (FAR_ROWS * k));
            } while (typical > room);
        }
    }

    private void layOut(List<Item> medoids, Kernel.Columns columns, double[] similarity) {
        centres.clear();
        typical = medoids.size();
        Arrays.fill(groups, NONE);
        Arrays.fill(distances, 1);
        for (Item medoid : medoids) {
            open(medoid, columns, similarity, item -> true, 1);
        }
        reach = Math.max(
                space.nearby(), FAR * Ranks.select(Arrays.copyOf(distances, sampled), (int) (MOST * (sampled - 1))));
        // Where a tenth of the sample is like no medoid, being so is nothing rare.
        boolean[] far = new boolean[groups.length];
        for (int item = 0; item < far.length; item++) {
            far[item] = distances[item] > reach || (groups[item] == NONE && reach < FAR);
            groups[item] = far[item] ? NONE : groups[item];
        }
        for (int next = farthest(far);
                next != NONE && centres.size() - typical < MOST_FAR_GROUPS;
                next = farthest(far)) {
            open(items.get(next), columns, similarity, item -> far[item], Math.min(1, reach));
            groups[next] = centres.size() - 1;
            distances[next] = 0;
        }
    }

    private void open(Item centre, Kernel.Columns columns, double[] similarity, IntPredicate mayJoin, double within) {
        columns.similarity(centre, similarity);
        for (int item = 0; item < groups.length; item++) {
            double distance = 1 - similarity[item];
            if (distance < distances[item] && mayJoin.test(item)) {
                distances[item] = distance;
                groups[item] = distance < within ? centres.size() : groups[item];
            }
        }
        centres.add(centre);
    }

    private int farthest(boolean[] far) {
        int farthest = NONE;
        for (int item = 0; item < groups.length; item++) {
            boolean isFree =
                    far[item] && groups[item] == NONE && !space.kernel().isBlank(items.get(item));
            farthest = isFree && (farthest == NONE || distances[item] > distances[farthest]) ? item : farthest;
        }
        return farthest;
    }

    /** The medoids, and then the far-off items, farthest first. */
    public List<Item> centres() {
        return centres;
    }

    public boolean isFar(int group) {
        return group >= typical;
    }

    public int groupOf(int item) {
        return groups[item];
    }

    /** The group that any other item would be put in. */
    public int groupOf(Item item) {
        int group = nearest(item, 0, typical);
        return group != NONE ? group : nearest(item, typical, centres.size());
    }

    private int nearest(Item item, int from, int to) {
        int nearest = NONE;
        double least = Math.min(1, Math.nextUp(reach));
        for (int group = from; group < to; group++) {
            double distance = 1 - space.kernel().between(item, centres.get(group));
            if (distance < least) {
                nearest = group;
                least = distance;
            }
        }
        return nearest;
    }

    /** From its group's centre. */
    public double distanceOf(int item) {
        return distances[item];
    }
}
