package io.winnow.core.search;

import io.winnow.core.constraint.Budget;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The words of one stream's texts, as hashes. Questions fill it, so a push pays nothing, and each text is read once.
 * Running through the hashes is quick enough that no list by word is needed. Thread-safe.
 */
public final class WordIndex {
    private static final int BLOCK_SIZE = 256;

    // By first seq. Only whole blocks are kept, since those can never change.
    private final ConcurrentSkipListMap<Long, Block> blocks = new ConcurrentSkipListMap<>();
    private final AtomicLong bytes = new AtomicLong();

    /**
     * Some texts in a row. The words of text i lie from {@code starts[i]} to {@code starts[i + 1]}. The rest is what a
     * question asks of every match: fetching it from items all over the heap would take longer than the search.
     */
    static final class Block {
        final int[] words;
        final int[] starts;
        final long[] fingerprints;
        final int[] contentHashes;
        final double[] weights;
        final double[] ownCosts;

        private Block(List<Item> items) {
            IntList all = new IntList();
            starts = new int[items.size() + 1];
            fingerprints = new long[items.size()];
            for (int i = 0; i < items.size(); i++) {
                Text text = (Text) items.get(i).content();
                WordScanner scanner = new WordScanner(text.line());
                while (scanner.next()) {
                    all.add(scanner.hash);
                }
                starts[i + 1] = all.size;
                // A level that came in a field is not in the line, but is among the text's own words.
                fingerprints[i] = scanner.fingerprint() + text.hashCode();
            }
            words = all.toArray();
            contentHashes =
                    items.stream().mapToInt(item -> item.content().hashCode()).toArray();
            weights = items.stream()
                    .mapToDouble(item -> item.attributes().weight())
                    .toArray();
            ownCosts = items.stream().mapToDouble(Budget::ownCost).toArray();
        }

        int size() {
            return fingerprints.length;
        }

        private long bytes() {
            return 240 + 4L * words.length + 32L * size();
        }
    }

    /** A number that texts share if they differ in no word but the time of day. */
    public static long fingerprintOf(Item text) {
        return new Block(List.of(text)).fingerprints[0];
    }

    /** Blocks that hold just these texts of the stream, which come oldest first. */
    List<Block> blocksOf(List<Item> items) {
        List<Block> found = new ArrayList<>();
        for (int from = 0, to; from < items.size(); from = to) {
            long first = items.get(from).seq();
            long limit = (first / BLOCK_SIZE + 1) * BLOCK_SIZE;
            to = (int) Math.min(items.size(), from + limit - first);
            while (items.get(to - 1).seq() >= limit) {
                to--;
            }
            List<Item> run = items.subList(from, to);
            found.add(run.size() == BLOCK_SIZE ? kept(first, run) : new Block(run));
        }
        return found;
    }

    private Block kept(long first, List<Item> run) {
        Block block = blocks.get(first);
        if (block == null) {
            block = new Block(run);
            if (blocks.putIfAbsent(first, block) == null) {
                bytes.addAndGet(block.bytes());
            }
        }
        return block;
    }

    /** Lets go of texts that have left the window. */
    public void forgetBefore(long seq) {
        for (Map.Entry<Long, Block> oldest; (oldest = blocks.firstEntry()) != null && oldest.getKey() < seq; ) {
            if (blocks.remove(oldest.getKey(), oldest.getValue())) {
                bytes.addAndGet(-oldest.getValue().bytes());
            }
        }
    }

    /** The heap in use. */
    public long bytes() {
        return bytes.get();
    }
}
