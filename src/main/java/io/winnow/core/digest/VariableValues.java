package io.winnow.core.digest;

import io.winnow.core.model.Digest;
import io.winnow.core.model.Text;
import io.winnow.core.text.Lexer;
import io.winnow.core.text.Template;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The commonest values at each variable place of a pattern. */
final class VariableValues {
    private static final int MOST_LINES = 256;
    private static final int MOST_VALUES = 5;
    private static final Pattern VARIABLE = Pattern.compile(Pattern.quote(Template.VARIABLE));

    private VariableValues() {}

    static List<List<Digest.Value>> of(Template pattern, List<Digest.Example> lines) {
        String[] constants = VARIABLE.split(pattern.spelling(), -1);
        List<List<String>> read = FieldTraits.spaced(lines, MOST_LINES).stream()
                .map(line -> valuesIn(Lexer.messageOf(((Text) line.item().content()).line()), constants))
                .toList();
        return IntStream.range(0, constants.length - 1)
                .mapToObj(place -> commonest(read, place))
                .toList();
    }

    /** As many values as can be found in turn. A line of a neighbouring shape may give only the first few. */
    private static List<String> valuesIn(String message, String[] constants) {
        List<String> values = new ArrayList<>();
        // A pattern may begin with the source from the line's header, which the message lacks.
        String first =
                message.contains(constants[0]) ? constants[0] : constants[0].substring(constants[0].indexOf(' ') + 1);
        int at = message.indexOf(first);
        at = at < 0 ? at : at + first.length();
        for (int i = 1; i < constants.length && at >= 0; i++) {
            String next = constants[i].contains("…")
                    ? constants[i].substring(0, constants[i].indexOf('…')).stripTrailing()
                    : constants[i];
            int end = next.isEmpty()
                    ? message.length()
                    : i == constants.length - 1 ? message.lastIndexOf(next) : message.indexOf(next, at + 1);
            if (end < at) {
                break;
            }
            values.add(message.substring(at, end).strip());
            at = end + next.length();
        }
        return values;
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
