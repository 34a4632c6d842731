package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Text;
import io.winnow.core.model.Window;
import io.winnow.core.pattern.Novelty;
import io.winnow.core.pattern.PatternCache;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Mark;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Saved;
import io.winnow.core.saved.Unpacker;
import io.winnow.core.text.Lexer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Counts the lines of a sliding window by shape and level. Its state depends only on the sequence of lines. */
public final class ShapeTable {
    private static final int SWEEP_EVERY = 8192;
    private static final int BYTES_PER_SHAPE = 1536;
    private static final int BYTES_PER_CHARACTER = 48;
    private static final int BYTES_PER_LINE = 64;
    // Format 2 began with a seq, which is never negative.
    private static final int HAS_RULES = -1;
    private static final int RULES_OF_FORMAT_TWO = 1;

    private final Counters counters = new Counters(Wave::new);
    private final List<Wave> levels = new ArrayList<>(LevelIndex.each(Wave::new));
    private final long[] newPatterns = new long[LevelIndex.COUNT];
    private final long[] shiftedPatterns = new long[LevelIndex.COUNT];
    // Each is made from the counters when it is next needed.
    private final @Nullable Novelty[] novelties = new Novelty[LevelIndex.COUNT];
    private final PatternCache patternCache = new PatternCache();
    private final Window window;
    private final long sweepEvery;

    private long lastTime = Arrivals.NO_TIME;
    private Mark lastLong = Mark.NONE;
    private Mark lastEstimated = Mark.NONE;
    private Mark lastRekeyed = Mark.NONE;
    private long linesPerSample;

    public ShapeTable(Window window) {
        this.window = window;
        long quarter = window.countsItems() ? Long.highestOneBit(window.length() / 4) : 0;
        sweepEvery = Math.max(SWEEP_EVERY, Math.min(8L * SWEEP_EVERY, quarter));
    }

    /** As if every shape were new. Most lines' marks are thinned away at once. */
    public static long estimateGrowth(List<Item> batch) {
        Set<String> shapes = new HashSet<>();
        long bytes = 0;
        for (Item item : batch) {
            if (!(item.content() instanceof Text text) || bytes >= Counters.MOST_BYTES) {
                break;
            }
            bytes += shapes.add(text.shape())
                    ? BYTES_PER_SHAPE
                            + (long) BYTES_PER_CHARACTER * text.shape().length()
                            + item.bytes()
                    : BYTES_PER_LINE;
        }
        return Math.min(bytes, Counters.MOST_BYTES);
    }

    /** The item's content must be text. */
    public void add(Item line) {
        add(line, 1);
    }

    private void add(Item line, long lines) {
        Text text = (Text) line.content();
        int level = LevelIndex.index(text.level());
        lastTime = ItemTime.of(line, window, lastTime);
        String shape = ShapeCounter.shapeOf(text);
        ShapeCounter counter = counters.find(shape, text.level());
        if (counter == null) {
            counter = counters.open(shape, text.level(), line.seq(), Horizon.at(window, line));
            newPatterns[level] += isOfNewKind(counter) ? 1 : 0;
        }
        shiftedPatterns[level] += counters.add(counter, line, lastTime, lines) ? 1 : 0;
        levels.get(level).add(line.seq(), line.stamp(), lastTime, lines);
        lastLong = LineCounts.isLong(text) ? Mark.of(line) : lastLong;
        if (counters.isFull() || (line.seq() & (sweepEvery - 1)) == 0) {
            sweep(line);
        }
    }

    /** A shape that may have been dropped before is not new. An error gets the doubt's benefit. */
    private boolean isOfNewKind(ShapeCounter newest) {
        int level = LevelIndex.index(newest.level);
        if (newest.missed > 0 && !LevelIndex.reaches(newest.level, Level.ERROR)) {
            novelties[level] = null;
            return false;
        }
        Novelty novelty = novelties[level];
        if (novelty == null) {
            novelty = new Novelty();
            novelties[level] = novelty;
            for (ShapeCounter counter : counters.all().subList(0, counters.all().size() - 1)) {
                if (counter.level == newest.level) {
                    novelty.add(counter.template());
                }
            }
        }
        return novelty.add(newest.template());
    }

    private void sweep(Item newest) {
        boolean wasFull = counters.isFull();
        Horizon horizon = Horizon.at(window, newest);
        levels.forEach(level -> level.expire(horizon));
        counters.update(counter -> counter.expire(horizon));
        if (wasFull) {
            counters.makeRoom(Mark.of(newest), horizon);
            Arrays.fill(novelties, null);
        }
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
        Arrays.fill(shiftedPatterns, 0);
    }

