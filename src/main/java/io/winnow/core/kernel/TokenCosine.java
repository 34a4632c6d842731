package io.winnow.core.kernel;

import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import java.util.ArrayList;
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
        List<Tokens> distinct = new ArrayList<>();
        for (int i = 0; i < setOf.length; i++) {
            Tokens tokens = items.get(i).tokens();
            Integer known = sets.putIfAbsent(tokens, sets.size());
            setOf[i] = known != null ? known : distinct.size();
            if (known == null) {
                sizes[distinct.size()] = tokens.size();
                distinct.add(tokens);
            }
        }
        Index index = new Index(distinct);
        int count = distinct.size();
        return (pivot, out) -> {
            Tokens tokens = pivot.tokens();
            Arrays.fill(cosines, 0, count, 0);
            for (int t = 0; t < tokens.size(); t++) {
                for (int set : index.holdersOf(tokens.get(t))) {
                    cosines[set]++;
                }
            }
            for (int set = 0; set < count; set++) {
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

    /** The sets that hold each token. Few tokens are ever asked for, so until then they are only chained by hash. */
    private static final class Index {
        private final Map<String, int[]> holders = new HashMap<>();
        private final List<Tokens> sets;
        // Entries are numbered from 1, and 0 ends a chain.
        private final int[] first;
        private final int[] next;
        private final int[] setOf;
        private final int[] placeOf;

        Index(List<Tokens> sets) {
            this.sets = sets;
            int entries = 1;
            for (Tokens set : sets) {
                entries += set.size();
            }
            first = new int[Integer.highestOneBit(entries)];
            next = new int[entries];
            setOf = new int[entries];
            placeOf = new int[entries];
            for (int set = 0; set < sets.size(); set++) {
                chain(set, entries -= sets.get(set).size());
            }
        }

        private void chain(int set, int from) {
            Tokens tokens = sets.get(set);
            for (int place = 0, entry = from; place < tokens.size(); place++, entry++) {
                int bucket = bucketOf(tokens.get(place));
                next[entry] = first[bucket];
                first[bucket] = entry;
                setOf[entry] = set;
                placeOf[entry] = place;
            }
        }

        private int bucketOf(String token) {
            return (token.hashCode() ^ (token.hashCode() >>> 16)) & (first.length - 1);
        }

        int[] holdersOf(String token) {
            return holders.computeIfAbsent(token, this::find);
        }

        private int[] find(String token) {
            int[] found = new int[8];
            int count = 0;
            for (int entry = first[bucketOf(token)]; entry != 0; entry = next[entry]) {
                if (sets.get(setOf[entry]).get(placeOf[entry]).equals(token)) {
                    found = count < found.length ? found : Arrays.copyOf(found, 4 * count);
                    found[count++] = setOf[entry];
                }
            }
            return Arrays.copyOf(found, count);
        }
    }
}
