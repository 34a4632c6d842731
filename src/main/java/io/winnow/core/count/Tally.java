package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.sample.Horizon;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Saved;
import io.winnow.core.saved.Unpacker;
import io.winnow.core.text.Template;
import io.winnow.core.value.PlaceValues;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A shape's lines in one window. Immutable.
 *
 * @param count 0 for a shape that is only remembered
 * @param margin how far the truth can be from the count, if no line was dropped or estimated
 * @param examples its first line if that is known, and its newest, by seq; never empty if it has a count
 * @param places what stands at each variable, or nothing if the examples are all of its lines
 */
public record Tally(
        Template shape,
        History history,
        long count,
        long margin,
        Arrivals arrivals,
        List<Item> examples,
        List<PlaceValues> places) {
    /** Before every line. */
    public static final Horizon ALL = new Horizon(0, Long.MIN_VALUE);

    /**
     * What is known of a shape beyond the window.
     *
     * @param folded whether it is the pattern of several shapes, which were joined to make room
     * @param missed the most lines of it that may have been dropped to make room, before it was first counted
     * @param lines all that were ever counted
     */
    public record History(boolean folded, long firstSeq, long missed, long lines) {}

    /** Its lines before a seq, given those from there on. If no example is so old, newer ones stand in. */
    Tally before(long seq, Tally newest) {
        List<Item> older = examples.stream().filter(line -> line.seq() < seq).toList();
        long left = Math.max(older.size(), count - newest.count);
        return new Tally(
                shape,
                history,
                left,
                margin + newest.margin,
                LineCounts.before(seq, arrivals),
                older.isEmpty() && left > 0 ? examples : older,
                places.stream().map(place -> place.before(seq)).toList());
    }

    long bytes() {
        return shape.bytes()
                + arrivals.bytes()
                + examples.stream().mapToLong(Item::bytes).sum()
                + places.stream().mapToLong(PlaceValues::bytes).sum();
    }

    SavedState save() {
        Packer out = new Packer();
        out.text(shape.spelling());
        out.number(LevelIndex.index(shape.level()));
        out.flag(history.folded);
        LongStream.of(history.firstSeq, history.missed, history.lines, count, margin)
                .forEach(out::number);
        Arrivals.saveEither(arrivals, out);
        out.number(places.size());
        places.forEach(place -> place.save(out));
        return out.toState(examples, List.of());
    }

    static Tally restore(SavedState state, long lastSeq) {
        Unpacker in = new Unpacker(state);
        Tally tally = new Tally(
                new Template(in.text(), LevelIndex.at((int) in.count(LevelIndex.COUNT - 1))),
                new History(in.flag(), in.count(lastSeq), in.count(lastSeq), in.number()),
                in.count(lastSeq),
                in.number(),
                Arrivals.restoreEither(in, lastSeq),
                Saved.itemsInOrder(state),
                Stream.generate(() -> PlaceValues.restore(in))
                        .limit(in.length(2))
                        .toList());
        Saved.require(tally.count == 0 || !tally.examples.isEmpty(), "a shape has no example");
        Saved.require(
                tally.places.isEmpty()
                        || tally.places.size() + 1
                                == Template.constantsOf(tally.shape.spelling()).size(),
                "a shape's values do not fit it");
        return tally;
    }
}
