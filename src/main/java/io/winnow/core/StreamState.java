package io.winnow.core;

import io.winnow.core.count.LineCounts;
import io.winnow.core.count.ShapeTable;
import io.winnow.core.engine.Contribution;
import io.winnow.core.engine.Engine;
import io.winnow.core.engine.ItemType;
import io.winnow.core.engine.Query;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Text;
import io.winnow.core.sample.EventClock;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.KernelFit;
import io.winnow.core.sample.Mark;
import io.winnow.core.sample.OwnTimes;
import io.winnow.core.sample.RetainedItems;
import io.winnow.core.sample.Timeline;
import io.winnow.core.sample.WindowSample;
import io.winnow.core.saved.Items;
import io.winnow.core.saved.Saved;
import io.winnow.core.search.WordIndex;
import io.winnow.core.trend.WindowView;
import io.winnow.core.window.WindowAlgorithm;
import io.winnow.core.window.WindowCeiling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The state of a stream whose type of item is known: its timeline, its sample, its kernel's fit and its engine. */
final class StreamState {
    private static final SavedState NOTHING = SavedState.ofParts(List.of());
    private static final int NUMBERS_OF_FORMAT_ONE = 3;
    private static final int LINES_WORTH_A_THREAD = 500;

    final ItemType itemType;
    final Timeline timeline;
    final WindowSample sample;
    final EventClock eventClock;
    private final Settings settings;
    private final @Nullable KernelFit fit;
    private final @Nullable WindowCeiling ceiling;
    private final @Nullable ShapeTable lines;
    private final @Nullable RetainedItems retained;
    private final WordIndex words = new WordIndex();
    private final Footprint footprint = new Footprint();
    private Engine engine;
    private Mark lastLost = Mark.NONE;
    private long oracleCalls;
    // The items from before the window last started again.
    private long forgotten;

    StreamState(Settings settings, ItemType itemType) {
        this.settings = settings;
        this.itemType = itemType;
        timeline = new Timeline(settings.window());
        eventClock = new EventClock(settings.window());
        sample = new WindowSample(settings.window(), settings.seed);
        fit = EngineFactory.fit(settings, itemType);
        ceiling = EngineFactory.ceiling(settings, itemType, fit);
        lines = itemType.kind() == Content.Kind.TEXT ? new ShapeTable(settings.window()) : null;
        retained = settings.retains() ? new RetainedItems() : null;
        engine = EngineFactory.engine(settings, itemType, fit);
    }

    /** An empty state that goes on with this one's counts. */
    StreamState restarted() {
        StreamState fresh = new StreamState(settings, itemType);
        fresh.forgotten = timeline.lastSeq();
        fresh.oracleCalls = oracleCalls;
        return fresh;
    }

    void add(Item item) {
        follow(item);
        if (lines != null) {
            lines.add(item);
        }
    }

    /** The counts share nothing with the rest but the items, so the two can take a batch side by side. */
    void addAll(List<Item> batch, Executor helper) {
        ShapeTable table = lines;
        if (table == null || batch.size() < LINES_WORTH_A_THREAD) {
            batch.forEach(this::add);
            return;
        }
        CompletableFuture<Void> counting = CompletableFuture.runAsync(() -> batch.forEach(table::add), helper);
        try {
            batch.forEach(this::follow);
        } finally {
            counting.join();
        }
    }

    private void follow(Item item) {
        timeline.add(item);
        sample.add(item);
        footprint.noteAdded(retained == null ? item.bytes() : 0);
        if (retained != null) {
            retained.add(item);
            retained.expire(Horizon.at(settings.window(), item));
        }
        if (ceiling != null) {
            ceiling.add(item);
        }
        if (fit != null && fit.isDueAfter(item, item.seq() - forgotten)) {
            review(fit, item);
        }
        oracleCalls += engine.add(item);
    }

    private void review(KernelFit fit, Item newest) {
        Horizon horizon = Horizon.at(settings.window(), newest);
        List<Item> rows = new ArrayList<>(sample.of(horizon));
        rows.add(newest);
        long windowSize = newest.seq() - timeline.locate(horizon).firstSeq() + 1;
        if (fit.review(Items.inOrder(rows), windowSize, newest.seq() - forgotten)) {
            rebuildBefore(newest, held(horizon));
        }
    }

    /** Feeds a new engine all that is still held. It proves nothing until what is not held has left the window. */
    private void rebuildBefore(Item newest, List<Item> all) {
        List<Item> held =
                all.stream().filter(item -> item.seq() != newest.seq()).toList();
        engine = EngineFactory.engine(settings, itemType, fit);
        held.forEach(item -> oracleCalls += engine.add(item));

        Item unbroken = newest;
        for (int i = held.size() - 1; i >= 0 && held.get(i).seq() == unbroken.seq() - 1; i--) {
            unbroken = held.get(i);
        }
        lastLost = new Mark(unbroken.seq() - 1, unbroken.stamp());
    }

