package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Text;
import io.winnow.core.model.Window;
import io.winnow.core.pattern.Joiner;
import io.winnow.core.pattern.Novelty;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Mark;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Saved;
import io.winnow.core.saved.Unpacker;
import io.winnow.core.text.Template;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts a stream's lines by shape and level. Its state depends only on the sequence of lines. */
public final class ShapeTable {

    private static final int SWEEP_EVERY = 8192;
    private static final int LONG_LINE = 1 << 16;
    private static final int BYTES_PER_SHAPE = 1024;
    private static final int BYTES_PER_CHARACTER = 32;
    private static final int BYTES_PER_LINE = 32;

    private final List<ShapeCounter> counters = new ArrayList<>();
    private final List<Map<String, ShapeCounter>> byLevelAndShape = Stream.<Map<String, ShapeCounter>>generate(
                    HashMap::new)
            .limit(LevelIndex.COUNT)
            .toList();
    private final List<Wave> levels =
            new ArrayList<>(Stream.generate(Wave::new).limit(LevelIndex.COUNT).toList());
    private final long[] newPatterns = new long[LevelIndex.COUNT];
    private final Joiner joiner = new Joiner();
    private final Window window;

    private Novelty novelty = new Novelty();
    private long bytes;
    private long lastTime = Wave.NO_TIME;
    private Mark lastLong = Mark.NONE;
    private Mark lastLost = Mark.NONE;
    // As in lossy counting (Manku and Motwani, 2002): no shape that is not in the table has more lines in the window.
    private long mostMissed;
    private Mark lastEstimated = Mark.NONE;
    private long linesPerSample;

    public ShapeTable(Window window) {
        this.window = window;
    }

    /** As if every shape were new. Most lines' marks are thinned away at once. */
    public static long estimateGrowth(List<Item> batch) {
        Set<String> shapes = new HashSet<>();
        long bytes = 0;
        for (Item item : batch) {
            if (!(item.content() instanceof Text text) || bytes >= Overflow.MOST_BYTES) {
                break;
            }
            bytes += shapes.add(text.shape())
                    ? BYTES_PER_SHAPE
                            + (long) BYTES_PER_CHARACTER * text.shape().length()
                            + item.bytes()
                    : BYTES_PER_LINE;
        }
        return Math.min(bytes, Overflow.MOST_BYTES);
    }

    /** The item's content must be text. */
    public void add(Item line) {
        add(line, 1);
    }

    private void add(Item line, long lines) {
        Text text = (Text) line.content();
        int level = LevelIndex.index(text.level());
        lastTime = ItemTime.of(line, window, lastTime);
        String shape = text.shape().length() <= Shape.LONGEST
                ? text.shape()
                : text.shape().substring(0, Shape.LONGEST);
        ShapeCounter counter = byLevelAndShape.get(level).get(shape);
        if (counter == null) {
            long missed = Horizon.at(window, line).admits(lastLost) ? mostMissed : 0;
            counter = new ShapeCounter(
                    new Shape(new Template(shape, text.level()), text.level(), false, line.seq(), missed), new Wave());
            newPatterns[level] += enter(counter) ? 1 : 0;
        }
        bytes -= counter.bytes();
        counter.wave.add(line.seq(), line.stamp(), lastTime, lines);
        counter.examples.add(line);
        bytes += counter.bytes();
        levels.get(level).add(line.seq(), line.stamp(), lastTime, lines);
        lastLong = text.line().length() > LONG_LINE ? Mark.of(line) : lastLong;
        boolean isFull = counters.size() > Overflow.MOST_SHAPES || bytes > Overflow.MOST_BYTES;
        if (isFull || line.seq() % SWEEP_EVERY == 0) {
            expire(Horizon.at(window, line));
        }
        if (isFull) {
            makeRoom(line);
        }
    }

