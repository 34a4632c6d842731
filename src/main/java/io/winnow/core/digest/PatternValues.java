package io.winnow.core.digest;

import io.winnow.core.count.Tally;
import io.winnow.core.text.Template;
import io.winnow.core.trend.TrendAxis;
import io.winnow.core.trend.WindowView;
import io.winnow.core.value.Measured;
import io.winnow.core.value.PlaceValues;
import io.winnow.core.value.Places;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What stands at each variable of a pattern, gathered from its shapes: some have a variable there, and others a word.
 */
final class PatternValues {
    private static final int LONGEST_CHOICE = 64;
    private static final int LONGEST_HEADLINE = 1200;

    private final List<String> constants;
    private final List<Gathered> places;
    private final TrendAxis axis;
    private long lines;
    private @Nullable List<Measured> measured;

    private static final class Gathered {
        private final Set<String> values = new TreeSet<>();
        private final List<Measured.Source> numbers = new ArrayList<>();
        private boolean isKnown = true;

        /** @param some empty if they are not known */
        void add(List<String> some) {
            isKnown &= !some.isEmpty() && values.size() <= PlaceValues.MOST_VALUES;
            if (isKnown) {
                values.addAll(some);
            }
        }

        String written() {
            String all = String.join("|", values);
            if (!isKnown || values.isEmpty() || values.size() > PlaceValues.MOST_VALUES) {
                return Template.VARIABLE;
            }
            return values.size() == 1 ? all : all.length() > LONGEST_CHOICE ? Template.VARIABLE : "{" + all + "}";
        }
    }

    PatternValues(Template pattern, List<LineKind.Counted> shapes, TrendAxis axis) {
        this.axis = axis;
        constants = Template.constantsOf(pattern.spelling());
        places = Stream.generate(Gathered::new).limit(constants.size() - 1L).toList();
        for (LineKind.Counted shape : shapes) {
            if (shape.tally().count() > 0 && !places.isEmpty()) {
                add(shape.view(), shape.tally());
            }
        }
    }

    private void add(WindowView view, Tally tally) {
        lines += tally.count();
        List<String> parts = partsOf(tally.shape().spelling());
        if (parts == null) {
            places.forEach(place -> place.add(List.of()));
            return;
        }
        Iterator<PlaceValues> own = placesOf(view, tally).iterator();
        for (int i = 0; i < parts.size(); i++) {
            List<String> around = Template.constantsOf(parts.get(i));
            List<String> values = List.of(around.get(0));
            for (String next : around.subList(1, around.size())) {
                PlaceValues place = own.next();
                values = extended(values, place.values(), next);
                if (place.readings() != null && parts.get(i).equals(Template.VARIABLE)) {
                    places.get(i)
                            .numbers
                            .add(new Measured.Source(place.readings(), (seq, time) -> axis.place(view, seq, time)));
                }
            }
            places.get(i).add(values);
        }
    }

    /** Where two variables of one place both vary, it is not known which of their values go together. */
    private static List<String> extended(List<String> beginnings, List<String> values, String next) {
        List<String> longer = new ArrayList<>();
        if (beginnings.size() == 1 || values.size() == 1) {
            beginnings.forEach(beginning -> values.forEach(value -> longer.add(beginning + value + next)));
        }
        return longer;
    }

    private static List<PlaceValues> placesOf(WindowView view, Tally tally) {
        if (!tally.places().isEmpty() || !tally.shape().hasVariables()) {
            return tally.places();
        }
        Places read = new Places(tally.shape().spelling(), false);
        tally.examples().forEach(line -> read.add(line, view.timeOf(line)));
        if (tally.examples().size() < tally.count()) {
            read.passTo(view.lastSeq(), 0);
        }
        return read.within(Tally.ALL);
    }

    /** What a shape has at each of the pattern's variables, or null if it is spelt otherwise around them. */
    private @Nullable List<String> partsOf(String shape) {
        String last = constants.get(places.size());
        if (!shape.startsWith(constants.get(0)) || !shape.endsWith(last)) {
            return null;
        }
        List<String> parts = new ArrayList<>();
        int at = constants.get(0).length();
        for (int i = 1; i < constants.size(); i++) {
            int from = at + (shape.startsWith(Template.VARIABLE, at) ? Template.VARIABLE.length() : 1);
            int end = i == places.size() ? shape.length() - last.length() : shape.indexOf(constants.get(i), from);
            if (end < from) {
                return null;
            }
            parts.add(shape.substring(at, end));
            at = end + constants.get(i).length();
        }
        int variables = parts.stream()
                .mapToInt(part -> Template.constantsOf(part).size() - 1)
                .sum();
        return variables == Template.constantsOf(shape).size() - 1 ? parts : null;
    }

    String headline() {
        StringBuilder headline = new StringBuilder(constants.get(0));
        for (int i = 0; i < places.size(); i++) {
            headline.append(headline.length() < LONGEST_HEADLINE ? places.get(i).written() : Template.VARIABLE)
                    .append(constants.get(i + 1));
        }
        return headline.toString();
    }

    /** The places where most lines have a measurement. */
    List<Measured> measured() {
        if (measured == null) {
            measured = IntStream.range(0, places.size())
                    .filter(i -> !places.get(i).numbers.isEmpty())
                    .mapToObj(i -> Measured.of(i + 1, places.get(i).numbers))
                    .filter(numbers -> 2 * numbers.lines() > lines && !numbers.onlyGrows())
                    .toList();
        }
        return measured;
    }
}
