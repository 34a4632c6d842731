package io.winnow.cli.digest;

import io.winnow.cli.support.Failure;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** Runs the work on a file's parts on all cores, with no more parts in memory than the heap has room for. */
final class Workers implements AutoCloseable {
    private static final long HEAP = Runtime.getRuntime().maxMemory();
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** How many parts are parsed at once. Each takes about 10 MB until it is counted. */
    static final int PARSERS = (int) Math.max(1, Math.min(CORES, HEAP / (48 << 20)));
    /** How many are counted at once. The counts of one lane take 24 MB at most. */
    static final int LANES = (int) Math.max(1, Math.min(CORES, HEAP / (96 << 20)));

    private final ExecutorService threads = Executors.newFixedThreadPool(PARSERS);
    private final Map<Integer, CompletableFuture<?>> lanes = new HashMap<>();

    <T> CompletableFuture<T> start(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, threads);
    }

    /** Waits for the lane's last work to end, and starts this. */
    void startIn(int lane, Runnable work) {
        if (lanes.containsKey(lane)) {
            await(lanes.remove(lane));
        }
        lanes.put(lane, CompletableFuture.runAsync(work, threads));
    }

    void awaitLanes() {
        lanes.values().forEach(Workers::await);
    }

    static <T> T await(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            throw Failure.unwrapped(e);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
