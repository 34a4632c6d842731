package io.winnow.core.pattern;

import io.winnow.core.text.Template;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** Where enough templates differ in one place alone, that place is variable. */
final class OnePlaceJoin {
    /** So many ordinary words in one place are values, provided that {@link #ENOUGH_CONSTANTS} stand around them. */
    static final int ENOUGH_WORDS = 4;

    static final int ENOUGH_CONSTANTS = 3;

    // The fewer constants two lines share, the likelier they are to be different sentences.
    private static final int FOLD_PER_MISSING_CONSTANT = 3;
    private static final int CODES = 2 * ENOUGH_WORDS;
    private static final int FOLD_FOR_TELLING_WORDS = 4;

    private OnePlaceJoin() {}

    /** What stands at one place in templates that agree in all others. */
    private static final class Siblings {
        private int words;
        private int ordinaryWords;
        private boolean variable;

        void add(Template.Role role) {
            variable |= role == Template.Role.VARIABLE;
            words += role == Template.Role.VARIABLE ? 0 : 1;
            ordinaryWords += role == Template.Role.ORDINARY ? 1 : 0;
        }

        boolean makeAValueOf(Template.Role role, int constants) {
            int needed = ENOUGH_WORDS;
            for (int missing = ENOUGH_CONSTANTS - constants; missing > 0; missing--) {
                needed *= FOLD_PER_MISSING_CONSTANT;
            }
            // A line that has a variable there says as much as one more constant.
            boolean areNames = ordinaryWords >= (variable ? needed / FOLD_PER_MISSING_CONSTANT : needed);
            return constants > 0
                    && switch (role) {
                        case ORDINARY -> areNames;
                        case CODE -> words >= Math.max(CODES, needed);
                        case TELLING ->
                            words >= FOLD_FOR_TELLING_WORDS * needed || (variable && ordinaryWords >= needed);
                        case VARIABLE, DEFINING -> false;
                    };
        }
    }

    /** What each of these distinct templates becomes, by its hash. Those that stay as they are, are left out. */
    static Map<Long, Template> of(Collection<Template> templates) {
        Map<Long, Siblings> byRest = new HashMap<>();
        for (Template template : templates) {
            for (int place = 0; place < template.size(); place++) {
                if (template.role(place) != Template.Role.DEFINING) {
                    byRest.computeIfAbsent(template.hashWithout(place), rest -> new Siblings())
                            .add(template.role(place));
                }
            }
        }
        Map<Long, Template> joined = new HashMap<>();
        for (Template template : templates) {
            int best = mostVaried(template, byRest);
            if (best >= 0) {
                joined.put(template.hash(), template.varying(place -> place == best));
            }
        }
        return joined;
    }

    private static int mostVaried(Template template, Map<Long, Siblings> byRest) {
        int best = -1;
        int most = 0;
        for (int place = 0; place < template.size(); place++) {
            Siblings siblings = byRest.get(template.hashWithout(place));
            if (siblings != null
                    && siblings.words > most
                    && siblings.makeAValueOf(template.role(place), template.constantsBeside(place))) {
                best = place;
                most = siblings.words;
            }
        }
        return best;
    }
}
