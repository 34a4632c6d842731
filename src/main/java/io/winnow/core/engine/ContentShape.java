package io.winnow.core.engine;

import io.winnow.core.model.Content;
import io.winnow.core.model.Vector;

/**
 * What all the items of one stream have in common.
 *
 * @param dimension 0 unless they are vectors
 */
public record ContentShape(Content.Kind kind, int dimension) {

    public static ContentShape of(Content content) {
        return new ContentShape(content.kind(), content instanceof Vector vector ? vector.dimension() : 0);
    }

    public boolean isVector() {
        return kind == Content.Kind.VECTOR;
    }

    public boolean fits(Content content) {
        return content instanceof Vector vector ? vector.dimension() == dimension : content.kind() == kind;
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
