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

    private static final int WORDS_BESIDE_TWO_CONSTANTS = 12;
    private static final int WORDS_BESIDE_ONE_CONSTANT = 32;
    private static final int CODES = 8;
    private static final int TELLING_WORDS = 16;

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
            if (constants < ENOUGH_CONSTANTS) {
                int needed = constants == 2 ? WORDS_BESIDE_TWO_CONSTANTS : WORDS_BESIDE_ONE_CONSTANT;
                return constants > 0
                        && switch (role) {
                            case ORDINARY, CODE -> words >= (variable ? needed / 3 : needed);
                            case TELLING -> words >= TELLING_WORDS / ENOUGH_WORDS * needed;
                            case VARIABLE, DEFINING -> false;
                        };
            }
            return switch (role) {
                case ORDINARY -> variable || ordinaryWords >= ENOUGH_WORDS;
                case CODE -> words >= CODES;
                case TELLING -> words >= TELLING_WORDS || (variable && ordinaryWords >= ENOUGH_WORDS);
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
