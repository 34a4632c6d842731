package io.winnow.core;

import io.winnow.core.engine.Contribution;
import io.winnow.core.engine.ItemType;
import io.winnow.core.model.Content;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.sample.KernelFit;
import io.winnow.core.saved.Items;
import io.winnow.core.saved.Saved;
import io.winnow.core.search.WordIndex;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a summarizer hands out of its window at one moment. Every view is a function of it. It is immutable and
 * thread-safe, so it can be read while the stream goes on, sent elsewhere, or merged with others.
 *
 * <pre>{@code
 * Extract extract = summarizer.extract(Extract.Part.ITEMS);
 * boolean hasAll = extract.items().size() == extract.total();
 * }</pre>
 *
 * <p>It has only the parts that were asked for. Reading another may throw {@link IllegalStateException}.
 */
public final class Extract {
    private static final SavedState NOTHING = SavedState.ofParts(List.of());
    private static final List<Content.Kind> KINDS = List.of(Content.Kind.values());
    private static final int BYTES_PER_SHARED_ITEM = 8;

    /** What an extract can have besides its total. Each costs time to take, and bytes to send. */
    public enum Part {
        /** {@link Extract#census}. */
        CENSUS,
        /** {@link Extract#wholeCensus}. */
        WHOLE_CENSUS,
        /** {@link Extract#items}. */
        ITEMS,
        /** {@link Extract#sample}. */
        SAMPLE,
        /** {@link Extract#shortlist}, for which the summary is worked out. */
        SHORTLIST
    }

    /** The parts, each null unless it was asked for. */
    record Parts(
            @Nullable Census census,
            @Nullable Census wholeCensus,
            @Nullable List<Item> items,
            @Nullable List<Item> sample,
            @Nullable Shortlist shortlist) {}

    /**
     * Where the window lies, and how its items are compared.
     *
     * @param itemType null before the first item
     * @param fit the saved {@link KernelFit}, or a state without numbers
     */
    record Frame(
            Settings settings,
            @Nullable ItemType itemType,
            SavedState fit,
            long firstSeq,
            long lastSeq,
            boolean timesInNoOrder,
            WordIndex words) {

        static Frame empty(Settings settings) {
            return new Frame(settings, null, NOTHING, 1, 0, false, new WordIndex());
        }
    }

    private final Frame frame;
    private final Parts parts;
    private final SortedMap<String, Extract> sources;

    Extract(Frame frame, Parts parts) {
        this(frame, parts, new TreeMap<>());
    }

    private Extract(Frame frame, Parts parts, SortedMap<String, Extract> sources) {
        this.frame = frame;
        this.parts = parts;
        this.sources = Collections.unmodifiableSortedMap(sources);
    }

    /** That of a stream which has had no item. */
    static Extract empty(Settings settings) {
        Shortlist none = new Shortlist(settings, null, Contribution.empty(settings.constraint));
        return new Extract(Frame.empty(settings), new Parts(Census.EMPTY, Census.EMPTY, List.of(), List.of(), none));
    }

    /**
     * Several windows as one, whose seqs run from 1 to their total. Censuses are merged, and items follow each other in
     * the order of the names, each with its own seq. Shortlists stay with their {@link #sources}.
     *
     * @throws InvalidSettingException if there is none, or their censuses cannot be merged
     */
    public static Extract merge(Map<String, Extract> byName) {
        if (byName.isEmpty()) {
            throw new InvalidSettingException("sessions", "must name at least one");
        }
        SortedMap<String, Extract> sources = new TreeMap<>(byName);
        Frame first = sources.values().stream()
                .map(source -> source.frame)
                .filter(frame -> frame.itemType() != null)
                .findFirst()
                .orElse(sources.values().iterator().next().frame);
        long total = sources.values().stream().mapToLong(Extract::total).sum();
        boolean inNoOrder = sources.values().stream().anyMatch(source -> source.frame.timesInNoOrder());
        return new Extract(
                new Frame(first.settings(), first.itemType(), NOTHING, 1, total, inNoOrder, new WordIndex()),
                new Parts(
                        merged(sources, Parts::census, Census::merge),
                        merged(sources, Parts::wholeCensus, Census::merge),
                        merged(sources, Parts::items, Extract::inTurn),
                        null,
                        null),
                sources);
    }

    /** Null unless every source has the part. */
    private static <T> @Nullable T merged(
            Map<String, Extract> sources, Function<Parts, @Nullable T> part, Function<Map<String, T>, T> merger) {
        Map<String, T> found = new TreeMap<>();
        sources.forEach((name, source) -> found.compute(name, (same, none) -> part.apply(source.parts)));
        return found.size() == sources.size() ? merger.apply(found) : null;
    }

    private static List<Item> inTurn(Map<String, List<Item>> byName) {
        return byName.values().stream().flatMap(List::stream).toList();
    }

    /** What was merged, by name; empty for one stream's. */
    public SortedMap<String, Extract> sources() {
        return sources;
    }

    /** The stream's settings; in a merge, those of the first that has items. */
    public Settings settings() {
        return frame.settings();
    }

    /** What the items hold, or null before the first. */
    public Content.@Nullable Kind kind() {
        ItemType itemType = frame.itemType();
        return itemType == null ? null : itemType.kind();
    }

    /** The oldest item in the window, or {@code lastSeq() + 1} if it is empty. */
    public long firstSeq() {
        return frame.firstSeq();
    }

    /** The newest item accepted, or 0. */
    public long lastSeq() {
        return frame.lastSeq();
    }

