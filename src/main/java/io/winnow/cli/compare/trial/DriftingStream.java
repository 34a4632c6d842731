package io.winnow.cli.compare.trial;

import io.winnow.core.model.Item;
import io.winnow.core.model.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** What {@code compare} runs on without a file: points around clusters that wander, appear and vanish. */
public final class DriftingStream {
    private static final int ITEMS = 12_000;
    private static final int DIMENSION = 6;
    private static final int CLUSTERS = 12;
    private static final int ITEMS_PER_PHASE = 1500;
    private static final double STEP = 0.01;
    private static final double SPREAD = 0.15;

    private DriftingStream() {}

    public static Dataset generate(long seed, int limit) {
        Random random = new Random(seed);
        double[][] centres = new double[CLUSTERS][];
        Arrays.setAll(centres, cluster -> near(new double[DIMENSION], 1, random));
        List<Item> items = new ArrayList<>();
        int active = CLUSTERS;
        while (items.size() < Math.min(ITEMS, limit)) {
            if (items.size() % ITEMS_PER_PHASE == 0) {
                active = 2 + random.nextInt(CLUSTERS - 1);
            }
            // The lesser of two draws makes some clusters common and others rare.
            int cluster = Math.min(random.nextInt(active), random.nextInt(active));
            centres[cluster] = near(centres[cluster], STEP, random);
            items.add(Item.of(Vector.of(near(centres[cluster], SPREAD, random))));
        }
        return new Dataset("a generated drifting stream", items, List.of("generated, not real data"));
    }

    private static double[] near(double[] centre, double deviation, Random random) {
        return Arrays.stream(centre)
                .map(x -> x + deviation * random.nextGaussian())
                .toArray();
    }
}
