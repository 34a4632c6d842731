package io.winnow.core.trend;

import io.winnow.core.count.Wave;
import io.winnow.core.model.Digest;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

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
                .filter(time -> time != Wave.NO_TIME)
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
        LongStream held =
                views.stream().flatMapToLong(view -> view.held().stream().mapToLong(view::timeOf));
        LongSummaryStatistics near = Stream.of(
                        Arrays.stream(times), held, all.stream().flatMapToLong(TrendAxis::ends))
                .flatMapToLong(some -> some)
                .filter(time -> time >= early - reach && time <= late + reach)
                .summaryStatistics();
        from = near.getMin();
        to = near.getMax();
        moments = 1
                + IntStream.range(1, times.length)
                        .filter(i -> times[i] != times[i - 1])
                        .count();
    }

    private static LongStream ends(Occurrences some) {
        Wave wave = some.wave();
        return wave.size() < 2 ? LongStream.empty() : LongStream.of(wave.time(1), wave.time(wave.size() - 1));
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
    double place(WindowView view, long seq, long time) {
        return isByTime() ? (double) (time - from) / (to - from) : (seq - view.firstSeq() + 0.5) / view.total();
    }

    /** The items in each bin from this place on. Those between two marks are spread evenly. */
    double[] spread(List<Occurrences> all, double start) {
        double[] bins = new double[BINS];
        for (Occurrences some : all) {
            Wave wave = some.wave();
            for (int mark = wave.size() - 1; mark > 0; mark--) {
                double at = bin(some, mark);
                // Seqs never run backwards, as times may.
                if (at < start * BINS && !isByTime()) {
                    break;
                }
                bins[(int) at]++;
                long between = wave.number(mark) - wave.number(mark - 1) - 1;
                if (between > 0) {
                    double before = bin(some, mark - 1);
                    share(bins, Math.min(before, at), Math.max(before, at), between);
                }
            }
        }
        return bins;
    }

    private double bin(Occurrences some, int mark) {
        double bin =
                BINS * place(some.view(), some.wave().seq(mark), some.wave().time(mark));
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
        double[] bins = spread(all, 0);
        double[] parts = new double[Digest.PARTS];
        for (int bin = 0; bin < BINS; bin++) {
            parts[bin * Digest.PARTS / BINS] += bins[bin];
        }
        return parts;
    }
}
