package io.winnow.core.search;

import io.winnow.core.model.Item;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/** How well each of some texts matches a query, by Robertson's BM25 with its usual constants. */
public final class Bm25 {
    private static final double SATURATION = 1.2;
    private static final double LENGTH_EFFECT = 0.75;

    private final double[] scores;
    private final int[] lengths;
    private final long[] fingerprints;
    private final long[] termSets;

    // The terms that were found, text after text.
    private final IntList hits = new IntList();
    private final int[] firstHits;

    /** The texts come oldest first, and are of the index's stream. */
    public Bm25(Terms terms, List<Item> texts, WordIndex index) {
        int size = texts.size();
        scores = new double[size];
        lengths = new int[size];
        fingerprints = new long[size];
        termSets = new long[size];
        firstHits = new int[size + 1];
        IntConsumer found = hits::add;
        int text = 0;
        long words = 0;
        for (WordIndex.Block block : index.blocksOf(texts)) {
            System.arraycopy(block.fingerprints, 0, fingerprints, text, block.fingerprints.length);
            for (int i = 0; i < block.fingerprints.length; i++) {
                terms.find(block.words, block.starts[i], block.starts[i + 1], found);
                lengths[text] = block.starts[i + 1] - block.starts[i];
                firstHits[++text] = hits.size;
            }
            words += block.words.length;
        }
        score(rarities(terms.size()), (double) words / size);
    }

    private double[] rarities(int terms) {
        int[] holders = new int[terms];
        int[] lastHolder = new int[terms];
        for (int text = 1; text <= scores.length; text++) {
            for (int hit = firstHits[text - 1]; hit < firstHits[text]; hit++) {
                int term = hits.values[hit];
                holders[term] += lastHolder[term] == text ? 0 : 1;
                lastHolder[term] = text;
            }
        }
        return Arrays.stream(holders)
                .mapToDouble(count -> StrictMath.log1p((scores.length - count + 0.5) / (count + 0.5)))
                .toArray();
    }

    private void score(double[] rarities, double meanLength) {
        long[] marks = new SplittableRandom(0).longs(rarities.length).toArray();
        int[] counts = new int[rarities.length];
        for (int text = 0; text < scores.length; text++) {
            for (int hit = firstHits[text]; hit < firstHits[text + 1]; hit++) {
                counts[hits.values[hit]]++;
            }
            for (int hit = firstHits[text]; hit < firstHits[text + 1]; hit++) {
                int term = hits.values[hit];
                if (counts[term] > 0) {
                    double half = SATURATION * (1 - LENGTH_EFFECT + LENGTH_EFFECT * lengths[text] / meanLength);
                    scores[text] += rarities[term] * counts[term] / (counts[term] + half);
                    termSets[text] ^= marks[term];
                    counts[term] = 0;
                }
            }
        }
    }

    /** Each text's score, which is 0 where it holds no term. The array is the caller's. */
    public double[] scores() {
        return scores;
    }

    /** How many words a text has. */
    public int length(int text) {
        return lengths[text];
    }

    /** As {@link WordIndex#fingerprintOf}. */
    public long fingerprint(int text) {
        return fingerprints[text];
    }

    /** A number that texts share if they hold the same terms. */
    public long termSet(int text) {
        return termSets[text];
    }
}
