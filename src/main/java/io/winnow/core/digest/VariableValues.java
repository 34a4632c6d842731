package io.winnow.core.digest;

import io.winnow.core.model.Digest;
import io.winnow.core.model.Text;
import io.winnow.core.text.Template;
import io.winnow.core.text.Variables;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The commonest values at each variable place of a pattern. */
final class VariableValues {
    private static final int MOST_LINES = 256;
    private static final int MOST_VALUES = 5;

    private VariableValues() {}

    static List<List<Digest.Value>> of(Template pattern, List<Digest.Example> lines) {
        List<List<String>> read = FieldTraits.spaced(lines, MOST_LINES).stream()
                .map(line -> valuesIn(((Text) line.item().content()).line(), pattern))
                .toList();
        return IntStream.range(0, Template.constantsOf(pattern.spelling()).size() - 1)
                .mapToObj(place -> commonest(read, place))
                .toList();
    }

    private static List<String> valuesIn(String line, Template pattern) {
        int[] spans = Variables.in(line, pattern.spelling());
        return spans == null
                ? List.of()
                : IntStream.range(0, spans.length / 2)
                        .mapToObj(place -> line.substring(spans[2 * place], spans[2 * place + 1])
                                .strip())
                        .toList();
    }

    private static List<Digest.Value> commonest(List<List<String>> read, int place) {
        List<String> values = read.stream()
                .filter(line -> line.size() > place)
                .map(line -> line.get(place))
                .toList();
        return values.stream()
                .collect(Collectors.groupingBy(value -> value, LinkedHashMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(MOST_VALUES)
                .map(value -> new Digest.Value(value.getKey(), (double) value.getValue() / values.size()))
                .toList();
    }
}
