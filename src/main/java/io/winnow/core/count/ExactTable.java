package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.pattern.PatternCache;
import io.winnow.core.sample.Mark;
import io.winnow.core.text.LazyLines;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Counts lines by shape and level, where none ever leaves. Two tables of different lines merge into the table of all of
 * them, so the parts of an input can be counted at the same time. Below the cap on shapes, every count is exact.
 */
public final class ExactTable {
    private final Counters counters = new Counters(Grid::new);
    private final List<Grid> lost = LevelIndex.each(Grid::new);
    private final Set<LineCounts.Note> notes = EnumSet.noneOf(LineCounts.Note.class);
    private final List<ShapeCounter> skimmed = new ArrayList<>();
    private long lastSeq;

    /** The item's content must be text, and its seq must be higher than those added before. */
    public void add(Item line, long time) {
        Text text = (Text) line.content();
        ShapeCounter counter = counterOf(text, line.seq());
        counter.keepSkimmed();
        counters.add(counter, line, time, 1);
        if (LineCounts.isLong(text)) {
            notes.add(LineCounts.Note.LONG_LINES);
        }
        lastSeq = Math.max(lastSeq, line.seq());
        keepToCap();
    }

    /**
     * Counts a line without making its item yet, and says whether it could. A common shape has examples enough, and in
     * a flood of new shapes most are dropped at once. The lines must not change until {@link #endSkimming}.
     */
    public boolean skim(LazyLines lines, int index, long seq, long time) {
        if (!lines.isLazy(index)) {
            return false;
        }
        ShapeCounter counter = counters.find(lines.shape(index), lines.level(index));
        if (counter == null) {
            counter = counters.open(lines.shape(index), lines.level(index), seq, Tally.ALL);
        } else if (!counter.canSkim()) {
            return false;
        }
        lastSeq = seq;
        if (counter.skim(lines, index, seq, time)) {
            skimmed.add(counter);
            keepToCap();
        }
        return true;
    }

    public void endSkimming() {
        for (ShapeCounter counter : skimmed) {
            if (counter.keepSkimmed()) {
                counters.charge(counter);
            }
        }
        skimmed.clear();
        keepToCap();
    }

    /** A line from before the window is not counted, but its shape is no longer new. */
    public void remember(Text earlier) {
        counterOf(earlier, 0).firstSeq = 0;
        keepToCap();
    }

    private ShapeCounter counterOf(Text text, long seq) {
        String shape = ShapeCounter.shapeOf(text);
        ShapeCounter counter = counters.find(shape, text.level());
        return counter != null ? counter : counters.open(shape, text.level(), seq, Tally.ALL);
    }

    private void keepToCap() {
        if (counters.isFull()) {
            for (ShapeCounter counter : counters.makeRoom(new Mark(Math.max(1, lastSeq), 0), Tally.ALL)) {
                lost.get(LevelIndex.index(counter.level)).addAll((Grid) counter.arrivals);
                counter.forgetSkimmed();
            }
            skimmed.removeIf(counter -> !counter.hasSkimmed());
        }
    }

    /** Takes over another table's lines. The other must not be used again. */
    public void addAll(ExactTable other) {
        // What one side has no counter for, it may have dropped.
        counters.update(own -> own.missed += other.counters.twinOf(own) == null ? other.mostMissed(own) : 0);
        List<ShapeCounter> strangers = new ArrayList<>();
        for (ShapeCounter theirs : other.counters.all()) {
            ShapeCounter twin = counters.twinOf(theirs);
            if (twin == null) {
                theirs.missed += mostMissed(theirs);
                strangers.add(theirs);
            } else {
                twin.addAll(theirs);
            }
        }
        strangers.forEach(counters::enter);
        counters.update(unchanged -> {});
        counters.losses.addAll(other.counters.losses);
        for (int level = 0; level < LevelIndex.COUNT; level++) {
            lost.get(level).addAll(other.lost.get(level));
        }
        notes.addAll(other.notes);
        lastSeq = Math.max(lastSeq, other.lastSeq);
        keepToCap();
    }

    private long mostMissed(ShapeCounter counter) {
        return counters.losses.mostMissed(LevelIndex.index(counter.level), Tally.ALL);
    }

    public LineCounts count() {
        List<Tally> tallies = new ArrayList<>();
        List<List<Arrivals>> arrivals = lost.stream()
                .<List<Arrivals>>map(grid -> new ArrayList<>(List.of(grid.copy())))
                .toList();
        for (ShapeCounter counter : counters.all()) {
            Tally tally = counter.tally(Tally.ALL, counter.examples(Tally.ALL), counter.arrivals.lines(), 0);
            tallies.add(tally);
            arrivals.get(LevelIndex.index(counter.level)).add(tally.arrivals());
        }
        List<LineCounts.OfLevel> levels = new ArrayList<>();
        for (int level = 0; level < LevelIndex.COUNT; level++) {
            levels.add(new LineCounts.OfLevel(
                    arrivals.get(level).stream().mapToLong(Arrivals::lines).sum(),
                    lost.get(level).lines(),
                    counters.losses.mostMissed(level, Tally.ALL),
                    arrivals.get(level)));
        }
        Set<LineCounts.Note> noted = EnumSet.copyOf(notes);
        if (counters.losses.any(Tally.ALL)) {
            noted.add(LineCounts.Note.OVERFLOWED);
        }
        return new LineCounts(tallies, levels, 0, noted, new PatternCache());
    }
}
