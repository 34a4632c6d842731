package io.winnow.session.ingest;

import io.winnow.core.Census;
import io.winnow.core.model.Window;
import io.winnow.input.Batch;
import org.jspecify.annotations.Nullable;

/** The former name of {@link InputCensus}. */
public final class WholeInput {
    private final InputCensus input;

    public WholeInput(Ingestor ingestor, @Nullable Window last) {
        input = new InputCensus(ingestor, last);
    }

    public Batch add(Ingestor.Parsed parsed) {
        return input.add(parsed);
    }

    public Census census() {
        return input.census();
    }

    public boolean lacksTimes() {
        return input.lacksTimes();
    }
}
