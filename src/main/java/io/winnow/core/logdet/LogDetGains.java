package io.winnow.core.logdet;

import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Gains;
import io.winnow.core.objective.Selection;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/**
 * The gains of a pool's candidates under log-det. Variances only fall, so a stretch of candidates is brought up to date
 * only while one of them could still be the answer: Minoux's lazy evaluation, a stretch at a time.
 */
final class LogDetGains implements Gains {
    private final LogDetPool pool;
    private final Substitution substitution;
    private final int candidates;
    private final double[] strengths;
    private final double[] variances;
    // For each stretch, its best candidate's score when it was last searched.
    private final double[] bounds;
    private Factor set;
    private boolean gaveUpSome;

    LogDetGains(LogDetPool pool, Factor start) {
        this.pool = pool;
        set = start;
        candidates = pool.size();
        substitution = new Substitution(pool, start);
        variances = substitution.variances;
        strengths = pool.workspace(LogDetPool.STRENGTHS);
        System.arraycopy(pool.strengths(), 0, strengths, 0, candidates);
        bounds = new double[substitution.stretches()];
        Arrays.fill(bounds, Double.POSITIVE_INFINITY);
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
        gaveUpSome = true;
        int index = firstReaching.applyAsInt(from);
        while (index < candidates) {
            if (!substitution.isCurrent(index / Substitution.STRETCH)) {
                substitution.advance(index);
            } else if (!discountCopies(index)) {
                pool.objective().count(index + 1L - from);
                return index;
            }
            index = firstReaching.applyAsInt(index);
        }
        pool.objective().count(candidates - from);
        return NONE;
    }

    private int firstReaching(int from, double bar) {
        for (int i = from; i < candidates; i++) {
            if (strengths[i] * variances[i] >= bar) {
                return i;
            }
        }
        return candidates;
    }

    private int firstReaching(int from, double rate, double[] sizes) {
        for (int i = from; i < candidates; i++) {
            if (LogDet.gainReaches(product(i), rate * sizes[i])) {
                return i;
            }
        }
        return candidates;
    }

    @Override
    public int best(Predicate<Item> allowed) {
        return best(allowed, this::largest, this::product);
    }

    @Override
    public int bestForSize(Predicate<Item> allowed, double[] sizes) {
        return best(allowed, (from, to) -> largestForSize(from, to, sizes), i -> LogDet.gainOf(product(i)) / sizes[i]);
    }

    private int best(Predicate<Item> allowed, IntBinaryOperator bestBetween, IntToDoubleFunction score) {
        pool.objective().count(set.size() == 0 ? 0 : candidates);
        int best = highest(bestBetween, score);
        for (; best != NONE; best = highest(bestBetween, score)) {
            Item item = pool.items().get(best);
            if (!allowed.test(item)) {
                discard(allowed.negate());
                strengths[best] = 0;
            } else if (discountCopies(best)) {
                discountCopiesOf(item.content());
            } else {
                break;
            }
        }
        return best;
    }

    /** The candidate with the highest positive score, the newest winning a tie. */
    private int highest(IntBinaryOperator bestBetween, IntToDoubleFunction score) {
        int best = NONE;
        for (int stretch = mostPromising(); stretch != NONE; stretch = mostPromising()) {
            if (best != NONE && stretch == best / Substitution.STRETCH) {
                return best;
            }
            substitution.catchUp(stretch * Substitution.STRETCH);
            int found = bestBetween.applyAsInt(stretch * Substitution.STRETCH, substitution.endOf(stretch));
            bounds[stretch] = found == NONE ? 0 : score.applyAsDouble(found);
            double toBeat = best == NONE ? 0 : bounds[best / Substitution.STRETCH];
            if (bounds[stretch] > toBeat || (bounds[stretch] == toBeat && found > best)) {
                best = found;
            }
        }
        return NONE;
    }

    private int mostPromising() {
        int best = NONE;
        for (int stretch = bounds.length - 1; stretch >= 0; stretch--) {
            best = bounds[stretch] > (best == NONE ? 0 : bounds[best]) ? stretch : best;
        }
        return best;
    }

    private int largest(int from, int to) {
        int best = NONE;
        double bestProduct = 0;
        for (int i = to - 1; i >= from; i--) {
            double product = strengths[i] * variances[i];
            if (product > bestProduct) {
                bestProduct = product;
                best = i;
            }
        }
        return best;
    }

    private int largestForSize(int from, int to, double[] sizes) {
        int best = NONE;
        double bestRate = 0;
        for (int i = to - 1; i >= from; i--) {
            if (LogDet.mayGain(product(i), bestRate * sizes[i])) {
                double rate = LogDet.gainOf(product(i)) / sizes[i];
                if (rate > bestRate) {
                    bestRate = rate;
                    best = i;
                }
            }
        }
        return best;
    }

    private double product(int index) {
        return strengths[index] * variances[index];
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
                discountCopies(i);
            }
        }
    }

    /** Lowers a candidate's strength to what it has beyond its copies in the set, and tells whether that is less. */
    private boolean discountCopies(int index) {
        double before = strengths[index];
        strengths[index] = set.strength(pool.items().get(index));
        return strengths[index] != before;
    }

    @Override
    public void add(int index) {
        set = set.plus(
                pool.items().get(index),
                substitution.entriesOf(index),
                strengths[index],
                Math.max(0, variances[index]));
        substitution.append(Objects.requireNonNull(set.lastRow()));
        strengths[index] = 0;
    }

    /** Adds every candidate in turn, whatever it gains. */
    Selection addAll() {
        gaveUpSome = true;
        for (int i = 0; i < candidates; i++) {
            substitution.catchUp(i);
            discountCopies(i);
            add(i);
        }
        return set;
    }

    @Override
    public Selection selection() {
        return set;
    }

    /** Whether {@link #finalVariances} would be those given this very set. */
    @SuppressWarnings("ReferenceEquality") // An equal set that is another object is only worked out again.
    boolean canFinishFor(Selection other) {
        return set == other && !gaveUpSome;
    }

    /** Brings every candidate's variance up to date, and returns them. */
    double[] finalVariances() {
        for (int stretch = 0; stretch < bounds.length; stretch++) {
            substitution.catchUp(stretch * Substitution.STRETCH);
        }
        return variances;
    }
}
