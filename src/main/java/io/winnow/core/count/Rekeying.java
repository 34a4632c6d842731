package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.core.sample.Mark;
import io.winnow.core.text.Template;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counters that were kept under other rules for shapes, named anew after their examples, whose shapes must be today's.
 * Otherwise each kind whose shape has changed would be one that is falling and one that is new.
 */
final class Rekeying {
    final List<ShapeCounter> counters = new ArrayList<>();
    /** The newest line whose level has changed. */
    Mark lastMoved = Mark.NONE;

    long lastStamp = Long.MIN_VALUE;

    private final List<List<Wave>> joined = LevelIndex.each(ArrayList::new);
    private final List<List<Wave>> left = LevelIndex.each(ArrayList::new);

    private record Key(String shape, @Nullable Level level) {
        static Key of(Text text) {
            return new Key(ShapeCounter.shapeOf(text), text.level());
        }
    }

    Rekeying(List<ShapeCounter> saved) {
        saved.forEach(this::rekey);
    }

    private void rekey(ShapeCounter old) {
        Wave wave = (Wave) old.arrivals;
        lastStamp = Math.max(lastStamp, wave.stamp(wave.size() - 1));
        Map<Key, List<Item>> byKey = new LinkedHashMap<>();
        for (Item line : old.examples(Tally.ALL)) {
            Key key = Key.of((Text) line.content());
            byKey.computeIfAbsent(old.folded ? new Key(old.shape, key.level) : key, any -> new ArrayList<>())
                    .add(line);
        }
        if (byKey.isEmpty()) {
            // It is only remembered, and its shape is all that is left of its lines.
            add(
                    old,
                    old.folded
                            ? new Key(old.shape, old.level)
                            : Key.of(Text.of(old.shape.replace(Template.VARIABLE, "10"), old.level)),
                    wave,
                    List.of());
            return;
        }
        // Where a shape has become several, the lines that are not at hand go with most of those that are.
        Key usual = Collections.max(
                        byKey.entrySet(),
                        Comparator.comparingInt(entry -> entry.getValue().size()))
                .getKey();
        List<Wave> others = new ArrayList<>();
        byKey.forEach((key, lines) -> {
            if (!key.equals(usual)) {
                others.add(waveOf(lines));
                add(old, key, others.get(others.size() - 1), lines);
            }
        });
        Wave rest = new Wave();
        rest.appendAll(List.of(wave), others);
        add(old, usual, others.isEmpty() || rest.size() == 0 ? wave : rest, byKey.getOrDefault(usual, List.of()));
    }

    private static Wave waveOf(List<Item> lines) {
        Wave wave = new Wave();
        lines.forEach(line -> wave.add(line.seq(), line.stamp(), ItemTime.own(line, Arrivals.NO_TIME), 1));
        return wave;
    }

    private void add(ShapeCounter old, Key key, Wave wave, List<Item> lines) {
        counters.add(old.renamed(key.shape, key.level, wave, lines));
        if (key.level != old.level) {
            left.get(LevelIndex.index(old.level)).add(wave);
            joined.get(LevelIndex.index(key.level)).add(wave);
            lastMoved = wave.lastSeq() > lastMoved.seq()
                    ? new Mark(wave.lastSeq(), wave.stamp(wave.size() - 1))
                    : lastMoved;
        }
    }

    /** A level's wave, with the lines that have joined the level and without those that have left it. */
    Wave ofLevel(int level, Wave saved) {
        if (joined.get(level).isEmpty() && left.get(level).isEmpty()) {
            return saved;
        }
        Wave wave = new Wave();
        wave.appendAll(
                Stream.concat(Stream.of(saved), joined.get(level).stream()).toList(), left.get(level));
        return wave;
    }
}
