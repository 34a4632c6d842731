package io.winnow.core;

import io.winnow.core.Extract.Part;
import io.winnow.core.engine.Bounds;
import io.winnow.core.engine.ItemType;
import io.winnow.core.engine.Query;
import io.winnow.core.engine.Scoring;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.Receipt;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Score;
import io.winnow.core.model.Stats;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Window;
import io.winnow.core.sample.EventClock.Verdict;
import io.winnow.core.saved.Saved;
import io.winnow.core.window.WindowAlgorithm;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Follows one stream, and answers with the k items that best represent its sliding window, or with a
 * {@link #digest} of what the window is made of.
 *
 * <pre>{@code
 * Summarizer summarizer = Summarizer.create(Settings.builder().k(2).build());
 * summarizer.add(List.of(Item.of(Tokens.of("a", "b")), Item.of(Tokens.of("b")), Item.of(Tokens.of("c"))));
 * summarizer.summary().value(); // 3.0
 * }</pre>
 *
 * <p>An answer depends only on the settings and the sequence of items (in an arrival-time window, also on their
 * stamps and the clock): not on batching, on queries in between, or on a {@link #save} and {@link #restore}.
 *
 * <p>Not thread-safe, queries included.
 */
public final class Summarizer {
    private static final Summary EMPTY = new Summary(List.of(), 0, 1.0, 0.0, 1, 0, List.of());
    private static final Summary EMPTY_WITHOUT_BOUNDS =
            new Summary(List.of(), 0, null, null, 1, 0, List.of(Bounds.NONE_FOR_EXEMPLAR));
    private static final SavedState UNUSED = SavedState.ofParts(List.of());

    private final Settings settings;
    private final InstantSource clock;
    private final boolean onEventTime;
    private @Nullable StreamState stream;
    private @Nullable Query whole;
    private @Nullable Query narrowed;
    private long queryOracleCalls;
    private int queryItemsHeld;
    private boolean prefersCosine;

    private Summarizer(Settings settings, InstantSource clock) {
        this.settings = settings;
        this.clock = clock;
        onEventTime = settings.window().measure() == Window.Measure.EVENT_TIME;
    }

    /** An empty summarizer on the system clock. */
    public static Summarizer create(Settings settings) {
        return create(settings, InstantSource.system());
    }

    /** An empty summarizer that reads arrival and query times from {@code clock}. */
    public static Summarizer create(Settings settings, InstantSource clock) {
        return new Summarizer(settings, clock);
    }

    /**
     * Continues from what {@link #save} returned under the same settings.
     *
     * @throws IllegalArgumentException if the state is malformed or does not fit the settings
     */
    public static Summarizer restore(Settings settings, InstantSource clock, SavedState state) {
        Summarizer summarizer = new Summarizer(settings, clock);
        summarizer.stream = state.equals(UNUSED) ? null : Saved.reading(() -> StreamState.restore(settings, state));
        return summarizer;
    }

    /**
     * Why {@link #add} would refuse each item that it would refuse, in order; empty if it would take the batch. The
     * batch without those items is always taken. Changes nothing.
     */
    public List<InvalidItemException> check(List<Item> batch) {
        return Admission.toStream(settings, itemType()).faults(batch, batch.size());
    }

    /**
     * Says how vectors should be compared if the settings give no kernel or bandwidth, for a caller that learns only
     * from the first batch that they are embeddings. It has no effect once an item has been added.
     */
    public void preferKernel(KernelType kernel) {
        prefersCosine = kernel == KernelType.COSINE;
    }

    /** Appends a batch that arrives now. */
    public Receipt add(List<Item> batch) {
        return add(batch, clock.instant());
    }

    /**
     * Appends a batch, all of it or none. An arrival before an earlier one counts as that one.
     *
     * <p>In an event-time window, an item dated over a day after its arrival cannot empty the window alone: it is kept
     * at the stream's newest time, with a warning, unless three in a row agree. Likewise three in a row from the
     * present or the past start again a window that lies in the future.
     *
     * @throws InvalidItemException for the first item that does not fit the stream
     */
    public Receipt add(List<Item> batch, Instant arrival) {
        return add(batch, arrival, Runnable::run);
    }

    /** As {@link #add(List, Instant)}, but a large batch of lines may be counted meanwhile on the helper's thread. */
    public Receipt add(List<Item> batch, Instant arrival, Executor helper) {
        Admission admission = Admission.toStream(settings, itemType());
        admission.requireAll(batch);
        long arrivalStamp = micros(arrival);
        if (stream == null) {
            if (batch.isEmpty()) {
                return new Receipt(0, 0, 0);
            }
            stream = streamOf(batch.get(0));
        }
        long before = stream.timeline.lastSeq();
        List<String> warnings = admission.warnings();
        if (onEventTime) {
            stream = addOnEventTime(stream, batch, arrivalStamp, warnings);
        } else {
            long stamp = Math.max(arrivalStamp, stream.timeline.lastStamp());
            List<Item> numbered = new ArrayList<>(batch.size());
            for (Item item : batch) {
                numbered.add(numbered(item, before + numbered.size() + 1, stamp));
            }
            stream.addAll(numbered, helper);
        }
        long lastSeq = stream.timeline.lastSeq();
        int accepted = (int) (lastSeq - before);
        return new Receipt(accepted, batch.size() - accepted, lastSeq, warnings);
    }

    /** Returns the stream's state, which is a new one if its window has started again. */
    private StreamState addOnEventTime(StreamState known, List<Item> batch, long arrival, List<String> warnings) {
        StreamState current = known;
        Map<Verdict, Integer> unusual = new EnumMap<>(Verdict.class);
        for (Item item : batch) {
            long time = micros(Objects.requireNonNull(item.attributes().time()));
            long seq = current.timeline.lastSeq() + 1;
            Verdict verdict = current.eventClock.judge(time, current.timeline.lastStamp(), arrival);
            if (verdict != Verdict.ON_TIME) {
                unusual.merge(verdict, 1, Integer::sum);
            }
            if (verdict == Verdict.RESTART) {
                current = current.restarted();
            }
            if (!verdict.skips()) {
                long newest = current.timeline.lastStamp();
                current.add(numbered(item, seq, verdict == Verdict.TOO_FAR_AHEAD ? newest : Math.max(time, newest)));
            }
        }
        unusual.forEach((verdict, count) -> verdict.warning(count).ifPresent(warnings::add));
        return current;
    }

    private Item numbered(Item item, long seq, long stamp) {
        Attributes attributes = settings.constraint.budget() == null ? item.attributes() : Admission.withCost(item);
        return new Item(seq, stamp, item.content(), attributes);
    }

    private StreamState streamOf(Item first) {
        return new StreamState(settings, ItemType.of(first.content(), prefersCosine));
    }

    /** The summary of the window. While nothing changes, the same object is returned at no cost. */
    public Summary summary() {
        if (stream == null) {
            return empty();
        }
        whole = query(stream, locate(stream, settings.window(), clock.instant()), whole);
        return whole.summary();
    }

    /**
     * The summary of the part of the window that also lies in {@code last}. A duration of either kind is measured on
     * the window's own clock, which for a window of items is arrival time. One of {@link Window#eventTime} also leaves
     * out the items whose own time lies further back than that from the newest's, if those times are in order.
     *
     * @throws InvalidSettingException if the algorithm cannot narrow its window
     */
    public Summary summary(Window last) {
        requireNarrowing();
        if (stream == null) {
            return empty();
        }
        WindowPart part = locate(stream, last, clock.instant());
        narrowed = query(stream, part, narrowed);
        return part.withDoubts(narrowed.summary());
    }

    /** What the window is made of: up to twenty kinds of item, with their counts. */
    public Digest digest() {
        return digest(DigestQuery.DEFAULT);
    }

    public Digest digest(DigestQuery query) {
        return census().digest(query);
    }

    /** The window's counts and sample, from which digests are made. Taking them is quicker than making one. */
    public Census census() {
        return census(settings.window());
    }

    /** As {@link #census()}, for the window of {@link #summary(Window)}. Every algorithm can give it. */
    public Census census(Window last) {
        return extract(last, Part.CENSUS).census();
    }

    /** These parts of the window, for a view to be made from. The items of a retained window are not copied. */
    public Extract extract(Part... parts) {
        return extract((Window) null, parts);
    }

    /** As {@link #extract(Part...)}, for the window of {@link #summary(Window)}, or with null the whole. */
    public Extract extract(@Nullable Window last, Part... parts) {
        List<Part> asked = List.of(parts);
        if (last != null && asked.contains(Part.SHORTLIST)) {
            requireNarrowing();
        }
        StreamState known = stream;
        if (known == null) {
            return Extract.empty(settings);
        }
        Instant now = clock.instant();
        WindowPart part = locate(known, Objects.requireNonNullElse(last, settings.window()), now);
        return new Extract(
                known.frame(part, asked.contains(Part.ITEMS)),
                new Extract.Parts(
                        asked.contains(Part.CENSUS) ? known.census(part) : null,
                        asked.contains(Part.WHOLE_CENSUS) ? known.census(locate(known, settings.window(), now)) : null,
                        asked.contains(Part.ITEMS) ? known.allHeld(part.horizon()) : null,
                        asked.contains(Part.SAMPLE) ? List.copyOf(known.sample.of(part.horizon())) : null,
                        asked.contains(Part.SHORTLIST) ? shortlist(known, part, last == null) : null));
    }

    private Shortlist shortlist(StreamState known, WindowPart part, boolean isWhole) {
        if (isWhole) {
            whole = query(known, part, whole);
            return known.shortlist(whole);
        }
        narrowed = query(known, part, narrowed);
        return known.shortlist(narrowed);
    }

    /** How many kinds of line have appeared for the first time at this level, or with null at none. */
    public long newPatterns(@Nullable Level level) {
        return stream == null ? 0 : stream.newPatterns(level);
    }

    /** How often a number in a kind of line at this level has doubled or halved. */
    public long shiftedPatterns(@Nullable Level level) {
        return stream == null ? 0 : stream.shiftedPatterns(level);
    }

    /** What the window brings to {@link Shortlist#merge a summary of several}. */
    public Shortlist shortlist() {
        return extract(Part.SHORTLIST).shortlist();
    }

    /** As {@link #shortlist()}, for the window of {@link #summary(Window)}. */
    public Shortlist shortlist(Window last) {
        return extract(last, Part.SHORTLIST).shortlist();
    }

    /** A uniform sample of the window, oldest first: about 1,000 items, or all of a smaller window. */
    public List<Item> sample() {
        return sample(settings.window());
    }

    /** A uniform sample of a narrower window, which may hold as few as 64 of its items. */
    public List<Item> sample(Window last) {
        return extract(last, Part.SAMPLE).sample();
    }

    /**
     * How new each item is against the current summary. Changes nothing.
     *
     * @throws InvalidItemException for the first item that does not fit the stream; none needs a time or a cost
     */
    public List<Score> score(List<Item> items) {
        Admission.ofContents(settings, itemType()).requireAll(items);
        if (items.isEmpty()) {
            return List.of();
        }
        StreamState known = stream != null ? stream : streamOf(items.get(0));
        return Scoring.score(known.engine(), summary().items(), sample(), items);
    }

    /** Where the window's clock stands by its newest item, or null before the first. */
    public @Nullable Instant newestTime() {
        return stream == null ? null : Instant.EPOCH.plus(stream.timeline.lastStamp(), ChronoUnit.MICROS);
    }

    /** What has been inferred, or null before the first item. */
    public @Nullable Resolved resolved() {
        return stream == null ? null : stream.resolved();
    }

    public Stats stats() {
        if (stream == null) {
            return new Stats(0, 0, 0, 0, 0, 0, 0);
        }
        Optional<WindowAlgorithm> follower = stream.engine().follower();
        return new Stats(
                stream.timeline.lastSeq(),
                stream.itemsHeld(),
                stream.sample.size(stream.ownHorizon()),
                follower.map(WindowAlgorithm::instances).orElse(0),
                stream.oracleCalls(),
                queryOracleCalls,
                queryItemsHeld);
    }

    /** An estimate of the heap in use, cheap enough to ask after every batch. It errs high. */
    public long bytes() {
        return stream == null ? Footprint.FIXED : stream.bytes();
    }

    /** All that {@link #restore} needs. It is immutable, so it can be written out while the stream goes on. */
    public SavedState save() {
        return stream == null ? UNUSED : stream.save();
    }

    private void requireNarrowing() {
        settings.requireSupport("last", "a narrower window", Algorithm::isGeneral);
    }

    private Query query(StreamState known, WindowPart part, @Nullable Query previous) {
        Query query = previous != null
                        && previous.horizon().equals(part.horizon())
                        && previous.summary().lastSeq() == known.timeline.lastSeq()
                ? previous
                : known.query(part.start());
        queryOracleCalls = query.oracleCalls();
        queryItemsHeld = query.itemsHeld();
        return query;
    }

    private WindowPart locate(StreamState known, Window last, Instant now) {
        return WindowPart.of(known, settings.window(), last, micros(now));
    }

    private @Nullable ItemType itemType() {
        return stream == null ? Admission.typeOfGiven(settings) : stream.itemType;
    }

    private Summary empty() {
        return settings.objective() == ObjectiveType.EXEMPLAR ? EMPTY_WITHOUT_BOUNDS : EMPTY;
    }

    private static long micros(Instant instant) {
        return Math.multiplyExact(instant.getEpochSecond(), 1_000_000L) + instant.getNano() / 1000;
    }
}
