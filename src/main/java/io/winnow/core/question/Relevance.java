package io.winnow.core.question;

import io.winnow.core.kernel.Kernel;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.core.search.Bm25;
import io.winnow.core.search.Terms;
import io.winnow.core.search.WordIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How one query sees the items that it searches. They are numbered from 0, oldest first. */
public sealed interface Relevance {
    static Relevance of(Content query, List<Item> items, Kernel kernel, WordIndex index) {
        if (query instanceof Text text) {
            Terms terms = Terms.of(text.line());
            return new OfWords(terms, new Bm25(terms, items, index));
        }
        return new OfKernel(kernel, query, items);
    }

    /** A score for each item, on any scale, and 0 for no relevance. Call it once. */
    double[] scores();

    /** How much an item can say, in any unit. */
    double length(int item);

    /** Equal for copies. */
    Object identityOf(Item item);

    /** What the kernel compares in an item's place. */
    Item compared(Item item);

    /**
     * Text is matched as written. Its variety is judged as in any summary, blind to ids and numbers, but for those that
     * the query names: lines about two things that were asked for are not alike.
     */
    record OfWords(Terms terms, Bm25 matches) implements Relevance {
        @Override
        public double[] scores() {
            return matches.scores();
        }

        @Override
        public double length(int item) {
            return matches.length(item);
        }

        @Override
        public Object identityOf(Item item) {
            return WordIndex.fingerprintOf(item);
        }

        @Override
        public Item compared(Item item) {
            List<String> words = new ArrayList<>(item.tokens().asGiven());
            terms.foundIn(((Text) item.content()).line()).stream().forEach(term -> words.add("?" + term));
            return Item.of(Tokens.of(words));
        }
    }

    /** Vectors and token sets are as relevant as they are like the query. */
    record OfKernel(Kernel kernel, Content query, List<Item> items) implements Relevance {
        // Among so few, the least similar item tells nothing of what an unrelated one scores.
        private static final double FEW = 20;

        /** Some models give any two texts a cosine of 0.7, so relevance counts from just under the least score. */
        @Override
        public double[] scores() {
            double[] scores = kernel.likenessTo(Item.of(query), items);
            double least = Math.max(0, Arrays.stream(scores).min().orElse(0));
            double floor = least * Math.max(0, 1 - FEW / scores.length);
            Arrays.setAll(scores, i -> Math.max(0, scores[i] - floor));
            return scores;
        }

        @Override
        public double length(int item) {
            return query instanceof Vector ? 1 : items.get(item).tokens().size();
        }

        @Override
        public Object identityOf(Item item) {
            return item.content();
        }

        @Override
        public Item compared(Item item) {
            return item;
        }
    }
}
