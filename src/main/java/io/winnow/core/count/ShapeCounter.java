package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Text;
import io.winnow.core.sample.Horizon;
import io.winnow.core.saved.Items;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Saved;
import io.winnow.core.saved.Unpacker;
import io.winnow.core.text.LazyLines;
import io.winnow.core.text.Template;
import io.winnow.core.value.Places;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that is kept of one shape at one level: when its lines came, the first and the newest, and what they held. */
final class ShapeCounter {
    /** Twice the longest shape that the lexer writes. Only a caller's own is cut. */
    static final int LONGEST = 1200;

    private static final int EXAMPLES = 5;
    // The window's sample holds too few of a rare error's lines to tell where it happens.
    private static final int EXAMPLES_OF_TROUBLE = 20;
    // Its template, and its entries in the table and in the index of novelty.
    private static final int FIXED_BYTES = 540;
    private static final int BYTES_PER_CHARACTER = 18;

    final String shape;
    final @Nullable Level level;
    /** Whether it is the pattern of several shapes, which were joined to make room. */
    final boolean folded;

    final Arrivals arrivals;
    long firstSeq;
    /** The most lines of it that may have been dropped to make room, before it was first counted. */
    long missed;
    /** What its table has last counted of its memory. */
    long charged;

    private final Examples examples;
    private final boolean slides;
    private final int fixedBytes;
    private @Nullable Template template;
    // Most shapes are rare, and while all of their lines are at hand, a digest can read those.
    private @Nullable Places places;
    private @Nullable Skimmed skimmed;

    ShapeCounter(String shape, @Nullable Level level, boolean folded, Arrivals arrivals, long firstSeq, long missed) {
        this.shape = shape;
        this.level = level;
        this.folded = folded;
        this.arrivals = arrivals;
        this.firstSeq = firstSeq;
        this.missed = missed;
        slides = arrivals instanceof Wave;
        fixedBytes = FIXED_BYTES + BYTES_PER_CHARACTER * shape.length();
        examples = new Examples(LevelIndex.reaches(level, Level.WARN) ? EXAMPLES_OF_TROUBLE : EXAMPLES);
    }

    static String shapeOf(Text text) {
        return text.shape().length() <= LONGEST ? text.shape() : text.shape().substring(0, LONGEST);
    }

    Template template() {
        if (template == null) {
            template = new Template(shape, level);
        }
        return template;
    }

    /** Says whether the line completes a shift in one of the shape's numbers. */
    boolean add(Item line, long time, long lines) {
        arrivals.add(line.seq(), line.stamp(), time, lines);
        if (lines > 1) {
            places(time).passTo(line.seq(), line.stamp());
        }
        return keep(line, time);
    }

    boolean canSkim() {
        return places != null && !folded;
    }

    /** Counts a line whose item is not made, and says whether it is the first since {@link #keepSkimmed}. */
    boolean skim(LazyLines lines, int index, long seq, long time) {
        arrivals.add(seq, 0, time, 1);
        if (places != null) {
            places.add(lines, index, seq, time);
        }
        boolean isFirst = skimmed == null;
        if (skimmed == null) {
            skimmed = new Skimmed(lines);
        }
        skimmed.add(index, time);
        return isFirst;
    }

    /** Says whether there were any. */
    boolean keepSkimmed() {
        if (skimmed == null) {
            return false;
        }
        skimmed.addTo(examples);
        forgetSkimmed();
        return true;
    }

    boolean hasSkimmed() {
        return skimmed != null;
    }

    void forgetSkimmed() {
        skimmed = null;
    }

    private boolean keep(Item line, long time) {
        boolean hasShifted =
                (places != null || !examples.hasRoomFor(line)) && places(time).add(line, time);
        examples.add(line, time);
        return hasShifted;
    }

    private Places places(long now) {
        if (places == null) {
            places = new Places(shape, slides);
            read(examples.last(), places, now);
        }
        return places;
    }

    private static void read(List<Item> lines, Places into, long now) {
        lines.forEach(line -> into.add(line, ItemTime.own(line, now)));
    }

    /** Takes over the lines of another of the same shape. Neither may slide. */
    void addAll(ShapeCounter other) {
        ((Grid) arrivals).addAll((Grid) other.arrivals);
        firstSeq = Math.min(firstSeq, other.firstSeq);
        missed += other.missed;
        if (other.places != null) {
            places(Arrivals.NO_TIME).addAll(other.places);
        } else if (!other.examples.isEmpty()) {
            read(other.examples.last(), places(Arrivals.NO_TIME), Arrivals.NO_TIME);
        }
        examples.addAll(List.of(other.examples));
    }

