package io.winnow.core.question;

import io.winnow.core.model.Item;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Lends relevance along the stream. In a conversation, the answer seldom has the question's words: it comes just after
 * a turn that has them, or in a stretch where many do.
 */
final class Neighbours {
    // A stretch's relevance fades by e over so many items.
    private static final double REACH = 16;
    private static final double FAINTEST_STRETCH = 0.05;
    private static final double OWN_PART = 0.5;
    private static final double ADJACENT_PART = 0.5;

    private Neighbours() {}

    /** The new scores. What is lent counts for less in a short item, such as "Yes", which can say little. */
    static double[] spread(double[] scores, List<Item> items, IntToDoubleFunction length) {
        long first = items.get(0).seq();
        boolean unbroken = items.get(items.size() - 1).seq() - first < items.size();
        long[] seqs = new long[items.size()];
        Arrays.setAll(seqs, i -> unbroken ? first + i : items.get(i).seq());
        double[] own = relative(scores);
        double[] stretches = relative(stretches(own, seqs));
        double meanLength =
                IntStream.range(0, own.length).mapToDouble(length).average().orElse(0);
        double[] spread = new double[own.length];
        for (int i = 0; i < own.length; i++) {
            if (own[i] > 0 || stretches[i] >= FAINTEST_STRETCH) {
                double before = i > 0 && seqs[i - 1] + 1 == seqs[i] ? own[i - 1] : 0;
                double after = i + 1 < own.length && seqs[i] + 1 == seqs[i + 1] ? own[i + 1] : 0;
                double lent = stretches[i] + ADJACENT_PART * Math.max(before, after);
                double size = length.applyAsDouble(i);
                spread[i] = OWN_PART * own[i] + lent * size / (size + meanLength);
            }
        }
        return spread;
    }

    /** Scores are squared, so that one strong match outweighs several weak ones. */
    private static double[] stretches(double[] scores, long[] seqs) {
        double step = StrictMath.exp(-1 / REACH);
        double[] fades = new double[scores.length + 1];
        double[] sums = new double[scores.length];
        double carried = 0;
        for (int i = 0; i < scores.length; i++) {
            long gap = i == 0 ? 1 : seqs[i] - seqs[i - 1];
            fades[i] = gap == 1 ? step : StrictMath.exp(-gap / REACH);
            carried = faded(carried, fades[i]) + scores[i] * scores[i];
            sums[i] = carried;
        }
        carried = 0;
        for (int i = scores.length - 1; i >= 0; i--) {
            sums[i] += carried;
            carried = faded(carried + scores[i] * scores[i], fades[i]);
        }
        return sums;
    }

    /** Arithmetic on the very smallest numbers is a hundred times slower. */
    private static double faded(double sum, double fade) {
        return sum < Float.MIN_NORMAL ? 0 : sum * fade;
    }

    /** Works in place. */
    private static double[] relative(double[] numbers) {
        double best = Double.MIN_NORMAL;
        for (double number : numbers) {
            best = number > best ? number : best;
        }
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] /= best;
        }
        return numbers;
    }
}
