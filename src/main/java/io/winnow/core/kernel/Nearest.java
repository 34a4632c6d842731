package io.winnow.core.kernel;

import io.winnow.core.model.Item;
import java.util.Arrays;
import java.util.List;

/** For each of some items, the pick that is most like it. The earlier pick wins a tie. */
public final class Nearest {
    // So many short vectors stay in the first-level cache while every pick is compared with them.
    private static final int STRETCH = 256;

    private final int[] pickOf;
    private final int[] followers;

    /** There must be at least one pick. */
    public Nearest(Kernel kernel, List<Item> picks, List<Item> items) {
        pickOf = new int[items.size()];
        followers = new int[picks.size()];
        Item[] all = items.toArray(new Item[pickOf.length]);
        for (int from = 0; from < pickOf.length; from += STRETCH) {
            assign(
                    kernel,
                    picks,
                    Arrays.asList(Arrays.copyOfRange(all, from, Math.min(all.length, from + STRETCH))),
                    from);
        }
    }

    private void assign(Kernel kernel, List<Item> picks, List<Item> stretch, int offset) {
        int size = stretch.size();
        try (Scratch scratch = Scratch.borrow(size)) {
            Kernel.Columns columns = kernel.over(stretch, scratch);
            double[] best = scratch.take();
            double[] closeness = scratch.take();
            columns.closeness(picks.get(0), best);
            for (int pick = 1; pick < picks.size(); pick++) {
                columns.closeness(picks.get(pick), closeness);
                keepCloser(best, closeness, pick, offset, size);
            }
            double unrelated = columns.unrelated();
            for (int i = 0; i < size; i++) {
                followers[pickOf[offset + i]] += best[i] == unrelated ? 0 : 1;
            }
        }
    }

    private void keepCloser(double[] best, double[] closeness, int pick, int offset, int size) {
        for (int i = 0; i < size; i++) {
            if (closeness[i] > best[i]) {
                best[i] = closeness[i];
                pickOf[offset + i] = pick;
            }
        }
    }

    /** The place among the picks of the one nearest to this item. */
    public int pickOf(int item) {
        return pickOf[item];
    }

    /** The part of the items that is nearest to each pick. Items with nothing in common with any pick are left out. */
    public double[] shares() {
        double total = Arrays.stream(followers).sum();
        double[] shares = new double[followers.length];
        Arrays.setAll(shares, pick -> total == 0 ? 1.0 / shares.length : followers[pick] / total);
        return shares;
    }
}
