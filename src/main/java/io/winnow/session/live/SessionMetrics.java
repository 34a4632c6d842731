package io.winnow.session.live;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.winnow.core.Algorithm;
import io.winnow.core.Summarizer;
import io.winnow.core.model.Level;
import io.winnow.core.model.Stats;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sessions' meters. Sessions write their figures here, so a scrape never waits for one. Only so many get series of
 * their own; the rest are added up under a label that no session can have.
 */
final class SessionMetrics {
    static final String OTHERS = "_other";

    private static final Duration[] BUCKETS = LongStream.of(
                    10, 30, 100, 300, 1_000, 3_000, 10_000, 30_000, 100_000, 300_000, 1_000_000, 3_000_000, 10_000_000)
            .mapToObj(micros -> Duration.ofNanos(micros * 1000))
            .toArray(Duration[]::new);

    /** Each kind of event at every level, and at null for lines that have none. */
    private static final List<Event> EVENTS = Stream.concat(Stream.of(Level.values()), Stream.of((Level) null))
            .flatMap(level -> Stream.of(new Event(false, level), new Event(true, level)))
            .toList();

    private final MeterRegistry registry;
    private final Semaphore vacancies;
    private final Map<Algorithm, Timer> updates = new EnumMap<>(Algorithm.class);
    private final Map<Algorithm, Timer> queries = new EnumMap<>(Algorithm.class);
    private final Counter skipped;
    private @Nullable Series others;

    SessionMetrics(MeterRegistry registry, int maxSessions) {
        this.registry = registry;
        this.vacancies = new Semaphore(maxSessions);
        this.skipped = Counter.builder("winnow.items.skipped")
                .description("Items dropped from batches that were answered with success")
                .register(registry);
        for (Algorithm algorithm : Algorithm.values()) {
            updates.put(algorithm, timer("winnow.update", "Time to add one batch to a summarizer", algorithm));
            queries.put(algorithm, timer("winnow.query", "Time to answer one request for a summary", algorithm));
        }
    }

    void countSkipped(int items) {
        skipped.increment(items);
    }

    void recordUpdate(Algorithm algorithm, long nanos) {
        Objects.requireNonNull(updates.get(algorithm)).record(nanos, TimeUnit.NANOSECONDS);
    }

    void recordQuery(Algorithm algorithm, long nanos) {
        Objects.requireNonNull(queries.get(algorithm)).record(nanos, TimeUnit.NANOSECONDS);
    }

    /**
     * Starts to report on a session.
     *
     * @param past the work done before this process had the session, which must not make the shared counters jump
     */
    Reporter reporter(String session, @Nullable Stats past) {
        Reporter reporter = new Reporter(session);
        if (past != null && !reporter.hasOwnSeries) {
            reporter.reported = new Counts(past.itemsSeen(), past.oracleCalls(), 0, 0);
        }
        return reporter;
    }

    private Timer timer(String name, String description, Algorithm algorithm) {
        return Timer.builder(name)
                .description(description)
                .tag("algorithm", algorithm.toString())
                .serviceLevelObjectives(BUCKETS)
                .register(registry);
    }

    private synchronized Series others() {
        if (others == null) {
            others = new Series(OTHERS);
        }
        return others;
    }

    private record Counts(long items, long oracleCalls, long retained, long instances) {}

    /** What alerts watch: a kind of line that appears, or a number in one that shifts. */
    private record Event(boolean isShift, @Nullable Level level) {
        long countIn(Summarizer summarizer) {
            return isShift ? summarizer.shiftedPatterns(level) : summarizer.newPatterns(level);
        }

        /** An alert cannot see the increment with which a series begins. A shift needs lines at its level. */
        boolean isAwaitedIn(Summarizer summarizer) {
            return isShift ? summarizer.newPatterns(level) > 0 : level == Level.ERROR || level == Level.FATAL;
        }
    }

