package io.winnow.core;

import io.winnow.core.model.Content;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a summarizer has inferred from its items.
 *
 * @param dimension the length of every vector, or null for other kinds
 * @param objective null only under a {@link SetFunction}
 * @param kernel null where the objective has none
 * @param bandwidth the RBF kernel's h, given or fitted
 * @param scales what each coordinate is divided by before the RBF kernel sees it; empty unless fitted
 */
public record Resolved(
        Content.Kind kind,
        @Nullable Integer dimension,
        @Nullable ObjectiveType objective,
        @Nullable KernelType kernel,
        @Nullable Double bandwidth,
        List<Double> scales) {

    public Resolved {
        scales = List.copyOf(scales);
    }
}