    /** The items of a window that the algorithm or the sample holds, oldest first. */
    private List<Item> held(Horizon horizon) {
        List<Item> held = Items.heldBy(SavedState.ofParts(List.of(saveFollower(), sample.save())));
        held.removeIf(item -> !horizon.admits(item));
        return held;
    }

    /** The items of a window that anything holds, oldest first. */
    List<Item> allHeld(Horizon horizon) {
        return retained != null
                ? retained.within(horizon)
                : Items.heldBy(save()).stream().filter(horizon::admits).toList();
    }

    /** Where the last so many microseconds begin by the items' own times, or empty if those are in no order. */
    Optional<Horizon> byOwnTimes(long micros, Horizon within) {
        return OwnTimes.last(micros, held(within), retained == null ? List.of() : retained.within(within));
    }

    int itemsHeld() {
        return retained != null
                ? retained.size()
                : engine.follower().map(WindowAlgorithm::itemsHeld).orElse(0);
    }

    /** Where the timeline cannot tell a window's start exactly, the items that are held may know better. */
    Extract.Frame frame(WindowPart part, boolean withItems) {
        Timeline.Start start = part.start();
        words.forgetBefore(timeline.locate(ownHorizon()).horizon().seq() + 1);
        long next = timeline.lastSeq() + 1;
        long firstSeq;
        if (start.isExact()) {
            firstSeq = start.firstSeq();
        } else if (retained != null) {
            firstSeq = next - retained.within(start.horizon()).size();
        } else {
            firstSeq = firstSeq(start, withItems ? allHeld(start.horizon()) : sample.of(start.horizon()));
        }
        return new Extract.Frame(
                settings,
                itemType,
                fit != null && withItems ? fit.save() : NOTHING,
                firstSeq,
                next - 1,
                part.timesInNoOrder(),
                words);
    }

    Census census(WindowPart part) {
        Timeline.Start start = part.start();
        boolean narrowed = part.isNarrowed();
        Horizon horizon = start.horizon();
        long lastSeq = timeline.lastSeq();
        List<Item> sampled = List.copyOf(sample.of(horizon));
        long total = lastSeq + 1 - firstSeq(start, sampled);
        LineCounts counts = lines == null ? null : lines.count(horizon, start.isExact() ? total : null);
        List<Item> others = lines == null ? Items.without(held(horizon), sampled) : List.of();
        boolean byDirection = itemType.isVector()
                && (settings.kernel == null ? itemType.byDirection() : settings.kernel == KernelType.COSINE);
        ItemType compared = new ItemType(itemType.kind(), itemType.dimension(), byDirection);
        long firstSeq = lastSeq + 1 - (counts == null ? total : counts.total());
        return new Census(List.of(new WindowView(
                null, compared, settings.window(), firstSeq, lastSeq, narrowed, sampled, others, counts)));
    }

    private static long firstSeq(Timeline.Start start, List<Item> sampled) {
        return sampled.isEmpty()
                ? start.firstSeq()
                : Math.min(start.firstSeq(), sampled.get(0).seq());
    }

    long newPatterns(@Nullable Level level) {
        return lines == null ? 0 : lines.newPatterns(level);
    }

    long shiftedPatterns(@Nullable Level level) {
        return lines == null ? 0 : lines.shiftedPatterns(level);
    }

    /** The counts and the retained items keep their own tallies, so only the rest is ever walked. */
    long bytes() {
        Horizon own = ownHorizon();
        return footprint.current(
                        () -> save(NOTHING, NOTHING), this::bytesOfSets, item -> retained != null && own.admits(item))
                + words.bytes()
                + (lines == null ? 0 : lines.bytes())
                + (retained == null ? 0 : retained.bytes());
    }

    Horizon ownHorizon() {
        return Horizon.of(settings.window(), timeline.lastSeq(), timeline.lastStamp());
    }

    Query query(Timeline.Start start) {
        Horizon horizon = start.horizon();
        Query.Scope scope = new Query.Scope(
                start,
                timeline.lastSeq(),
                sample.of(horizon),
                !horizon.admits(lastLost),
                ceiling == null ? null : ceiling.over(horizon));
        return Query.run(engine, scope, settings.bandwidth);
    }

    Shortlist shortlist(Query query) {
        Contribution contribution = Contribution.of(engine, settings.constraint, query, sample.of(query.horizon()));
        return new Shortlist(settings, contribution.items().isEmpty() ? null : itemType, contribution);
    }

    Engine engine() {
        return engine;
    }