    /** Writes one session's figures to its own series, or to the shared one. Not thread-safe. */
    final class Reporter {
        private final boolean hasOwnSeries = vacancies.tryAcquire();
        private final Series series;
        private final long[] patterns = new long[EVENTS.size()];
        private Counts reported = new Counts(0, 0, 0, 0);

        private Reporter(String session) {
            series = hasOwnSeries ? new Series(session) : others();
        }

        void report(Stats stats) {
            report(new Counts(stats.itemsSeen(), stats.oracleCalls(), stats.itemsRetained(), stats.instances()));
        }

        private void report(Counts now) {
            series.items.addAndGet(now.items() - reported.items());
            series.oracleCalls.addAndGet(now.oracleCalls() - reported.oracleCalls());
            series.retained.addAndGet(now.retained() - reported.retained());
            series.instances.addAndGet(now.instances() - reported.instances());
            reported = now;
        }

        /** Skips the patterns that appeared before this process had the session, so that none raises an alert. */
        void ignorePatterns(Summarizer summarizer) {
            Arrays.setAll(patterns, i -> EVENTS.get(i).countIn(summarizer));
        }

        void reportPatterns(Summarizer summarizer) {
            for (int i = 0; i < patterns.length; i++) {
                long count = EVENTS.get(i).countIn(summarizer);
                // The count falls if a bad first time makes the stream start again.
                if (count > patterns[i] || EVENTS.get(i).isAwaitedIn(summarizer)) {
                    series.counterOf(EVENTS.get(i)).addAndGet(Math.max(0, count - patterns[i]));
                }
                patterns[i] = count;
            }
        }

        void reportValue(double value) {
            if (hasOwnSeries) {
                series.showValue(value);
            }
        }

        void close() {
            report(new Counts(reported.items(), reported.oracleCalls(), 0, 0));
            if (hasOwnSeries) {
                series.meters.forEach(registry::remove);
                vacancies.release();
            }
        }
    }

    /** The meters with one value of the session label. */
    private final class Series {
        private final String session;
        private final List<Meter> meters = new ArrayList<>();
        private final AtomicLong items;
        private final AtomicLong oracleCalls;
        private final AtomicLong retained;
        private final AtomicLong instances;
        private final Map<Event, AtomicLong> events = new HashMap<>();
        private boolean showsValue;
        private volatile double value;

        Series(String session) {
            this.session = session;
            items = counter("winnow.items", "Items accepted");
            oracleCalls = counter("winnow.oracle.calls", "Marginal gains computed in updates");
            retained = gauge("winnow.items.retained", "Distinct items that the algorithm holds");
            instances = gauge("winnow.instances", "Live instances of the insertion-only algorithm");
        }

        synchronized AtomicLong counterOf(Event event) {
            String level = Objects.toString(event.level(), "none");
            return events.computeIfAbsent(
                    event,
                    same -> event.isShift()
                            ? counter(
                                    "winnow.shifted.patterns", "Numbers in lines that double or halve", "level", level)
                            : counter("winnow.new.patterns", "Kinds of line, as they first appear", "level", level));
        }

        /** The gauge appears with the first summary, since there is no value to show before it. */
        void showValue(double latest) {
            value = latest;
            if (!showsValue) {
                showsValue = true;
                meters.add(Gauge.builder("winnow.summary.value", () -> value)
                        .description("The value of the latest summary of the whole window")
                        .tag("session", session)
                        .register(registry));
            }
        }

        private AtomicLong counter(String name, String description, String... tags) {
            AtomicLong count = new AtomicLong();
            meters.add(FunctionCounter.builder(name, count, AtomicLong::doubleValue)
                    .tags(tags)
                    .description(description)
                    .tag("session", session)
                    .register(registry));
            return count;
        }

        private AtomicLong gauge(String name, String description) {
            AtomicLong level = new AtomicLong();
            meters.add(Gauge.builder(name, level, AtomicLong::doubleValue)
                    .description(description)
                    .tag("session", session)
                    .register(registry));
            return level;
        }
    }
}