    /** How many items the window has, whether or not they are held. */
    public long total() {
        return lastSeq() - firstSeq() + 1;
    }

    /** Reasons to doubt that this is the part of the window that was asked for. */
    public List<String> warnings() {
        return frame.timesInNoOrder() ? List.of(WindowPart.NO_ORDER) : List.of();
    }

    public Census census() {
        return asked(parts.census(), Part.CENSUS);
    }

    /** The census of the stream's own window at the same moment, however far the extract was narrowed. */
    public Census wholeCensus() {
        return asked(parts.wholeCensus(), Part.WHOLE_CENSUS);
    }

    /**
     * The items of the window that are held, oldest first. That is all of them where {@link Settings#retains}; else the
     * sample, the algorithm's items, and the examples of each kind of line.
     */
    public List<Item> items() {
        return asked(parts.items(), Part.ITEMS);
    }

    /** As {@link Summarizer#sample}. */
    public List<Item> sample() {
        return asked(parts.sample(), Part.SAMPLE);
    }

    public Shortlist shortlist() {
        return asked(parts.shortlist(), Part.SHORTLIST);
    }

    /** Null before the first item. */
    @Nullable
    ItemType itemType() {
        return frame.itemType();
    }

    /** The stream's own index, which goes by seq, so that a merge must use those of its sources. */
    WordIndex wordIndex() {
        return frame.words();
    }

    /** A copy of the stream's fit. It comes with the items, and only where the kernel is fitted. */
    @Nullable
    KernelFit fit() {
        ItemType itemType = frame.itemType();
        if (itemType == null || frame.fit().numbers().isEmpty()) {
            return null;
        }
        KernelFit fit = new KernelFit(itemType.dimension(), settings().seed);
        fit.restore(frame.fit());
        return fit;
    }

    /** An estimate of the heap that it takes beyond the stream's own, with which it shares the items. */
    public long bytes() {
        return (parts.census() == null ? 0 : census().bytes())
                + (parts.wholeCensus() == null ? 0 : wholeCensus().bytes())
                + (parts.shortlist() == null ? 0 : shortlist().bytes())
                + (parts.items() == null ? 0 : (long) BYTES_PER_SHARED_ITEM * items().size());
    }

    /**
     * For sending to another process of the same release.
     *
     * @throws IllegalStateException if it is a merge, whose items' seqs no longer tell them apart
     */
    public SavedState save() {
        if (!sources.isEmpty()) {
            throw new IllegalStateException("a merged extract cannot be saved; save its sources");
        }
        ItemType itemType = frame.itemType();
        List<Long> numbers = itemType == null
                ? List.of()
                : List.of(
                        lastSeq(),
                        firstSeq(),
                        (long) KINDS.indexOf(itemType.kind()),
                        (long) itemType.dimension(),
                        itemType.byDirection() ? 1L : 0L,
                        frame.timesInNoOrder() ? 1L : 0L);
        return new SavedState(
                numbers,
                List.of(),
                List.of(
                        frame.fit(),
                        saveIfAny(parts.census(), Census::save),
                        saveIfAny(parts.wholeCensus(), Census::save),
                        saveIfAny(parts.items(), SavedState::ofItems),
                        saveIfAny(parts.sample(), SavedState::ofItems),
                        saveIfAny(parts.shortlist(), Shortlist::save)));
    }

    /**
     * The extract that was saved under these settings.
     *
     * @throws IllegalArgumentException if the state is malformed or does not fit the settings
     */
    public static Extract restore(Settings settings, SavedState state) {
        return Saved.reading(() -> new Extract(
                state.numbers().isEmpty() ? Frame.empty(settings) : restoreFrame(settings, state),
                new Parts(
                        restoreIfAny(state, 1, Census::restore),
                        restoreIfAny(state, 2, Census::restore),
                        restoreIfAny(state, 3, Saved::itemsInOrder),
                        restoreIfAny(state, 4, Saved::itemsInOrder),
                        restoreIfAny(state, 5, part -> Shortlist.restore(settings, part)))));
    }

    private static Frame restoreFrame(Settings settings, SavedState state) {
        long lastSeq = Saved.count(state, 0, Long.MAX_VALUE / 4);
        ItemType itemType = new ItemType(
                KINDS.get((int) Saved.count(state, 2, KINDS.size() - 1)),
                (int) Saved.count(state, 3, Integer.MAX_VALUE),
                Saved.count(state, 4, 1) == 1);
        Saved.require(
                Items.heldBy(state).stream().allMatch(item -> itemType.fits(item.content())),
                "its items are not of one kind");
        return new Frame(
                settings,
                itemType,
                state.parts().get(0),
                Saved.count(state, 1, lastSeq + 1),
                lastSeq,
                Saved.count(state, 5, 1) == 1,
                new WordIndex());
    }

    private static <T> SavedState saveIfAny(@Nullable T part, Function<T, SavedState> saver) {
        return part == null ? NOTHING : SavedState.ofParts(List.of(saver.apply(part)));
    }

    private static <T> @Nullable T restoreIfAny(SavedState state, int index, Function<SavedState, T> restorer) {
        List<SavedState> saved = state.parts().get(index).parts();
        return saved.isEmpty() ? null : restorer.apply(saved.get(0));
    }

    private static <T> T asked(@Nullable T part, Part name) {
        if (part == null) {
            throw new IllegalStateException("this extract was taken or merged without " + name);
        }
        return part;
    }
}
