package io.winnow.core.count;

import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Mark;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Unpacker;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * What has been dropped at the cap on shapes, level by level. As in lossy counting (Manku and Motwani, 2002), it bounds
 * the lines of any shape that is not in the table.
 */
final class Losses {
    private final Mark[] last = new Mark[LevelIndex.COUNT];
    private final long[] mostMissed = new long[LevelIndex.COUNT];

    Losses() {
        Arrays.fill(last, Mark.NONE);
    }

    boolean any(Horizon horizon) {
        return Arrays.stream(last).anyMatch(horizon::admits);
    }

    /** The most lines after the horizon that a shape at this level has, if it is not in the table. */
    long mostMissed(int level, Horizon horizon) {
        return horizon.admits(last[level]) ? mostMissed[level] : 0;
    }

    void add(ShapeCounter lost, Mark now, Horizon horizon) {
        int level = LevelIndex.index(lost.level);
        mostMissed[level] =
                Math.max(mostMissed(level, horizon), Math.min(now.seq(), lost.arrivals.live() + lost.missed));
        last[level] = now;
    }

    /** Those of other lines, none of which expire. */
    void addAll(Losses other) {
        for (int level = 0; level < LevelIndex.COUNT; level++) {
            mostMissed[level] += other.mostMissed[level];
            last[level] = other.last[level].seq() > last[level].seq() ? other.last[level] : last[level];
        }
    }

    void set(int level, Mark lastLost, long most) {
        last[level] = lastLost;
        mostMissed[level] = most;
    }

    void save(Packer out) {
        for (int level = 0; level < LevelIndex.COUNT; level++) {
            LongStream.of(last[level].seq(), last[level].stamp(), mostMissed[level])
                    .forEach(out::number);
        }
    }

    void restore(Unpacker in, long lastSeq) {
        for (int level = 0; level < LevelIndex.COUNT; level++) {
            set(level, new Mark(in.count(lastSeq), in.number()), in.count(lastSeq));
        }
    }
}
