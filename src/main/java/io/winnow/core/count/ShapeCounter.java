package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.SavedState;
import io.winnow.core.sample.Horizon;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Saved;
import io.winnow.core.saved.Unpacker;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** One shape's count, and its newest lines. */
final class ShapeCounter {
    private static final int EXAMPLES = 5;
    // The window's sample holds too few of a rare error's lines to tell where it happens.
    private static final int EXAMPLES_OF_TROUBLE = 20;
    private static final int EXAMPLE_BYTES = 32 * 1024;
    // Its entries in the table and in the index of novelty.
    private static final int FIXED_BYTES = 320;
    private static final int BYTES_PER_WORD = 64;

    final Shape shape;
    final Wave wave;

    private final Deque<Item> examples = new ArrayDeque<>(EXAMPLES);
    private final int mostExamples;
    private final long shapeBytes;
    private long exampleBytes;

    ShapeCounter(Shape shape, Wave wave) {
        this.shape = shape;
        this.wave = wave;
        mostExamples = LevelIndex.reaches(shape.level(), Level.WARN) ? EXAMPLES_OF_TROUBLE : EXAMPLES;
        shapeBytes = FIXED_BYTES
                + shape.template().bytes()
                + (long) BYTES_PER_WORD * shape.template().size();
    }

    /** Keeps a line that is newer than those kept. The newest stays, however long it is. */
    void keep(Item line) {
        examples.addLast(line);
        exampleBytes += line.bytes();
        while (examples.size() > mostExamples || (exampleBytes > EXAMPLE_BYTES && examples.size() > 1)) {
            dropOldest();
        }
    }

    private void dropOldest() {
        exampleBytes -= examples.removeFirst().bytes();
    }

    void expire(Horizon horizon) {
        wave.expire(horizon);
        while (!examples.isEmpty() && !horizon.admits(examples.getFirst())) {
            dropOldest();
        }
    }

    /** Oldest first. */
    List<Item> examples(Horizon horizon) {
        List<Item> within = new ArrayList<>(examples);
        within.removeIf(line -> !horizon.admits(line));
        return within;
    }

    /** The most lines that it can have in the window, as of the last {@link #expire}. */
    long live() {
        return wave.lines() - wave.number(0);
    }

    long lastSeq() {
        return wave.seq(wave.size() - 1);
    }

    long bytes() {
        return shapeBytes + wave.bytes() + exampleBytes;
    }

    SavedState save() {
        Packer out = new Packer();
        shape.save(out);
        wave.save(out);
        return out.toState(List.copyOf(examples), List.of());
    }

    static ShapeCounter restore(SavedState state, long lastSeq) {
        Unpacker in = new Unpacker(state);
        ShapeCounter counter = new ShapeCounter(Shape.restore(in, lastSeq), Wave.restore(in, lastSeq));
        Saved.require(counter.wave.size() > 0, "a shape has no count");
        Saved.itemsInOrder(state).forEach(counter::keep);
        return counter;
    }
}
