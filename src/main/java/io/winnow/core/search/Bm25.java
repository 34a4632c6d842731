package io.winnow.core.search;

import io.winnow.core.model.Item;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** How well each of some texts matches a query, by Robertson's BM25 with its usual constants. */
public final class Bm25 {
    private static final double SATURATION = 1.2;
    private static final double LENGTH_EFFECT = 0.75;

    private final List<WordIndex.Block> blocks;
    // For each text, its block; and for each block, its first text.
    private final int[] blockOf;
    private final int[] firstTexts;
    private final double[] scores;
    private final long[] termSets;

    // Each occurrence of a term, in order.
    private final IntList hitTexts = new IntList();
    private final IntList hitTerms = new IntList();

    /** The texts come oldest first, are of the index's stream, and are numbered from 0. */
    public Bm25(Terms terms, List<Item> texts, WordIndex index) {
        blocks = index.blocksOf(texts);
        blockOf = new int[texts.size()];
        firstTexts = new int[blocks.size() + 1];
        scores = new double[texts.size()];
        termSets = new long[texts.size()];
        long words = 0;
        for (int i = 0; i < blocks.size(); i++) {
            WordIndex.Block block = blocks.get(i);
            firstTexts[i + 1] = firstTexts[i] + block.size();
            Arrays.fill(blockOf, firstTexts[i], firstTexts[i + 1], i);
            search(terms, block, firstTexts[i]);
            words += block.words.length;
        }
        score(rarities(terms.size()), (double) words / texts.size());
    }

    private void search(Terms terms, WordIndex.Block block, int firstText) {
        int[] words = block.words;
        int text = 0;
        for (int at = terms.skip(words, 0); at < words.length; at = terms.skip(words, at + 1)) {
            while (block.starts[text + 1] <= at) {
                text++;
            }
            terms.addThoseAt(words, at, block.starts[text + 1], hitTerms);
            while (hitTexts.size < hitTerms.size) {
                hitTexts.add(firstText + text);
            }
        }
    }

    private double[] rarities(int terms) {
        int[] holders = new int[terms];
        int[] lastHolder = new int[terms];
        Arrays.fill(lastHolder, -1);
        for (int hit = 0; hit < hitTerms.size; hit++) {
            int term = hitTerms.values[hit];
            holders[term] += lastHolder[term] == hitTexts.values[hit] ? 0 : 1;
            lastHolder[term] = hitTexts.values[hit];
        }
        return Arrays.stream(holders)
                .mapToDouble(count -> StrictMath.log1p((scores.length - count + 0.5) / (count + 0.5)))
                .toArray();
    }

    private void score(double[] rarities, double meanLength) {
        long[] marks = new SplittableRandom(0).longs(rarities.length).toArray();
        int[] counts = new int[rarities.length];
        for (int from = 0, to = 0; from < hitTexts.size; from = to) {
            int text = hitTexts.values[from];
            while (to < hitTexts.size && hitTexts.values[to] == text) {
                counts[hitTerms.values[to++]]++;
            }
            double half = SATURATION * (1 - LENGTH_EFFECT + LENGTH_EFFECT * length(text) / meanLength);
            for (int hit = from; hit < to; hit++) {
                int term = hitTerms.values[hit];
                scores[text] += rarities[term] * counts[term] / (counts[term] + half);
                termSets[text] ^= counts[term] > 0 ? marks[term] : 0;
                counts[term] = 0;
            }
        }
    }

    /** Each text's score, which is 0 where it holds no term. The array is the caller's. */
    public double[] scores() {
        return scores;
    }

    /** How many words a text has. */
    public int length(int text) {
        int[] starts = block(text).starts;
        return starts[place(text) + 1] - starts[place(text)];
    }

    /** As {@link WordIndex#fingerprintOf}. */
    public long fingerprint(int text) {
        return block(text).fingerprints[place(text)];
    }

    /** A number that texts share if a summary finds them equal, and they hold the same terms. */
    public long kind(int text) {
        return termSets[text] + block(text).contentHashes[place(text)];
    }

    public double weight(int text) {
        return block(text).weights[place(text)];
    }

    public double ownCost(int text) {
        return block(text).ownCosts[place(text)];
    }

    private WordIndex.Block block(int text) {
        return blocks.get(blockOf[text]);
    }

    private int place(int text) {
        return text - firstTexts[blockOf[text]];
    }
}
