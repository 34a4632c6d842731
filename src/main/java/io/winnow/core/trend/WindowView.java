package io.winnow.core.trend;

import io.winnow.core.count.Arrivals;
import io.winnow.core.count.ItemTime;
import io.winnow.core.count.LineCounts;
import io.winnow.core.engine.ItemType;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Content;
import io.winnow.core.model.Digest;
import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.saved.Items;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Saved;
import io.winnow.core.saved.Unpacker;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a digest needs of one stream's window. Immutable.
 *
 * @param source its name, once it is merged with others
 * @param window the stream's own
 * @param narrowed whether a query's {@code last} leaves out older items of that window
 * @param sample uniform, oldest first
 * @param held other items of the window that are at hand, among which the far-off ones are kept in sight
 * @param lines for text
 */
public record WindowView(
        @Nullable String source,
        ItemType itemType,
        Window window,
        long firstSeq,
        long lastSeq,
        boolean narrowed,
        List<Item> sample,
        List<Item> held,
        @Nullable LineCounts lines) {

    public long total() {
        return lines != null ? lines.total() : lastSeq - firstSeq + 1;
    }

    /** This window without its newest part, whose view was taken at the same moment. */
    public WindowView without(WindowView newest) {
        long seq = Math.max(firstSeq, newest.firstSeq);
        Predicate<Item> isOlder = item -> item.seq() < seq;
        return new WindowView(
                source,
                itemType,
                window,
                firstSeq,
                seq - 1,
                false,
                sample.stream().filter(isOlder).toList(),
                held.stream().filter(isOlder).toList(),
                lines == null || newest.lines == null ? null : lines.before(seq, newest.lines));
    }

    public WindowView named(String name) {
        return new WindowView(
                source != null ? source : name, itemType, window, firstSeq, lastSeq, narrowed, sample, held, lines);
    }

    /** The same, as the end of a longer stream. */
    public WindowView asNarrowed() {
        return new WindowView(source, itemType, window, firstSeq, lastSeq, true, sample, held, lines);
    }

    /** One of its items as it is shown: if the window holds only some of an input, with its seq in the whole. */
    public Digest.Example example(Item item) {
        Attributes.Origin origin = item.attributes().origin();
        boolean isRenumbered = origin != null && origin.seq() > 0 && origin.seq() != item.seq();
        return new Digest.Example(
                isRenumbered
                        ? new Item(
                                Objects.requireNonNull(origin).seq(), item.stamp(), item.content(), item.attributes())
                        : item,
                source);
    }

    /** When an item happened, or {@link Arrivals#NO_TIME}. */
    public long timeOf(Item item) {
        return ItemTime.of(item, window, Arrivals.NO_TIME);
    }

    public long bytes() {
        return Stream.concat(sample.stream(), held.stream())
                        .mapToLong(Item::bytes)
                        .sum()
                + (lines == null ? 0 : lines.bytes());
    }

    public SavedState save() {
        Packer out = new Packer();
        out.text(itemType.kind().name());
        out.number(itemType.dimension());
        out.flag(itemType.byDirection());
        out.text(window.measure().name());
        LongStream.of(window.length(), lastSeq, firstSeq).forEach(out::number);
        out.flag(narrowed);
        SavedState others = SavedState.ofItems(held);
        return out.toState(sample, lines == null ? List.of(others) : List.of(others, lines.save()));
    }

    public static WindowView restore(SavedState state) {
        Unpacker in = new Unpacker(state);
        ItemType itemType = new ItemType(Content.Kind.valueOf(in.text()), (int) in.count(Integer.MAX_VALUE), in.flag());
        Window window = new Window(Window.Measure.valueOf(in.text()), in.number());
        long lastSeq = in.count(Long.MAX_VALUE / 4);
        Saved.require(
                Items.heldBy(state).stream().allMatch(item -> itemType.fits(item.content())),
                "its items are not of one kind");
        return new WindowView(
                null,
                itemType,
                window,
                in.count(lastSeq + 1),
                lastSeq,
                in.flag(),
                Saved.itemsInOrder(state),
                Saved.itemsInOrder(state.parts().get(0)),
                itemType.kind() == Content.Kind.TEXT
                        ? LineCounts.restore(state.parts().get(1), lastSeq)
                        : null);
    }
}