    /** The lines after a horizon. Their total is null where it is not known. */
    public LineCounts count(Horizon horizon, @Nullable Long total) {
        long perSample = horizon.admits(lastEstimated) ? linesPerSample : 0;
        BalancedCounts balanced =
                new BalancedCounts(counters, levels, horizon, total, perSample > 1, horizon.admits(lastRekeyed));
        Set<LineCounts.Note> notes = EnumSet.noneOf(LineCounts.Note.class);
        if (counters.losses.any(horizon)) {
            notes.add(LineCounts.Note.OVERFLOWED);
        }
        if (horizon.admits(lastLong)) {
            notes.add(LineCounts.Note.LONG_LINES);
        }
        return new LineCounts(balanced.tallies, balanced.levels, perSample, notes, patternCache);
    }

    /** How many kinds of line have first appeared at this level. */
    public long newPatterns(@Nullable Level level) {
        return newPatterns[LevelIndex.index(level)];
    }

    /** How often a number in a kind of line at this level has doubled or halved. */
    public long shiftedPatterns(@Nullable Level level) {
        return shiftedPatterns[LevelIndex.index(level)];
    }

    public long bytes() {
        return counters.bytes() + levels.stream().mapToLong(Wave::bytes).sum();
    }

    public SavedState save() {
        Packer out = new Packer();
        out.number(HAS_RULES);
        out.number(Lexer.RULES);
        Arrays.stream(shiftedPatterns).forEach(out::number);
        counters.losses.save(out);
        for (Mark mark : List.of(lastLong, lastEstimated, lastRekeyed)) {
            out.number(mark.seq());
            out.number(mark.stamp());
        }
        LongStream.concat(LongStream.of(lastTime, linesPerSample), Arrays.stream(newPatterns))
                .forEach(out::number);
        levels.forEach(level -> level.save(out));
        return out.toState(
                List.of(), counters.all().stream().map(ShapeCounter::save).toList());
    }

    /** Turns a table that has seen nothing into the one that was saved. */
    public void restore(SavedState state, long lastSeq) {
        boolean isFormatTwo = new Unpacker(state).number() != HAS_RULES;
        Unpacker in = new Unpacker(state);
        long rules = RULES_OF_FORMAT_TWO;
        if (isFormatTwo) {
            restoreMarksOfFormatTwo(in, lastSeq);
        } else {
            in.number();
            rules = in.number();
            Arrays.setAll(shiftedPatterns, level -> in.count(lastSeq));
            counters.losses.restore(in, lastSeq);
            lastLong = mark(in, lastSeq);
            lastEstimated = mark(in, lastSeq);
            lastRekeyed = mark(in, lastSeq);
            lastTime = in.number();
        }
        linesPerSample = in.count(lastSeq + 1);
        Arrays.setAll(newPatterns, level -> in.count(lastSeq));
        levels.replaceAll(level -> Wave.restore(in, lastSeq));
        Saved.require(state.parts().size() <= Counters.MOST_SHAPES, "it counts too many shapes");
        List<ShapeCounter> saved = state.parts().stream()
                .map(part -> ShapeCounter.restore(part, lastSeq, !isFormatTwo))
                .toList();
        if (rules == Lexer.RULES) {
            saved.forEach(counters::enter);
            return;
        }
        Rekeying rekeying = new Rekeying(saved);
        rekeying.counters.forEach(counters::enter);
        for (int level = 0; level < LevelIndex.COUNT; level++) {
            levels.set(level, rekeying.ofLevel(level, levels.get(level)));
        }
        lastRekeyed = rekeying.lastMoved.seq() > lastRekeyed.seq() ? rekeying.lastMoved : lastRekeyed;
        if (counters.isFull()) {
            counters.makeRoom(new Mark(lastSeq, rekeying.lastStamp), Tally.ALL);
        }
    }

    /** It did not tell the levels' losses apart. */
    private void restoreMarksOfFormatTwo(Unpacker in, long lastSeq) {
        lastLong = mark(in, lastSeq);
        Mark lastLost = mark(in, lastSeq);
        lastEstimated = mark(in, lastSeq);
        lastTime = in.number();
        long mostMissed = in.count(lastSeq);
        IntStream.range(0, LevelIndex.COUNT).forEach(level -> counters.losses.set(level, lastLost, mostMissed));
    }

    private static Mark mark(Unpacker in, long lastSeq) {
        return new Mark(in.count(lastSeq), in.number());
    }
}
