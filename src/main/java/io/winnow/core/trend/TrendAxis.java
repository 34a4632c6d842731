package io.winnow.core.trend;

import io.winnow.core.count.Arrivals;
import io.winnow.core.model.Digest;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;

/** Places the items of one or more windows from 0, the oldest, to 1: by time where they have one, else by seq. */
public final class TrendAxis {
    /** Divides into a trend's parts, and into quarters, sixteenths and sixty-fourths. */
    static final int BINS = 192;

    private static final double STRAYS = 0.02;
    private static final long MICROS = 1_000_000;

    private final boolean timed;
    private final long from;
    private final long to;
    private final long moments;

    /** @param all every item of the windows, or a uniform sample of them */
    public TrendAxis(List<WindowView> views, List<Occurrences> all) {
        long[] times = views.stream()
                .flatMapToLong(view -> view.sample().stream().mapToLong(view::timeOf))
                .filter(time -> time != Arrivals.NO_TIME)
                .sorted()
                .toArray();
        timed = 2L * times.length
                > views.stream().mapToLong(view -> view.sample().size()).sum();
        if (!timed) {
            from = 0;
            to = 0;
            moments = 0;
            return;
        }
        // One line dated 1970 must not squeeze all others into the last part.
        int strays = (int) (STRAYS * times.length);
        long early = times[strays];
        long late = times[times.length - 1 - strays];
        long reach = Math.max(2 * (late - early), Duration.ofHours(1).toSeconds() * MICROS);
        LongSummaryStatistics near = new LongSummaryStatistics();
        Arrivals.Runs widen = (start, end, lines) -> {
            if (end >= early - reach && end <= late + reach) {
                near.accept(end);
            }
        };
        Arrays.stream(times).forEach(time -> widen.accept(time, time, 1));
        views.forEach(view -> view.held().forEach(item -> widen.accept(0, view.timeOf(item), 1)));
        all.forEach(some -> some.arrivals().forEachRun(true, widen));
        from = near.getMin();
        to = near.getMax();
        moments = 1
                + IntStream.range(1, times.length)
                        .filter(i -> times[i] != times[i - 1])
                        .count();
    }

    /** A few seconds that are given as whole ones would only make a comb. */
    public boolean isByTime() {
        return timed && (moments >= Digest.PARTS || to - from >= Digest.PARTS * MICROS);
    }

    /** Whether times are fine enough to tell the rate in so small a part. */
    boolean resolves(double part) {
        return !isByTime() || part * moments >= 2;
    }

    public Digest.Span span(long firstSeq, long lastSeq) {
        return timed
                ? new Digest.Span(firstSeq, lastSeq, instant(from), instant(to), isByTime())
                : new Digest.Span(firstSeq, lastSeq, null, null, false);
    }

    private static Instant instant(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }

    /** Below 0 for what came before the window. */
    public double place(WindowView view, long seq, long time) {
        return isByTime()
                ? (double) (time - from) / (to - from)
                : (seq - view.firstSeq() + 0.5) / (view.lastSeq() - view.firstSeq() + 1);
    }

    /** The items in each bin. Those of one run are spread evenly. */
    double[] spread(List<Occurrences> all) {
        double[] bins = new double[BINS];
        for (Occurrences some : all) {
            some.arrivals().forEachRun(isByTime(), (start, end, items) -> {
                double last = bin(some.view(), end);
                double first = start == end ? last : bin(some.view(), start);
                share(bins, Math.min(first, last), Math.max(first, last), items);
            });
        }
        return bins;
    }

    /** The place of the earliest of these items. */
    double start(Occurrences some) {
        double[] start = {1};
        some.arrivals()
                .forEachRun(
                        isByTime(),
                        (first, last, items) -> start[0] = Math.min(start[0], place(some.view(), last, last)));
        return start[0];
    }

    private double bin(WindowView view, long position) {
        double bin = BINS * place(view, position, position);
        return bin < 0 ? 0 : bin < BINS ? bin : Math.nextDown((double) BINS);
    }

    private static void share(double[] bins, double start, double end, long items) {
        for (int bin = (int) start; bin <= (int) end; bin++) {
            bins[bin] += start == end ? items : items * (Math.min(end, bin + 1) - Math.max(start, bin)) / (end - start);
        }
    }

    /** The counts in each of a digest's parts, scaled to add up to {@code count}. */
    public List<Long> trend(List<Occurrences> all, long count) {
        return Shares.listOf(count, parts(all));
    }

    /** The items in each of a digest's parts. */
    public double[] parts(List<Occurrences> all) {
        double[] bins = spread(all);
        double[] parts = new double[Digest.PARTS];
        for (int bin = 0; bin < BINS; bin++) {
            parts[bin * Digest.PARTS / BINS] += bins[bin];
        }
        return parts;
    }
}