    /**
     * Takes over the lines of shapes that this pattern covers. If they slide, all must have marks, and be newer than
     * its own.
     */
    void fold(List<ShapeCounter> others) {
        Places own = places(Arrivals.NO_TIME);
        List<Item> lines = new ArrayList<>();
        for (ShapeCounter other : others) {
            other.keepSkimmed();
            firstSeq = Math.min(firstSeq, other.firstSeq);
            lines.addAll(other.examples.last());
            if (other.places != null && !other.examples.isEmpty()) {
                own.passTo(other.arrivals.lastSeq(), lines.get(lines.size() - 1).stamp());
            }
            if (arrivals instanceof Grid grid) {
                grid.addAll((Grid) other.arrivals);
            }
        }
        if (arrivals instanceof Wave wave) {
            wave.appendAll(others.stream().map(other -> (Wave) other.arrivals).toList(), List.of());
        }
        read(Items.inOrder(lines), own, Arrivals.NO_TIME);
        examples.addAll(others.stream().map(other -> other.examples).toList());
    }

    void expire(Horizon horizon) {
        ((Wave) arrivals).expire(horizon);
        examples.expire(horizon);
        if (examples.isEmpty()) {
            places = null;
        } else if (places != null) {
            places.expire(horizon);
        }
    }

    void shrink() {
        if (places != null) {
            places.shrink();
        }
    }

    /** By seq. */
    List<Item> examples(Horizon horizon) {
        return examples.within(horizon);
    }

    Tally tally(Horizon horizon, List<Item> lines, long count, long margin) {
        boolean areAllAtHand = lines.size() >= count + margin;
        return new Tally(
                template(),
                new Tally.History(folded, firstSeq, missed, arrivals.lines()),
                count,
                margin,
                arrivals instanceof Wave wave ? wave.within(horizon) : ((Grid) arrivals).copy(),
                lines,
                places == null || areAllAtHand || count == 0 ? List.of() : places.within(horizon));
    }

    long bytes() {
        return fixedBytes + arrivals.bytes() + examples.bytes() + (places == null ? 0 : places.bytes());
    }

    /** It must slide. */
    SavedState save() {
        Packer out = new Packer();
        out.text(shape);
        out.number(LevelIndex.index(level));
        out.flag(folded);
        out.number(firstSeq);
        out.number(missed);
        arrivals.save(out);
        List<Item> lines = examples.save(out);
        out.flag(places != null);
        if (places != null) {
            places.save(out);
        }
        return out.toState(lines, List.of());
    }

    /** @param hasValues false for format 2, which kept the newest lines alone */
    static ShapeCounter restore(SavedState state, long lastSeq, boolean hasValues) {
        Unpacker in = new Unpacker(state);
        String shape = in.text();
        Saved.require(shape.length() <= 2 * LONGEST, "a shape is too long");
        Level level = LevelIndex.at((int) in.count(LevelIndex.COUNT - 1));
        boolean folded = in.flag();
        long firstSeq = in.count(lastSeq);
        long missed = in.count(lastSeq);
        Wave wave = Wave.restore(in, lastSeq);
        Saved.require(wave.size() > 0, "a shape has no count");
        ShapeCounter counter = new ShapeCounter(shape, level, folded, wave, firstSeq, missed);
        List<Item> lines = Saved.itemsInOrder(state);
        if (!hasValues) {
            return counter.knowingOnly(lines);
        }
        counter.examples.restore(in, lines);
        counter.places = in.flag() ? Places.restore(in, shape) : null;
        return counter;
    }

    /** A counter of some of its lines, under another name. */
    ShapeCounter renamed(String newShape, @Nullable Level newLevel, Wave wave, List<Item> lines) {
        return new ShapeCounter(newShape, newLevel, folded, wave, firstSeq, missed).knowingOnly(lines);
    }

    private ShapeCounter knowingOnly(List<Item> lines) {
        lines.forEach(line -> keep(line, ItemTime.own(line, Arrivals.NO_TIME)));
        if (!lines.isEmpty() && arrivals.live() > lines.size()) {
            // The last few are sure to have none between them.
            Item unknown = lines.get(Math.min(2, lines.size() - 1));
            places(Arrivals.NO_TIME).passTo(unknown.seq(), unknown.stamp());
        }
        return this;
    }
}
