package io.winnow.core.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what a line has where its shape has {@code <*>}. */
public final class Variables {
    private static final String VARIABLE = "<*>";

    private Variables() {}

    /** The start and the end in the line of each variable of a shape, or null if they cannot be told. */
    public static int @Nullable [] in(String line, String shape) {
        return between(line, Lexer.messageStart(line), constantsOf(shape));
    }

    /** For a shape that the line alone does not give: one from a mask, a template, or a join of shapes. */
    private static int @Nullable [] between(String line, int message, List<String> constants) {
        int lineEnd = line.indexOf('\n', message) < 0 ? line.length() : line.indexOf('\n', message);
        int[] spans = new int[2 * (constants.size() - 1)];
        int at = line.indexOf(constants.get(0), message);
        if (at < 0) {
            return spans.length == 0 ? spans : null;
        }
        at += constants.get(0).length();
        for (int i = 1; i < constants.size(); i++) {
            String next = constants.get(i);
            boolean isLast = i == constants.size() - 1;
            int end = isLast ? line.lastIndexOf(next, lineEnd) : line.indexOf(next, at + 1);
            if (end < at) {
                return null;
            }
            spans[2 * i - 2] = at;
            spans[2 * i - 1] = end;
            at = end + next.length();
        }
        return spans;
    }

    /** What stands before, between and after the variables, without the mark of a line that goes on. */
    private static List<String> constantsOf(String shape) {
        int ellipsis = shape.lastIndexOf('…');
        String written = ellipsis > shape.lastIndexOf(VARIABLE)
                ? shape.substring(0, ellipsis).stripTrailing()
                : shape;
        List<String> constants = new ArrayList<>();
        int from = 0;
        for (int at; (at = written.indexOf(VARIABLE, from)) >= 0; from = at + VARIABLE.length()) {
            constants.add(written.substring(from, at));
        }
        constants.add(written.substring(from));
        return constants;
    }
}