    private long bytesOfSets() {
        boolean haveFactors = EngineFactory.objectiveFor(settings, itemType) == ObjectiveType.LOG_DET;
        return Footprint.ofSets(engine.follower().map(WindowAlgorithm::sets).orElse(NOTHING), haveFactors);
    }

    long oracleCalls() {
        return oracleCalls;
    }

    Resolved resolved() {
        return new Resolved(
                itemType.kind(),
                itemType.isVector() ? itemType.dimension() : null,
                EngineFactory.objectiveFor(settings, itemType),
                EngineFactory.usesKernel(settings, itemType) ? EngineFactory.kernelFor(settings, itemType) : null,
                fit == null ? settings.bandwidth : Double.valueOf(fit.bandwidth()),
                fit == null ? List.of() : Arrays.stream(fit.scales()).boxed().toList());
    }

    SavedState save() {
        return save(
                lines == null ? NOTHING : lines.save(),
                retained == null ? NOTHING : SavedState.ofItems(retained.within(ownHorizon())));
    }

    private SavedState save(SavedState counts, SavedState window) {
        List<Long> numbers = new ArrayList<>(
                List.of(lastLost.seq(), lastLost.stamp(), oracleCalls, itemType.byDirection() ? 1L : 0L, forgotten));
        numbers.addAll(eventClock.save());
        return new SavedState(
                numbers,
                List.of(),
                List.of(
                        timeline.save(),
                        sample.save(),
                        fit == null ? NOTHING : fit.save(),
                        saveFollower(),
                        ceiling == null ? NOTHING : ceiling.save(),
                        counts,
                        window));
    }

    private SavedState saveFollower() {
        return engine.follower().map(WindowAlgorithm::save).orElse(NOTHING);
    }

    /** The sample always holds the newest item, which gives the type. */
    static StreamState restore(Settings settings, SavedState state) {
        List<Item> items = Items.heldBy(state);
        Saved.require(!items.isEmpty(), "it holds no item");
        Admission.ofContents(settings, Admission.typeOfGiven(settings)).requireAll(items);
        Item newest = Saved.itemsInOrder(SavedState.ofItems(items)).get(items.size() - 1);

        boolean isFormatOne = state.numbers().size() == NUMBERS_OF_FORMAT_ONE;
        boolean byDirection = !isFormatOne && Saved.count(state, 3, 1) == 1;
        StreamState stream = new StreamState(settings, ItemType.of(newest.content(), byDirection));
        stream.timeline.restore(state.parts().get(0));
        Saved.require(
                items.get(0).seq() >= 1
                        && newest.seq() == stream.timeline.lastSeq()
                        && newest.stamp() == stream.timeline.lastStamp(),
                "its items do not fit its timeline");
        stream.sample.restore(state.parts().get(1), newest.seq());
        if (stream.fit != null) {
            stream.fit.restore(state.parts().get(2));
            stream.engine = EngineFactory.engine(settings, stream.itemType, stream.fit);
        }
        if (stream.retained != null) {
            // Before format 3, only the algorithm's own state had them.
            items.stream().filter(stream.ownHorizon()::admits).forEach(stream.retained::add);
        }
        stream.oracleCalls = Saved.count(state, 2, Long.MAX_VALUE / 2);
        if (isFormatOne) {
            stream.upgrade(state, items);
            return stream;
        }
        stream.restoreEngine(state);
        stream.forgotten = Saved.count(state, 4, items.get(0).seq() - 1);
        stream.eventClock.restore(state, 5);
        if (stream.ceiling != null) {
            stream.ceiling.restore(state.parts().get(4));
        }
        if (stream.lines != null) {
            stream.lines.restore(state.parts().get(5), newest.seq());
        }
        return stream;
    }

    private void restoreEngine(SavedState state) {
        engine.follower().ifPresent(follower -> follower.restore(state.parts().get(3)));
        lastLost = Mark.read(state, 0);
    }

    /** Format 1 has no ceiling and no counts. Where its lines were split anew, its sets are worth something else. */
    private void upgrade(SavedState state, List<Item> items) {
        Item newest = items.get(items.size() - 1);
        Timeline.Start start = timeline.locate(Horizon.at(settings.window(), newest));
        List<Item> held = items.stream().filter(start.horizon()::admits).toList();
        if (held.stream()
                .allMatch(item ->
                        item.content() instanceof Text text && text.equals(Text.of(text.line(), text.level())))) {
            rebuildBefore(newest, held);
            oracleCalls += engine.add(newest);
        } else {
            restoreEngine(state);
        }
        if (ceiling != null) {
            ceiling.missed(Mark.of(newest));
        }
        if (lines != null) {
            List<Item> sampled = sample.of(start.horizon());
            lines.estimate(held, sampled, newest.seq() + 1 - firstSeq(start, sampled));
        }
    }
}
