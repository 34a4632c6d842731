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
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How one query sees the items that it searches. They are numbered from 0, oldest first. */
public sealed interface Relevance {
    int GIVEN = -1;

    static Relevance of(Content query, List<Item> items, Kernel kernel, WordIndex index) {
        if (query instanceof Text text) {
            Terms terms = Terms.of(text.line());
            return new OfWords(terms, items, new Bm25(terms, items, index), new HashMap<>());
        }
        return new OfKernel(kernel, query, items);
    }

    /** A score for each item, on any scale, and 0 for no relevance. Call it once. */
    double[] scores();

    /** How much an item can say, in any unit. */
    double length(int item);

    double weight(int item);

    /** What the item costs under these rules. */
    double cost(int item, Rules rules);

    /** Equal for copies. The item's number is {@link #GIVEN} if it is not one of those searched. */
    Object identityOf(Item item, int number);

    /** What the kernel compares in an item's place. */
    Item compared(Item item, int number);

    /**
     * Text is matched as written. Its variety is judged as in any summary, blind to ids and numbers, but for those that
     * the query names: lines about two things that were asked for are not alike.
     */
    record OfWords(Terms terms, List<Item> items, Bm25 matches, Map<Long, Item> comparedByKind) implements Relevance {
        @Override
        public double[] scores() {
            return matches.scores();
        }

        @Override
        public double length(int item) {
            return matches.length(item);
        }

        @Override
        public double weight(int item) {
            return matches.weight(item);
        }

        @Override
        public double cost(int item, Rules rules) {
            return rules.costs() == null ? matches.ownCost(item) : rules.costOf(items.get(item));
        }

        @Override
        public Object identityOf(Item item, int number) {
            return number == GIVEN ? WordIndex.fingerprintOf(item) : matches.fingerprint(number);
        }

        @Override
        public Item compared(Item item, int number) {
            return number == GIVEN
                    ? withTerms(item)
                    : comparedByKind.computeIfAbsent(matches.kind(number), kind -> withTerms(item));
        }

        private Item withTerms(Item item) {
            List<String> words = new ArrayList<>(item.tokens().asGiven());
            terms.foundIn(((Text) item.content()).line()).stream().forEach(term -> words.add("?" + term));
            return Item.of(Tokens.of(words));
        }
    }

    /** Vectors and token sets are as relevant as they are like the query. */
    record OfKernel(Kernel kernel, Content query, List<Item> items) implements Relevance {
        // So few items tell nothing of what an unrelated one scores.
        private static final int FEW = 20;
        private static final double FAINT = 0.001;

        /**
         * Some models give any two texts a cosine of 0.7. Where even the least score is well above 0, relevance counts
         * from the mean, and what lies below that keeps only its order.
         */
        @Override
        public double[] scores() {
            double[] scores = kernel.likenessTo(Item.of(query), items);
            DoubleSummaryStatistics all = Arrays.stream(scores).summaryStatistics();
            double unrelated = Math.max(0, Math.min(all.getAverage(), 2 * all.getMin()));
            double floor = scores.length > FEW ? unrelated : 0;
            Arrays.setAll(scores, i -> scores[i] > 0 ? Math.max(FAINT * scores[i], scores[i] - floor) : 0);
            return scores;
        }

        @Override
        public double length(int item) {
            return query instanceof Vector ? 1 : items.get(item).tokens().size();
        }

        @Override
        public double weight(int item) {
            return items.get(item).attributes().weight();
        }

        @Override
        public double cost(int item, Rules rules) {
            return rules.costOf(items.get(item));
        }

        @Override
        public Object identityOf(Item item, int number) {
            return item.content();
        }

        @Override
        public Item compared(Item item, int number) {
            return item;
        }
    }
}
