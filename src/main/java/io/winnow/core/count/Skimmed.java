package io.winnow.core.count;

import io.winnow.core.text.LazyLines;

/**
 * Of a shape's lines in one part of an input, those that may become its examples: the earliest, the latest and the
 * last.
 */
final class Skimmed {
    private final LazyLines lines;
    private int earliest;
    private int latest;
    private int last;
    private long earliestTime = Long.MAX_VALUE;
    private long latestTime = Long.MIN_VALUE;
    private long lastTime;

    Skimmed(LazyLines lines) {
        this.lines = lines;
    }

    void add(int index, long time) {
        if (time < earliestTime) {
            earliest = index;
            earliestTime = time;
        }
        if (time >= latestTime) {
            latest = index;
            latestTime = time;
        }
        last = index;
        lastTime = time;
    }

    void addTo(Examples examples) {
        if (earliest != last && examples.isOutermost(earliestTime)) {
            examples.pin(lines.get(earliest), earliestTime);
        }
        if (latest != last && examples.isOutermost(latestTime)) {
            examples.pin(lines.get(latest), latestTime);
        }
        examples.add(lines.get(last), lastTime);
    }
}
