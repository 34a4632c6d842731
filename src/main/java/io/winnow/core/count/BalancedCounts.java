package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.sample.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Waves give ranges. These are counts within those ranges that add up: the levels to the window's total, and each
 * level's shapes to that level.
 */
final class BalancedCounts {
    final List<Tally> tallies = new ArrayList<>();
    final List<LineCounts.OfLevel> levels = new ArrayList<>();

    private final Horizon horizon;
    private final Losses losses;
    private final boolean estimated;
    private final boolean rekeyed;

    /**
     * @param total null where only the waves can tell it
     * @param rekeyed whether lines have moved between the levels' waves, whose own bounds then prove nothing
     */
    BalancedCounts(
            Counters counters,
            List<Wave> levelWaves,
            Horizon horizon,
            @Nullable Long total,
            boolean estimated,
            boolean rekeyed) {
        this.horizon = horizon;
        this.losses = counters.losses;
        this.estimated = estimated;
        this.rekeyed = rekeyed;
        List<List<CountRange>> shapeRanges = LevelIndex.each(ArrayList::new);
        List<List<Item>> examples = new ArrayList<>();
        for (ShapeCounter counter : counters.all()) {
            List<Item> lines = counter.examples(horizon);
            examples.add(lines);
            shapeRanges
                    .get(LevelIndex.index(counter.level))
                    .add(lines.isEmpty() ? CountRange.exactly(0) : room((Wave) counter.arrivals));
        }
        long[][] counts = balance(shapeRanges, levelWaves, total);
        int[] taken = new int[LevelIndex.COUNT];
        for (ShapeCounter counter : counters.all()) {
            int level = LevelIndex.index(counter.level);
            long count = counts[level][taken[level]++];
            long margin = ((Wave) counter.arrivals).count(horizon).marginOf(count);
            tallies.add(counter.tally(horizon, examples.get(tallies.size()), count, margin));
        }
    }

    private long[][] balance(List<List<CountRange>> shapeRanges, List<Wave> levelWaves, @Nullable Long total) {
        List<CountRange> counted = shapeRanges.stream().map(CountRange::sum).toList();
        List<CountRange> levelRanges = IntStream.range(0, LevelIndex.COUNT)
                .mapToObj(level -> ofLevel(room(levelWaves.get(level)), counted.get(level), hasLost(level)))
                .toList();
        long[] levelCounts = CountRange.balance(
                levelRanges, total != null ? total : CountRange.sum(levelRanges).estimate());
        long[][] counts = new long[LevelIndex.COUNT][];
        for (int level = 0; level < LevelIndex.COUNT; level++) {
            long count = levelCounts[level];
            counts[level] = CountRange.balance(
                    shapeRanges.get(level),
                    hasLost(level) ? Math.min(count, counted.get(level).estimate()) : count);
            long lost = hasLost(level)
                    ? levelRanges.get(level).high() - counted.get(level).low()
                    : 0;
            levels.add(new LineCounts.OfLevel(
                    count,
                    lost,
                    losses.mostMissed(level, horizon),
                    List.of(levelWaves.get(level).within(horizon))));
        }
        return counts;
    }

    private boolean hasLost(int level) {
        return losses.mostMissed(level, horizon) > 0;
    }

    private CountRange ofLevel(CountRange ofWave, CountRange ofShapes, boolean hasLost) {
        CountRange own = rekeyed ? new CountRange(0, ofWave.estimate(), ofWave.high() + ofShapes.high()) : ofWave;
        return CountRange.between(
                Math.max(own.low(), ofShapes.low()),
                own.estimate(),
                hasLost ? own.high() : Math.min(own.high(), ofShapes.high()));
    }

    /** The bounds of a wave that was made from a sample prove nothing, so its count is given room to move. */
    private CountRange room(Wave wave) {
        CountRange range = wave.count(horizon);
        return estimated && range.low() > 0 ? new CountRange(1, range.estimate(), 2 * range.high()) : range;
    }
}