    /** Says whether its shape is of a new kind. */
    private boolean enter(ShapeCounter counter) {
        counters.add(counter);
        bytes += counter.bytes();
        if (!counter.shape.folded()) {
            byLevelAndShape
                    .get(LevelIndex.index(counter.shape.level()))
                    .put(counter.shape.template().spelling(), counter);
        }
        return novelty.add(counter.shape.template());
    }

    private void expire(Horizon horizon) {
        levels.forEach(level -> level.expire(horizon));
        counters.forEach(counter -> counter.expire(horizon));
        bytes = counters.stream().mapToLong(ShapeCounter::bytes).sum();
    }

    private void makeRoom(Item newest) {
        Overflow overflow = new Overflow(counters);
        mostMissed = Horizon.at(window, newest).admits(lastLost) ? mostMissed : 0;
        for (ShapeCounter lost : overflow.lost()) {
            mostMissed = Math.max(mostMissed, Math.min(newest.seq(), lost.live() + lost.shape.missed()));
            lastLost = Mark.of(newest);
        }
        counters.clear();
        byLevelAndShape.forEach(Map::clear);
        novelty = new Novelty();
        bytes = 0;
        overflow.kept().forEach(this::enter);
    }

    /**
     * Fills an empty table for a window whose lines were never counted.
     *
     * @param held every line of the window that is at hand, oldest first. Those outside the sample count once.
     */
    public void estimate(List<Item> held, List<Item> sample, long total) {
        Set<Long> sampled = sample.stream().map(Item::seq).collect(Collectors.toSet());
        long unheld = Math.max(0, total - held.size());
        long shared = 0;
        int seen = 0;
        for (Item line : held) {
            long due = sampled.contains(line.seq()) ? Math.round((double) unheld * ++seen / sampled.size()) : shared;
            add(line, 1 + due - shared);
            shared = due;
            lastEstimated = Mark.of(line);
        }
        linesPerSample = unheld == 0 ? 1 : 1 + total / Math.max(1, sampled.size());
        Arrays.fill(newPatterns, 0);
    }

    /** The lines after a horizon. Their total is null where it is not known. */
    public LineCounts count(Horizon horizon, @Nullable Long total) {
        boolean overflowed = horizon.admits(lastLost);
        long perSample = horizon.admits(lastEstimated) ? linesPerSample : 0;
        Settlement settled = new Settlement(counters, levels, horizon, total, overflowed, perSample > 1);
        return new LineCounts(settled.tallies, settled.levels, overflowed, perSample, horizon.admits(lastLong), joiner);
    }

    /** How many kinds of line have first appeared at this level. */
    public long newPatterns(@Nullable Level level) {
        return newPatterns[LevelIndex.index(level)];
    }

    public long bytes() {
        return bytes + levels.stream().mapToLong(Wave::bytes).sum();
    }

    public SavedState save() {
        Packer out = new Packer();
        for (Mark mark : List.of(lastLong, lastLost, lastEstimated)) {
            out.number(mark.seq());
            out.number(mark.stamp());
        }
        LongStream.concat(LongStream.of(lastTime, mostMissed, linesPerSample), Arrays.stream(newPatterns))
                .forEach(out::number);
        levels.forEach(level -> level.save(out));
        return out.toState(List.of(), counters.stream().map(ShapeCounter::save).toList());
    }

    /** Turns a table that has seen nothing into the one that was saved. */
    public void restore(SavedState state, long lastSeq) {
        Unpacker in = new Unpacker(state);
        lastLong = new Mark(in.count(lastSeq), in.number());
        lastLost = new Mark(in.count(lastSeq), in.number());
        lastEstimated = new Mark(in.count(lastSeq), in.number());
        lastTime = in.number();
        mostMissed = in.count(lastSeq);
        linesPerSample = in.count(lastSeq + 1);
        Arrays.setAll(newPatterns, level -> in.count(lastSeq));
        levels.replaceAll(level -> Wave.restore(in, lastSeq));
        Saved.require(state.parts().size() <= Overflow.MOST_SHAPES, "it counts too many shapes");
        state.parts().forEach(part -> enter(ShapeCounter.restore(part, lastSeq)));
    }
}
