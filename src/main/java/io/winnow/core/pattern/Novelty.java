package io.winnow.core.pattern;

import io.winnow.core.text.Template;
import java.util.HashMap;
import java.util.Map;

/** Tells at once, without a join, whether a new shape is of a new kind or one more value in a known one. */
public final class Novelty {
    private static final int KNOWN = OnePlaceJoin.ENOUGH_WORDS - 1;

    private final Map<Long, Integer> siblings = new HashMap<>();

    /** Remembers the shape, and says whether it is of a new kind. */
    public boolean add(Template shape) {
        boolean isNew = siblings.put(shape.hashOfConstants(), KNOWN) == null;
        for (int place = 0; place < shape.size(); place++) {
            boolean isVariable = shape.role(place) == Template.Role.VARIABLE;
            boolean mayVary = isVariable || shape.role(place) == Template.Role.ORDINARY;
            if (mayVary && shape.constantsBeside(place) >= OnePlaceJoin.ENOUGH_CONSTANTS) {
                int before = siblings.getOrDefault(shape.hashWithout(place), 0);
                isNew &= before < (isVariable ? 1 : KNOWN);
                siblings.put(shape.hashWithout(place), isVariable ? KNOWN : Math.min(KNOWN, before + 1));
            }
        }
        return isNew;
    }
}
