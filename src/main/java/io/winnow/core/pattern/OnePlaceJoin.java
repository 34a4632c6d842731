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
    private static final int FIRM_WORDS = 16;

    private OnePlaceJoin() {}

    /** What stands at one place in templates that agree in all others. */
    private static final class Siblings {
        private int words;
        private int plainWords;
        private boolean variable;

        void add(Template.Firmness firmness) {
            variable |= firmness == Template.Firmness.VARIABLE;
            words += firmness == Template.Firmness.VARIABLE ? 0 : 1;
            plainWords += firmness == Template.Firmness.PLAIN ? 1 : 0;
        }

        boolean makeAValueOf(Template.Firmness firmness, int constants) {
            if (constants < ENOUGH_CONSTANTS) {
                int needed = constants == 2 ? WORDS_BESIDE_TWO_CONSTANTS : WORDS_BESIDE_ONE_CONSTANT;
                return constants > 0
                        && switch (firmness) {
                            case PLAIN, CODE -> words >= (variable ? needed / 3 : needed);
                            case FIRM -> words >= FIRM_WORDS / ENOUGH_WORDS * needed;
                            case VARIABLE, FIXED -> false;
                        };
            }
            return switch (firmness) {
                case PLAIN -> variable || plainWords >= ENOUGH_WORDS;
                case CODE -> words >= CODES;
                case FIRM -> words >= FIRM_WORDS || (variable && plainWords >= ENOUGH_WORDS);
                case VARIABLE, FIXED -> false;
            };
        }
    }

    /** What each of these distinct templates becomes, by its hash. Those that stay as they are, are left out. */
    static Map<Long, Template> of(Collection<Template> templates) {
        Map<Long, Siblings> byRest = new HashMap<>();
        for (Template template : templates) {
            for (int place = 0; place < template.size(); place++) {
                if (template.firmness(place) != Template.Firmness.FIXED) {
                    byRest.computeIfAbsent(template.hashWithout(place), rest -> new Siblings())
                            .add(template.firmness(place));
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
                    && siblings.makeAValueOf(template.firmness(place), template.constantsBeside(place))) {
                best = place;
                most = siblings.words;
            }
        }
        return best;
    }
}
