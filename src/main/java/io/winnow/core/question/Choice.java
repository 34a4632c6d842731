package io.winnow.core.question;

import io.winnow.core.engine.Bounds;
import io.winnow.core.model.Item;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The picks of one request, in the order in which they are shown. */
public record Choice(List<Pick> picks, Bounds bounds, List<String> warnings) {
    /** An item, and what it adds to those before it. */
    public record Pick(Item item, double gain, @Nullable Double relevance) {}

    /** No item could be picked, for this reason. */
    public static Choice none(String reason) {
        return new Choice(List.of(), Bounds.of(0).withLimit(0), List.of(reason));
    }

    static Choice noneMatches() {
        return none("No item passes the filter (where and exclude).");
    }
}
