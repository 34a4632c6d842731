package io.winnow.core.kernel;

import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** |A ∩ B| / √(|A|·|B|) for two sets of tokens or words. */
public final class TokenCosine implements Kernel {

    @Override
    public boolean isBlank(Item item) {
        return item.tokens().size() == 0;
    }

    @Override
    public double between(Item a, Item b) {
        return cosine(
                a.tokens().countShared(b.tokens()),
                a.tokens().size(),
                b.tokens().size());
    }

    /** An inverted index of the distinct sets, which in a log are few: a pivot costs only what it has in common. */
    @Override
    public Columns over(List<Item> items, Scratch scratch) {
        int[] setOf = new int[items.size()];
        double[] sizes = scratch.take();
        double[] cosines = scratch.take();
        Map<Tokens, Integer> sets = new HashMap<>(2 * items.size());
        Map<String, Holders> index = new HashMap<>(4 * items.size());
        for (int i = 0; i < setOf.length; i++) {
            Tokens tokens = items.get(i).tokens();
            Integer known = sets.putIfAbsent(tokens, sets.size());
            setOf[i] = known != null ? known : sets.size() - 1;
            sizes[setOf[i]] = tokens.size();
            for (int t = 0; known == null && t < tokens.size(); t++) {
                index.computeIfAbsent(tokens.get(t), token -> new Holders()).add(setOf[i]);
            }
        }
        int distinct = sets.size();
        return (pivot, out) -> {
            Tokens tokens = pivot.tokens();
            Arrays.fill(cosines, 0, distinct, 0);
            for (int t = 0; t < tokens.size(); t++) {
                Holders holders = index.get(tokens.get(t));
                if (holders != null) {
                    holders.countInto(cosines);
                }
            }
            for (int set = 0; set < distinct; set++) {
                cosines[set] = cosine(cosines[set], sizes[set], tokens.size());
            }
            for (int i = 0; i < setOf.length; i++) {
                out[i] = cosines[setOf[i]];
            }
        };
    }

    private static double cosine(double shared, double sizeA, double sizeB) {
        return shared == 0 ? 0 : shared / Math.sqrt(sizeA * sizeB);
    }

    /** The sets that hold one token. */
    private static final class Holders {
        private int[] indices = new int[4];
        private int count;

        void add(int index) {
            if (count == indices.length) {
                indices = Arrays.copyOf(indices, 4 * count);
            }
            indices[count++] = index;
        }

        void countInto(double[] shared) {
            for (int i = 0; i < count; i++) {
                shared[indices[i]]++;
            }
        }
    }
}
