package io.winnow.core.count;

import io.winnow.core.model.SavedState;
import io.winnow.core.model.Text;
import io.winnow.core.pattern.PatternCache;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Unpacker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The lines of one window, counted. Immutable, but for the cache of patterns.
 *
 * @param tallies every shape that is remembered
 * @param levels by {@link LevelIndex#index}
 * @param linesPerSample where some counts are estimated from a sample, how many lines each of its own stands for;
 *     else 0
 */
public record LineCounts(
        List<Tally> tallies, List<OfLevel> levels, long linesPerSample, Set<Note> notes, PatternCache patternCache) {

    /** What a digest must allow for. */
    public enum Note {
        /** Lines were dropped at the cap on shapes. */
        OVERFLOWED,
        /** A line is much longer than what the lexer reads. */
        LONG_LINES
    }

    /**
     * The lines of one level.
     *
     * @param lost the most of them that are in no tally
     * @param mostMissed the most that one shape without a tally can have
     */
    public record OfLevel(long count, long lost, long mostMissed, List<Arrivals> arrivals) {}

    static boolean isLong(Text text) {
        return text.line().length() > 1 << 16;
    }

    public long total() {
        return levels.stream().mapToLong(OfLevel::count).sum();
    }

    public boolean has(Note note) {
        return notes.contains(note);
    }

    /** The lines before a seq, given those from there on, which were counted at the same moment. */
    public LineCounts before(long seq, LineCounts newest) {
        if (newest.tallies.size() != tallies.size()) {
            throw new IllegalArgumentException("the two censuses were not taken at the same moment");
        }
        List<OfLevel> older = new ArrayList<>();
        for (int i = 0; i < LevelIndex.COUNT; i++) {
            OfLevel level = levels.get(i);
            older.add(new OfLevel(
                    Math.max(0, level.count - newest.levels.get(i).count),
                    level.lost,
                    level.mostMissed,
                    level.arrivals.stream().map(some -> before(seq, some)).toList()));
        }
        return new LineCounts(
                IntStream.range(0, tallies.size())
                        .mapToObj(i -> tallies.get(i).before(seq, newest.tallies.get(i)))
                        .toList(),
                older,
                linesPerSample,
                notes,
                patternCache);
    }

    static Arrivals before(long seq, Arrivals all) {
        return all instanceof Wave wave ? wave.before(seq) : all;
    }

    public long bytes() {
        return tallies.stream().mapToLong(Tally::bytes).sum()
                + levels.stream()
                        .mapToLong(level -> level.arrivals.get(0).bytes())
                        .sum();
    }

    public SavedState save() {
        Packer out = new Packer();
        for (OfLevel level : levels) {
            LongStream.of(level.count, level.lost, level.mostMissed, level.arrivals.size())
                    .forEach(out::number);
            level.arrivals.forEach(some -> Arrivals.saveEither(some, out));
        }
        out.number(linesPerSample);
        Arrays.stream(Note.values()).forEach(note -> out.flag(has(note)));
        return out.toState(List.of(), tallies.stream().map(Tally::save).toList());
    }

    public static LineCounts restore(SavedState state, long lastSeq) {
        Unpacker in = new Unpacker(state);
        List<OfLevel> levels = new ArrayList<>();
        for (int level = 0; level < LevelIndex.COUNT; level++) {
            levels.add(new OfLevel(
                    in.count(lastSeq),
                    in.number(),
                    in.number(),
                    Stream.generate(() -> Arrivals.restoreEither(in, lastSeq))
                            .limit(Math.max(1, in.length(2)))
                            .toList()));
        }
        return new LineCounts(
                state.parts().stream().map(part -> Tally.restore(part, lastSeq)).toList(),
                levels,
                in.count(lastSeq),
                Arrays.stream(Note.values()).filter(note -> in.flag()).collect(Collectors.toUnmodifiableSet()),
                new PatternCache());
    }
}
