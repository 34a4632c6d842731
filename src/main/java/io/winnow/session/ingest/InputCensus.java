package io.winnow.session.ingest;

import io.winnow.core.Census;
import io.winnow.core.CensusTaker;
import io.winnow.core.KernelType;
import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Window;
import io.winnow.input.Batch;
import io.winnow.input.NumberedItems;
import io.winnow.input.fault.InputException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The census of an input that belongs to no session: one body, or the parts of some files.
 *
 * <p>Parts are {@linkplain #accept accepted} in their order, which is quick, and then {@linkplain #count counted}. Text
 * can be counted in several lanes at once, whose counts are merged at the end.
 *
 * <p>Where only the last items are wanted, an input that can be read twice is first {@linkplain #survey surveyed} for
 * its end. Its counts are then exact, in whatever order its files come. Any other slides through a window.
 */
public final class InputCensus {
    // A clock may be wrong by a time zone. What lies further ahead does not say where the input ends.
    private static final Duration FUTURE = Duration.ofDays(1);

    private final Ingestor ingestor;
    private final @Nullable Window last;
    private final List<CensusTaker> lanes = new ArrayList<>();
    private final Instant future = Instant.now().plus(FUTURE);
    private @Nullable Predicate<Item> wanted;
    private @Nullable End end;
    private @Nullable Instant time;
    private long items;
    private boolean isText;
    private boolean hasTimes;

    /** How many items an input has, and the newest of their times. */
    private record End(long items, @Nullable Instant newest) {}

    /**
     * Items that have been accepted.
     *
     * @param before how many came before them
     * @param linesBefore how many lines of their file did
     * @param timeBefore that of the item before, or else of the first of them that has one
     */
    public record Part(
            Batch batch,
            long before,
            @Nullable String file,
            long linesBefore,
            @Nullable Instant timeBefore) {
        /** With their seqs and origins. */
        public List<Item> items() {
            return NumberedItems.of(batch, before, file, linesBefore);
        }
    }

    /** A duration in {@code last} is measured on the items' own times, if they have any, and else on their arrival. */
    public InputCensus(Ingestor ingestor, @Nullable Window last) {
        this.ingestor = ingestor;
        this.last = last;
    }

    /** Counts only the items that pass this test. It is asked by one thread at a time. */
    public void only(Predicate<Item> test) {
        wanted = test;
    }

    /** Takes a body that is the whole input, and gives all of its items, with their seqs and origins. */
    public Batch add(Ingestor.Parsed body) {
        Part part = accept(body, null, 0);
        survey(part);
        count(part, 0);
        Batch batch = part.batch;
        return new Batch(
                List.copyOf(part.items()),
                batch.places(),
                batch.skipped(),
                batch.faults(),
                batch.notes(),
                batch.schema());
    }

    /** Takes the next part. One that cannot be taken throws {@link InputException}. */
    public Part accept(Ingestor.Parsed parsed, @Nullable String file, long linesBefore) {
        Batch batch = ingestor.current(parsed).batch();
        if (!batch.items().isEmpty()) {
            isText = batch.items().get(0).content() instanceof Text;
            if (!isText) {
                batch = Ingestor.without(CensusTaker.create().check(batch.items()), batch, parsed.skipBadRows());
            }
        }
        ingestor.adopt(batch.schema());
        Instant before = last == null || last.countsItems() ? null : passTimes(batch.items());
        items += batch.items().size();
        return new Part(batch, items - batch.items().size(), file, linesBefore, before);
    }

    private @Nullable Instant passTimes(List<Item> some) {
        Instant before = time;
        for (Item item : some) {
            time = item.attributes().time() == null ? time : item.attributes().time();
            before = before == null ? time : before;
        }
        hasTimes |= time != null;
        return before;
    }

    /**
     * The next part is of another file, whose first lines do not follow the last one's. A sliding window needs any
     * time.
     */
    public void beginFile() {
        time = end == null ? time : null;
    }

    /** Notes how far a part reaches. After all are surveyed, {@link #rewind} and accept them again. */
    public void survey(Part part) {
        Instant newest = end == null ? null : end.newest;
        for (Item item : part.batch.items()) {
            Instant own = item.attributes().time();
            if (own != null
                    && (newest == null
                            || (own.isAfter(future) == newest.isAfter(future)
                                    ? own.isAfter(newest)
                                    : newest.isAfter(future)))) {
                newest = own;
            }
        }
        end = new End(items, newest);
    }

    public void rewind() {
        items = 0;
    }

    /** Opens so many lanes, if the items allow it, and says how many there are. No part may be under way. */
    public int openLanes(int most) {
        boolean merges = isText && wanted == null && (last == null || end != null);
        while (items > 0 && lanes.size() < (merges ? most : 1)) {
            CensusTaker taker =
                    last == null || end != null ? CensusTaker.create() : CensusTaker.create(slidingWindow(last));
            if (ingestor.schema().holdsEmbeddings()) {
                taker.preferKernel(KernelType.COSINE);
            }
            lanes.add(taker);
        }
        return Math.max(1, lanes.size());
    }

    private Window slidingWindow(Window asked) {
        return asked.countsItems()
                ? asked
                : new Window(hasTimes ? Window.Measure.EVENT_TIME : Window.Measure.ARRIVAL_TIME, asked.length());
    }

    /** Each lane takes its parts in their order, one at a time. */
    public void count(Part part, int lane) {
        if (part.batch.items().isEmpty()) {
            return;
        }
        if (lanes.isEmpty()) {
            openLanes(1);
        }
        CensusTaker taker = lanes.get(lane);
        if (last == null) {
            taker.add(
                    wanted == null
                            ? part.items()
                            : part.items().stream().filter(wanted).toList());
            return;
        }
        List<Item> earlier = new ArrayList<>();
        List<Item> within = new ArrayList<>();
        Instant at = part.timeBefore;
        for (Item item : part.items()) {
            at = item.attributes().time() == null ? at : item.attributes().time();
            if (wanted == null || wanted.test(item)) {
                (end == null || isWithin(item, at, last, end) ? within : earlier)
                        .add(end == null ? timed(item, at) : item);
            }
        }
        taker.addEarlier(earlier);
        try {
            taker.add(within);
        } catch (InvalidItemException refusal) {
            throw InputException.invalid(refusal.field(), String.valueOf(refusal.getMessage()));
        }
    }

    private static boolean isWithin(Item item, @Nullable Instant at, Window last, End end) {
        if (last.countsItems()) {
            return item.seq() > end.items - last.length();
        }
        return end.newest == null || (at != null && at.isAfter(end.newest.minus(last.length(), ChronoUnit.MICROS)));
    }

    /** A window of time needs one of every item. */
    private static Item timed(Item item, @Nullable Instant at) {
        return at == null || item.attributes().time() != null
                ? item
                : new Item(item.seq(), 0, item.content(), item.attributes().withTime(at));
    }

    /** How many items have been accepted, wanted or not. */
    public long items() {
        return items;
    }

    /** No part may be under way. */
    public Census census() {
        while (lanes.size() > 1) {
            lanes.get(0).merge(lanes.remove(1));
        }
        return lanes.isEmpty() ? CensusTaker.create().census() : lanes.get(0).census();
    }

    /** Whether {@code last} is a duration, and the items have no times to measure it on. */
    public boolean lacksTimes() {
        return items > 0 && last != null && !last.countsItems() && !hasTimes;
    }
}
