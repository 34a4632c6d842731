package io.winnow.core.count;

import io.winnow.core.model.Level;
import io.winnow.core.model.SavedState;
import io.winnow.core.sample.Horizon;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Saved;
import io.winnow.core.saved.Unpacker;
import java.util.List;

/** One shape's count, and its newest lines. */
final class ShapeCounter {
    private static final int EXAMPLES = 5;
    // The window's sample holds too few of a rare error's lines to tell where it happens.
    private static final int EXAMPLES_OF_TROUBLE = 20;

    // Its entries in the table and in the index of novelty.
    private static final int FIXED_BYTES = 320;
    private static final int BYTES_PER_WORD = 64;

    final Shape shape;
    final Wave wave;
    final NewestLines examples;

    private final long shapeBytes;

    ShapeCounter(Shape shape, Wave wave) {
        this.shape = shape;
        this.wave = wave;
        examples = new NewestLines(LevelIndex.reaches(shape.level(), Level.WARN) ? EXAMPLES_OF_TROUBLE : EXAMPLES);
        shapeBytes = FIXED_BYTES
                + shape.template().bytes()
                + (long) BYTES_PER_WORD * shape.template().size();
    }

    void expire(Horizon horizon) {
        wave.expire(horizon);
        examples.expire(horizon);
    }

    /** The most lines that it can have in the window, as of the last {@link #expire}. */
    long live() {
        return wave.lines() - wave.number(0);
    }

    long lastSeq() {
        return wave.seq(wave.size() - 1);
    }

    long bytes() {
        return shapeBytes + wave.bytes() + examples.bytes();
    }

    SavedState save() {
        Packer out = new Packer();
        shape.save(out);
        wave.save(out);
        return out.toState(examples.all(), List.of());
    }

    static ShapeCounter restore(SavedState state, long lastSeq) {
        Unpacker in = new Unpacker(state);
        ShapeCounter counter = new ShapeCounter(Shape.restore(in, lastSeq), Wave.restore(in, lastSeq));
        Saved.require(counter.wave.size() > 0, "a shape has no count");
        Saved.itemsInOrder(state).forEach(counter.examples::add);
        return counter;
    }
}
