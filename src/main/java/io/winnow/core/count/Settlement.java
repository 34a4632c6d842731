package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.sample.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the ranges that waves give into counts that add up: the levels to the window's total, and each level's shapes
 * to that level.
 */
final class Settlement {
    final List<Tally> tallies = new ArrayList<>();
    final List<LineCounts.OfLevel> levels = new ArrayList<>();

    private final Horizon horizon;
    private final boolean overflowed;
    private final boolean estimated;

    /** @param total null where only the waves can tell it */
    Settlement(
            List<ShapeCounter> counters,
            List<Wave> levelWaves,
            Horizon horizon,
            @Nullable Long total,
            boolean overflowed,
            boolean estimated) {
        this.horizon = horizon;
        this.overflowed = overflowed;
        this.estimated = estimated;
        List<List<CountRange>> shapeRanges = Stream.<List<CountRange>>generate(ArrayList::new)
                .limit(LevelIndex.COUNT)
                .toList();
        List<List<Item>> examples = counters.stream()
                .map(counter -> counter.examples.within(horizon))
                .toList();
        for (int i = 0; i < counters.size(); i++) {
            CountRange range = examples.get(i).isEmpty() ? CountRange.exactly(0) : room(counters.get(i).wave);
            shapeRanges.get(LevelIndex.index(counters.get(i).shape.level())).add(range);
        }
        long[][] counts = settle(shapeRanges, levelWaves, total);
        int[] taken = new int[LevelIndex.COUNT];
        for (int i = 0; i < counters.size(); i++) {
            ShapeCounter counter = counters.get(i);
            int level = LevelIndex.index(counter.shape.level());
            long count = counts[level][taken[level]++];
            long margin = counter.wave.count(horizon).marginOf(count);
            tallies.add(new Tally(
                    counter.shape, counter.wave.lines(), count, margin, counter.wave.within(horizon), examples.get(i)));
        }
    }

    private long[][] settle(List<List<CountRange>> shapeRanges, List<Wave> levelWaves, @Nullable Long total) {
        List<CountRange> counted = shapeRanges.stream().map(CountRange::sum).toList();
        List<CountRange> levelRanges = IntStream.range(0, LevelIndex.COUNT)
                .mapToObj(level -> ofLevel(room(levelWaves.get(level)), counted.get(level)))
                .toList();
        long[] levelCounts = CountRange.settle(
                levelRanges, total != null ? total : CountRange.sum(levelRanges).estimate());
        long[][] counts = new long[LevelIndex.COUNT][];
        for (int level = 0; level < LevelIndex.COUNT; level++) {
            long count = levelCounts[level];
            counts[level] = CountRange.settle(
                    shapeRanges.get(level),
                    overflowed ? Math.min(count, counted.get(level).estimate()) : count);
            long lost = overflowed
                    ? levelRanges.get(level).high() - counted.get(level).low()
                    : 0;
            levels.add(new LineCounts.OfLevel(count, lost, levelWaves.get(level).within(horizon)));
        }
        return counts;
    }

    private CountRange ofLevel(CountRange own, CountRange ofShapes) {
        return CountRange.between(
                Math.max(own.low(), ofShapes.low()),
                own.estimate(),
                overflowed ? own.high() : Math.min(own.high(), ofShapes.high()));
    }

    /** The bounds of a wave that was made from a sample prove nothing, so its count is given room to move. */
    private CountRange room(Wave wave) {
        CountRange range = wave.count(horizon);
        return estimated && range.low() > 0 ? new CountRange(1, range.estimate(), 2 * range.high()) : range;
    }
}
