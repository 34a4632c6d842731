package io.winnow.input.schema;

import io.winnow.core.model.Content.Kind;
import io.winnow.input.BatchReader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The reading of one body: what it is told, and what it has found out so far. */
public final class ReadContext {
    private static final int CHARGE_STEP = 1 << 16;
    private static final int MAX_NOTES = 10;

    private final BatchReader reader;
    private final LongConsumer charge;
    private final Set<String> notes = new LinkedHashSet<>();
    private InferredSchema layout;
    private @Nullable Kind kind;
    private long uncharged;

    public ReadContext(BatchReader reader, InferredSchema known, LongConsumer charge) {
        this.reader = reader;
        this.charge = charge;
        this.layout = reader.settings().layout().or(known);
        this.kind = layout.kind();
    }

    public InputSettings settings() {
        return reader.settings();
    }

    public ItemRequirements needs() {
        return reader.needs();
    }

    public InputLimits limits() {
        return reader.limits();
    }

    public InferredSchema layout() {
        return layout;
    }

    /** The kind of content, once it is known. */
    @Nullable
    public Kind kind() {
        return kind;
    }

    /** Whether arrays of numbers and plain lines are token sets. */
    public boolean tokenSets() {
        return kind == null ? needs().tokenSets() : kind == Kind.TOKENS;
    }

    /** Fills in blanks of the layout. What is already known stays. */
    public void learn(InferredSchema found) {
        layout = layout.or(found);
        kind = layout.kind();
    }

    public void note(String note) {
        if (notes.size() < MAX_NOTES) {
            notes.add(note);
        }
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Counts heap that was taken. The caller hears of it in steps, since its budget is shared between threads. */
    public void charge(long bytes) {
        uncharged += bytes;
        if (uncharged >= CHARGE_STEP) {
            settle();
        }
    }

    public void settle() {
        if (uncharged > 0) {
            charge.accept(uncharged);
            uncharged = 0;
        }
    }
}
