package io.winnow.core.excerpt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;

/**
 * Holds the lines that an excerpt may want, within a fixed size: the latest, and of the older ones the blocks that
 * promise most. A block's promise is that of its best line, or a share of a neighbour's, since a message runs on and
 * has a lead-up. A log smaller than the sieve is held whole.
 */
final class Sieve {
    private static final int BLOCK_LINES = 32;
    private static final int BLOCK_BYTES = 1 << 14;
    private static final int LINE_OVERHEAD = 128;
    private static final double NEIGHBOURS_SHARE = 0.6;

    private final long capacity;
    private final Deque<Block> latest = new ArrayDeque<>();
    private final Queue<Block> older = new PriorityQueue<>(
            Comparator.<Block>comparingDouble(block -> block.promise).thenComparingLong(block -> -block.start()));
    private Block open = new Block();
    private long latestBytes;
    private long olderBytes;
    private boolean isWhole = true;

    private static final class Block {
        final List<Line> lines = new ArrayList<>(BLOCK_LINES);
        long bytes;
        double promise;

        long start() {
            return lines.get(0).position();
        }
    }

    /** @param capacity in bytes of heap */
    Sieve(long capacity) {
        this.capacity = capacity;
    }

    void add(Line line, double promise) {
        open.lines.add(line);
        open.bytes += line.text().length + LINE_OVERHEAD;
        open.promise = Math.max(open.promise, promise);
        if (open.lines.size() == BLOCK_LINES || open.bytes > BLOCK_BYTES) {
            close();
        }
    }

    /** The lines just before here are wanted, whatever they say: a step or a file has ended. */
    void keepLatest() {
        double promise = 1;
        open.promise = Math.max(open.promise, promise);
        for (var blocks = latest.descendingIterator(); blocks.hasNext() && promise > 0.05; promise *= 0.8) {
            Block block = blocks.next();
            block.promise = Math.max(block.promise, promise);
        }
    }

    private void close() {
        Block before = latest.peekLast();
        if (before != null) {
            before.promise = Math.max(before.promise, open.promise * NEIGHBOURS_SHARE);
        }
        latest.add(open);
        latestBytes += open.bytes;
        double carried = open.promise * NEIGHBOURS_SHARE;
        open = new Block();
        open.promise = carried < 1e-6 ? 0 : carried;
        while (latestBytes > capacity / 8) {
            Block block = latest.remove();
            latestBytes -= block.bytes;
            older.add(block);
            olderBytes += block.bytes;
        }
        while (olderBytes + capacity / 8 > capacity) {
            olderBytes -= older.remove().bytes;
            isWhole = false;
        }
    }

    boolean isWhole() {
        return isWhole;
    }

    /** The lines held, in order. */
    List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        Stream.concat(older.stream().sorted(Comparator.comparingLong(Block::start)), latest.stream())
                .forEach(block -> lines.addAll(block.lines));
        lines.addAll(open.lines);
        return lines;
    }
}
