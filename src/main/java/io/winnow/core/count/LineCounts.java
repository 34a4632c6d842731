package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.pattern.Joiner;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Unpacker;
import java.util.ArrayList;
import java.util.List;

/**
 * The lines of one window, counted. Immutable, but for the joiner's memory.
 *
 * @param tallies every shape that is remembered, in the order first seen
 * @param levels by {@link LevelIndex#index}
 * @param overflowed whether lines of the window were dropped at the cap on shapes
 * @param linesPerSample where some counts are estimated from a sample, how many lines each of its own stands for;
 *     else 0
 * @param hasLongLines whether a line of the window is much longer than what the lexer reads
 */
public record LineCounts(
        List<Tally> tallies,
        List<OfLevel> levels,
        boolean overflowed,
        long linesPerSample,
        boolean hasLongLines,
        Joiner joiner) {

    /** The lines of one level, of which at most {@code lost} are in no tally. */
    public record OfLevel(long count, long lost, Wave wave) {}

    public long total() {
        return levels.stream().mapToLong(OfLevel::count).sum();
    }

    public long bytes() {
        long bytes = levels.stream().mapToLong(level -> level.wave.bytes()).sum();
        for (Tally tally : tallies) {
            bytes += tally.shape().template().bytes()
                    + tally.wave().bytes()
                    + tally.examples().stream().mapToLong(Item::bytes).sum();
        }
        return bytes;
    }

    public SavedState save() {
        Packer out = new Packer();
        for (OfLevel level : levels) {
            out.number(level.count);
            out.number(level.lost);
            level.wave.save(out);
        }
        out.flag(overflowed);
        out.number(linesPerSample);
        out.flag(hasLongLines);
        return out.toState(List.of(), tallies.stream().map(Tally::save).toList());
    }

    public static LineCounts restore(SavedState state, long lastSeq) {
        Unpacker in = new Unpacker(state);
        List<OfLevel> levels = new ArrayList<>();
        for (int level = 0; level < LevelIndex.COUNT; level++) {
            levels.add(new OfLevel(in.count(lastSeq), in.number(), Wave.restore(in, lastSeq)));
        }
        return new LineCounts(
                state.parts().stream().map(part -> Tally.restore(part, lastSeq)).toList(),
                levels,
                in.flag(),
                in.count(lastSeq),
                in.flag(),
                new Joiner());
    }
}
