package io.winnow.core.pattern;

import io.winnow.core.text.Template;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Joins templates that differ in several places at once, such as a name and a town, so that no two are neighbours.
 * Templates of one length are split by their least varied column, until the columns left are constant or nearly all
 * different. The splitting is that of IPLoM (Makanju, Zincir-Heywood and Milios, 2009).
 */
final class ColumnJoin {
    private static final int FEWEST_TEMPLATES = 6;
    private static final double LEAST_CONSTANT_PART = 0.6;

    private ColumnJoin() {}

    /** What each of these distinct templates becomes, by its hash. Those that stay as they are, are left out. */
    static Map<Long, Template> of(Collection<Template> templates) {
        Map<Long, Template> joined = new HashMap<>();
        for (List<Template> ofSize : templates.stream()
                .collect(Collectors.groupingBy(Template::size))
                .values()) {
            ofSize.stream()
                    .collect(Collectors.groupingBy(template -> Optional.ofNullable(template.level())))
                    .values()
                    .forEach(alike -> split(alike, joined));
        }
        return joined;
    }

    private static void split(List<Template> templates, Map<Long, Template> joined) {
        if (templates.size() < FEWEST_TEMPLATES) {
            return;
        }
        Template first = templates.get(0);
        int[] distinct = new int[first.size()];
        Arrays.setAll(distinct, place -> distinctAt(templates, place));
        int column = splittingColumn(templates, distinct);
        if (column >= 0) {
            templates.stream()
                    .collect(Collectors.groupingBy(template -> template.word(column)))
                    .values()
                    .forEach(part -> split(part, joined));
            return;
        }
        long varied = Arrays.stream(distinct).filter(words -> words > 1).count();
        int constants = first.varying(place -> distinct[place] > 1).constants();
        if (constants >= OnePlaceJoin.ENOUGH_CONSTANTS && constants >= LEAST_CONSTANT_PART * (constants + varied)) {
            templates.forEach(template -> joined.put(template.hash(), template.varying(place -> distinct[place] > 1)));
        }
    }

    /** The least varied of the columns that are neither constant nor plainly values, or -1. */
    private static int splittingColumn(List<Template> templates, int[] distinct) {
        int best = -1;
        for (int place = 0; place < distinct.length; place++) {
            boolean isBetter = distinct[place] > 1 && (best < 0 || distinct[place] < distinct[best]);
            best = isBetter && !holdsValues(templates, place, distinct[place]) ? place : best;
        }
        return best;
    }

    private static boolean holdsValues(List<Template> templates, int place, int distinct) {
        int telling = 0;
        for (Template template : templates) {
            if (template.role(place) == Template.Role.DEFINING) {
                return false;
            }
            telling += template.role(place) == Template.Role.TELLING ? 1 : 0;
        }
        return distinct >= FEWEST_TEMPLATES && 2 * distinct > templates.size() && 4 * telling <= templates.size();
    }

    private static int distinctAt(List<Template> templates, int place) {
        Set<Long> words = new HashSet<>();
        templates.forEach(template -> words.add(template.word(place)));
        return words.size();
    }
}
