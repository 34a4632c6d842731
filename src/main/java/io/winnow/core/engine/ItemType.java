package io.winnow.core.engine;

import io.winnow.core.model.Content;
import io.winnow.core.model.Vector;

/**
 * What all the items of one stream have in common.
 *
 * @param dimension 0 unless they are vectors
 * @param byDirection whether vectors are compared by their cosine, where the settings name no kernel
 */
public record ItemType(Content.Kind kind, int dimension, boolean byDirection) {

    public static ItemType of(Content content) {
        return of(content, false);
    }

    public static ItemType of(Content content, boolean byDirection) {
        return new ItemType(content.kind(), content instanceof Vector vector ? vector.dimension() : 0, byDirection);
    }

    public boolean isVector() {
        return kind == Content.Kind.VECTOR;
    }

    public boolean fits(Content content) {
        return content instanceof Vector vector ? vector.dimension() == dimension : content.kind() == kind;
    }

    /** As {@link #toString}, with what else may tell two types apart. */
    public String inFull() {
        return this + (byDirection ? " that is compared by direction" : "");
    }

    @Override
    public String toString() {
        return switch (kind) {
            case VECTOR -> "a vector of dimension " + dimension;
            case TOKENS -> "a set of tokens";
            case TEXT -> "text";
        };
    }
}
