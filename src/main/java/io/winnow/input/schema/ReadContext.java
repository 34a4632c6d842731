package io.winnow.input.schema;

import io.winnow.core.model.Content.Kind;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The reading of one body: what it is told, and what it has found out so far. */
public final class ReadContext {
    private static final int CHARGE_STEP = 1 << 16;
    private static final int MAX_NOTES = 10;

    private final InputSettings settings;
    private final ItemRequirements requirements;
    private final InputLimits limits;
    private final LongConsumer charge;
    private final Set<String> notes = new LinkedHashSet<>();
    private final boolean firstBatch;
    private InferredSchema schema;
    private @Nullable Kind kind;
    private long uncharged;

    public ReadContext(
            InputSettings settings,
            ItemRequirements requirements,
            InputLimits limits,
            InferredSchema known,
            LongConsumer charge) {
        this.settings = settings;
        this.requirements = requirements;
        this.limits = limits;
        this.charge = charge;
        this.firstBatch = known.format() == null;
        this.schema = settings.schema().or(known);
        this.kind = schema.kind();
    }

    public InputSettings settings() {
        return settings;
    }

    public ItemRequirements requirements() {
        return requirements;
    }

    public InputLimits limits() {
        return limits;
    }

    public InferredSchema schema() {
        return schema;
    }

    /** Whether the session has had no item yet. */
    public boolean isFirstBatch() {
        return firstBatch;
    }

    /** The kind of content, once it is known. */
    @Nullable
    public Kind kind() {
        return kind;
    }

    /** Whether arrays of numbers and plain lines are token sets. */
    public boolean tokenSets() {
        return kind == null ? requirements.tokenSets() : kind == Kind.TOKENS;
    }

    /** Fills in blanks of the schema. What is already known stays. */
    public void learn(InferredSchema found) {
        schema = schema.or(found);
        kind = schema.kind();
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
