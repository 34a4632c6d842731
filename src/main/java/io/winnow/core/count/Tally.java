package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Saved;
import io.winnow.core.saved.Unpacker;
import java.util.List;
import java.util.stream.LongStream;

/**
 * A shape's lines in one window.
 *
 * @param lifetime all its lines that were ever counted
 * @param count 0 for a shape that is only remembered
 * @param margin how far the truth can be from the count, if no line was dropped or estimated
 * @param examples its newest lines, oldest first; never empty if it has a count
 */
public record Tally(Shape shape, long lifetime, long count, long margin, Wave wave, List<Item> examples) {

    SavedState save() {
        Packer out = new Packer();
        shape.save(out);
        LongStream.of(lifetime, count, margin).forEach(out::number);
        wave.save(out);
        return out.toState(examples, List.of());
    }

    static Tally restore(SavedState state, long lastSeq) {
        Unpacker in = new Unpacker(state);
        Tally tally = new Tally(
                Shape.restore(in, lastSeq),
                in.number(),
                in.count(lastSeq),
                in.number(),
                Wave.restore(in, lastSeq),
                Saved.itemsInOrder(state));
        Saved.require(tally.count == 0 || !tally.examples.isEmpty(), "a shape has no example");
        return tally;
    }
}
