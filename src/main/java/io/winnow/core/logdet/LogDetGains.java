package io.winnow.core.logdet;

import io.winnow.core.kernel.Loops;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Gains;
import io.winnow.core.objective.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/**
 * Forward substitution for all of a pool's candidates at once, a row of the factor at a time. Variances only fall, so
 * a row is worked out only while some candidate could still reach the bar.
 */
final class LogDetGains implements Gains {
    private static final int STRETCH = 1024;
    private static final int FIRST_ROW = 3;
    private static final int[] NOTHING = {};

    private final LogDetPool pool;
    private final int candidates;
    private final double[] strengths;
    private final double[] variances;
    private final Factor start;
    // The candidates added since, and strength · variance for each. Their factor's entries are in the solved rows.
    private int[] added = NOTHING;
    private final double[] products;
    private int addedCount;
    // A candidate is added only once all rows are applied, so only the newest one's row can be waiting.
    private double newestScale;
    private int rowsApplied;

    LogDetGains(LogDetPool pool, Factor start) {
        this.pool = pool;
        this.start = start;
        candidates = pool.size();
        strengths = pool.workspace(0);
        variances = pool.workspace(1);
        products = pool.workspace(2);
        System.arraycopy(pool.strengths(), 0, strengths, 0, candidates);
        Arrays.fill(variances, 0, candidates, 1);
    }

    @Override
    public int next(int from, double bar) {
        return next(from, index -> firstReaching(index, bar));
    }

    @Override
    public int nextForSize(int from, double rate, double[] sizes) {
        return next(from, index -> firstReaching(index, rate, sizes));
    }

    private int next(int from, IntUnaryOperator firstReaching) {
        int index = firstReaching.applyAsInt(from);
        while (index < candidates) {
            if (rowsApplied < size()) {
                applyRow(index);
            } else if (strengthBeyondCopies(index) == strengths[index]) {
                pool.objective().count(index + 1L - from);
                return index;
            } else {
                strengths[index] = strengthBeyondCopies(index);
            }
            index = firstReaching.applyAsInt(index);
        }
        pool.objective().count(candidates - from);
        return NONE;
    }

    private int firstReaching(int from, double rate, double[] sizes) {
        for (int i = from; i < candidates; i++) {
            if (LogDet.gainReaches(strengths[i] * variances[i], rate * sizes[i])) {
                return i;
            }
        }
        return candidates;
    }

    private int firstReaching(int from, double bar) {
        for (int i = from; i < candidates; i++) {
            if (strengths[i] * variances[i] >= bar) {
                return i;
            }
        }
        return candidates;
    }

    @Override
    public int best(Predicate<Item> allowed) {
        return best(allowed, this::largest);
    }

    @Override
    public int bestForSize(Predicate<Item> allowed, double[] sizes) {
        return best(allowed, () -> largestForSize(sizes));
    }

    private int best(Predicate<Item> allowed, IntSupplier largest) {
        pool.objective().count(size() == 0 ? 0 : candidates);
        applyAllRows();
        for (int best = largest.getAsInt(); best != NONE; best = largest.getAsInt()) {
            Item item = pool.items().get(best);
            if (!allowed.test(item)) {
                discard(allowed.negate());
                strengths[best] = 0;
            } else if (strengthBeyondCopies(best) != strengths[best]) {
                discountCopiesOf(item.content());
            } else {
                return best;
            }
        }
        return NONE;
    }

    private int largest() {
        int best = NONE;
        double bestProduct = 0;
        for (int i = candidates - 1; i >= 0; i--) {
            double product = strengths[i] * variances[i];
            if (product > bestProduct) {
                bestProduct = product;
                best = i;
            }
        }
        return best;
    }

    private int largestForSize(double[] sizes) {
        int best = NONE;
        double bestRate = 0;
        for (int i = candidates - 1; i >= 0; i--) {
            double product = strengths[i] * variances[i];
            if (LogDet.mayGain(product, bestRate * sizes[i])) {
                double rate = LogDet.gainOf(product) / sizes[i];
                if (rate > bestRate) {
                    bestRate = rate;
                    best = i;
                }
            }
        }
        return best;
    }

    private void discard(Predicate<Item> unwanted) {
        for (int i = 0; i < candidates; i++) {
            if (strengths[i] > 0 && unwanted.test(pool.items().get(i))) {
                strengths[i] = 0;
            }
        }
    }

    // Copies of a member are rare in a pool, so they are looked for only when one comes out on top.
    private void discountCopiesOf(Content content) {
        for (int i = 0; i < candidates; i++) {
            if (strengths[i] > 0 && pool.items().get(i).content().equals(content)) {
                strengths[i] = strengthBeyondCopies(i);
            }
        }
    }

    private double strengthBeyondCopies(int index) {
        Item item = pool.items().get(index);
        double strength = start.strength(item);
        for (int i = 0; i < addedCount; i++) {
            if (pool.items().get(added[i]).content().equals(item.content())) {
                strength = Math.min(strength, Math.max(0, pool.strengths()[index] - pool.strengths()[added[i]]));
            }
        }
        return strength;
    }

    @Override
    public void add(int index) {
        if (addedCount == added.length) {
            added = Arrays.copyOf(added, 20 + 2 * addedCount);
        }
        products[addedCount] = strengths[index] * variances[index];
        added[addedCount++] = index;
        newestScale = LogDet.scaleOfRow(strengths[index], variances[index]);
        strengths[index] = 0;
    }

    @Override
    public int size() {
        return start.size() + addedCount;
    }

    @Override
    public double value() {
        double value = start.value();
        for (int i = 0; i < addedCount; i++) {
            value += LogDet.gainOf(products[i]);
        }
        return value;
    }

    @Override
    public List<Item> items() {
        List<Item> items = new ArrayList<>(size());
        items.addAll(start.items());
        for (int i = 0; i < addedCount; i++) {
            items.add(pool.items().get(added[i]));
        }
        return items;
    }

    @Override
    public Selection selection() {
        Factor set = start;
        for (int i = 0; i < addedCount; i++) {
            set = new Factor(set, pool.items().get(added[i]), LogDet.gainOf(products[i]));
        }
        return set;
    }

    /** Brings every candidate's variance up to date, and returns them. */
    double[] applyAllRows() {
        while (rowsApplied < size()) {
            applyRow(0);
        }
        return variances;
    }

    private void applyRow(int first) {
        int number = rowsApplied++;
        Solver.Row row = number < start.size() ? start.row(number) : null;
        int index = row == null ? added[number - start.size()] : NONE;
        double scale = row == null ? newestScale : row.scale;
        double[] similarity = pool.similarity(row == null ? pool.items().get(index) : row.point.item);
        double[] solved = pool.workspace(FIRST_ROW + number);
        for (int from = first; from < candidates; from += STRETCH) {
            int to = Math.min(candidates, from + STRETCH);
            System.arraycopy(similarity, from, solved, from, to - from);
            for (int j = 0; j < number; j++) {
                double[] earlier = pool.workspace(FIRST_ROW + j);
                Loops.addMultiple(solved, earlier, -(row == null ? earlier[index] : row.entries[j]), from, to);
            }
            Loops.finishRow(solved, variances, scale, from, to);
        }
    }
}
