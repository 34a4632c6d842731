package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Mark;
import io.winnow.core.text.Template;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The counters of shapes, within a cap on their number and their memory. */
final class Counters {
    static final int MOST_SHAPES = 4096;
    static final long MOST_BYTES = 24L << 20;

    private static final int MOST_ROUTES = 32;
    private static final int MOST_HALVINGS = 6;

    final Losses losses = new Losses();

    private final List<ShapeCounter> all = new ArrayList<>();
    private final List<Map<String, ShapeCounter>> byShape = LevelIndex.each(HashMap::new);
    // Patterns that were folded take further shapes at once, or a flood of ids would fill the table again and again.
    private final List<List<ShapeCounter>> routes = LevelIndex.each(ArrayList::new);
    private final Supplier<Arrivals> newArrivals;
    private long bytes;

    Counters(Supplier<Arrivals> newArrivals) {
        this.newArrivals = newArrivals;
    }

    /** In the order in which they were entered. */
    List<ShapeCounter> all() {
        return all;
    }

    /** The counter that takes a line of this shape, if there is one. */
    @Nullable
    ShapeCounter find(String shape, @Nullable Level level) {
        ShapeCounter counter = own(shape, level);
        return counter != null ? counter : route(shape, level);
    }

    /** The counter of just this shape. */
    private @Nullable ShapeCounter own(String shape, @Nullable Level level) {
        return byShape.get(LevelIndex.index(level)).get(shape);
    }

    private @Nullable ShapeCounter route(String shape, @Nullable Level level) {
        Template template = null;
        for (ShapeCounter folded : routes.get(LevelIndex.index(level))) {
            if (folded.template().mayCover(shape)) {
                template = template == null ? new Template(shape, level) : template;
                if (folded.template().coversWordForWord(template)) {
                    return folded;
                }
            }
        }
        return null;
    }

    /** The counter of just the same shape or pattern. */
    @Nullable
    ShapeCounter twinOf(ShapeCounter other) {
        if (!other.folded) {
            return own(other.shape, other.level);
        }
        return routes.get(LevelIndex.index(other.level)).stream()
                .filter(folded -> folded.shape.equals(other.shape))
                .findFirst()
                .orElse(null);
    }

    ShapeCounter open(String shape, @Nullable Level level, long firstSeq, Horizon horizon) {
        ShapeCounter counter = new ShapeCounter(
                shape, level, false, newArrivals.get(), firstSeq, losses.mostMissed(LevelIndex.index(level), horizon));
        enter(counter);
        return counter;
    }

    void enter(ShapeCounter counter) {
        all.add(counter);
        counter.charged = 0;
        charge(counter);
        int level = LevelIndex.index(counter.level);
        if (!counter.folded) {
            byShape.get(level).put(counter.shape, counter);
        } else if (routes.get(level).size() < MOST_ROUTES) {
            routes.get(level).add(counter);
        }
    }

    /** Says whether the line completes a shift in one of its shape's numbers. */
    boolean add(ShapeCounter counter, Item line, long time, long lines) {
        boolean hasShifted = counter.add(line, time, lines);
        charge(counter);
        return hasShifted;
    }

    void charge(ShapeCounter counter) {
        bytes -= counter.charged;
        counter.charged = counter.bytes();
        bytes += counter.charged;
    }

    /** Changes every counter. */
    void update(Consumer<ShapeCounter> change) {
        for (ShapeCounter counter : all) {
            change.accept(counter);
            charge(counter);
        }
    }

    boolean isFull() {
        return all.size() > MOST_SHAPES || bytes > MOST_BYTES;
    }

    /** Gives the counters that had to go with lines in the window. Expired lines must have been dropped. */
    List<ShapeCounter> makeRoom(Mark now, Horizon horizon) {
        // Samples of numbers are the first to give way.
        for (int round = 0; round < MOST_HALVINGS && bytes > Overflow.TOLERATED * MOST_BYTES; round++) {
            update(ShapeCounter::shrink);
        }
        Overflow overflow = new Overflow(all, newArrivals, losses.any(horizon));
        all.clear();
        byShape.forEach(Map::clear);
        routes.forEach(List::clear);
        bytes = 0;
        overflow.kept.forEach(this::enter);
        overflow.lost.forEach(lost -> losses.add(lost, now, horizon));
        return overflow.lost;
    }

    long bytes() {
        return bytes;
    }
}
