package io.winnow.cli.compare.trial;

import io.winnow.core.Algorithm;
import io.winnow.core.Summarizer;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * What one trial gave and cost.
 *
 * @param ends the last item of each window that was queried
 * @param values the summary's value in each of those windows
 * @param callsPerItem gains computed in updates, for each item of the stream. For an algorithm that stores the window
 *     it is the paper's yardstick: those of one query, for each item of the window
 * @param callsPerQuery gains computed in a query, on average
 * @param peakHeld the most distinct items held. For sieve-stream it is the paper's yardstick: those in the sieve's
 *     sets, without the stored window
 */
public record Run(
        Trial trial,
        List<Integer> ends,
        List<Double> values,
        double callsPerItem,
        double callsPerQuery,
        int peakHeld,
        double microsPerItem,
        double millisPerQuery,
        Set<String> warnings) {
    /** Counting the items held can cost more than an update, so it is done this often. A prime meets every phase. */
    static final int ITEMS_PER_COUNT = 7;

    /** Feeds a new summarizer the whole stream, and queries it at so many evenly spaced full windows. */
    static Run of(Trial trial, Summarizer summarizer, List<Item> stream, int queries, DoubleConsumer done) {
        List<Integer> ends = windowEnds(trial.window(), stream.size(), queries);
        List<Double> values = new ArrayList<>();
        Set<String> warnings = new LinkedHashSet<>();
        long updateNanos = 0;
        long queryNanos = 0;
        double queryCalls = 0;
        int peakRetained = 0;
        int peakInQuery = 0;
        int fed = 0;
        for (int end : ends) {
            while (fed < end) {
                List<Item> batch = stream.subList(fed, Math.min(end, fed + ITEMS_PER_COUNT));
                long start = System.nanoTime();
                summarizer.add(batch);
                updateNanos += System.nanoTime() - start;
                fed += batch.size();
                if (!trial.storesWindow() || fed == end) {
                    peakRetained = Math.max(peakRetained, summarizer.stats().itemsRetained());
                }
            }
            long start = System.nanoTime();
            Summary summary = summarizer.summary();
            queryNanos += System.nanoTime() - start;
            values.add(summary.value());
            warnings.addAll(summary.warnings());
            queryCalls += summarizer.stats().queryOracleCalls();
            peakInQuery = Math.max(peakInQuery, summarizer.stats().queryItemsHeld());
            done.accept((double) fed / stream.size());
        }
        double callsPerQuery = queryCalls / ends.size();
        double callsPerItem = trial.storesWindow()
                ? callsPerQuery / trial.window()
                : (double) summarizer.stats().oracleCalls() / fed;
        return new Run(
                trial,
                ends,
                values,
                callsPerItem,
                callsPerQuery,
                trial.algorithm() == Algorithm.SIEVE_STREAM ? peakInQuery : peakRetained,
                updateNanos / 1e3 / fed,
                queryNanos / 1e6 / ends.size(),
                warnings);
    }

    /** From the first full window to the last; only the last, if one is asked for. */
    static List<Integer> windowEnds(int window, int length, int queries) {
        long slack = (long) length - window;
        int count = (int) Math.min(queries, slack + 1);
        return IntStream.range(0, count)
                .mapToObj(i -> count == 1 ? length : (int) (window + slack * i / (count - 1)))
                .toList();
    }
}
