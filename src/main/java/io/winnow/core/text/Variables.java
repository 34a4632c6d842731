package io.winnow.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Level;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what a line has where its shape has {@code <*>}. */
public final class Variables {
    private static final String VARIABLE = "<*>";

    private Variables() {}

    /** The start and the end in the line of each variable of a shape, or null if they cannot be told. */
    public static int @Nullable [] in(String line, String shape) {
        byte[] first = Lexer.firstLine(line);
        Reading reading = Lexer.readUnopened(first, 0, first.length);
        Message message =
                spells(reading.messageAt(null), shape) ? reading.messageAt(null) : reading.messageAt(Level.ERROR);
        if (!spells(message, shape)) {
            int start = reading.record() == Reading.NO_RECORD ? reading.message() : reading.record();
            return between(line, characterOf(first, start), constantsOf(shape));
        }
        int[] spans = message.variables().clone();
        boolean isAscii = line.length() >= first.length && characterOf(first, first.length) == first.length;
        for (int i = 0; i < spans.length && !isAscii; i++) {
            spans[i] = characterOf(first, spans[i]);
        }
        return spans;
    }

    /** The shape of an entry goes on with what was thrown. */
    private static boolean spells(Message message, String shape) {
        String own = message.wording().shape();
        return shape.startsWith(own) && (shape.length() == own.length() || shape.startsWith(" … ", own.length()));
    }

    private static int characterOf(byte[] line, int offset) {
        return new String(line, 0, Math.min(offset, line.length), UTF_8).length();
    }

    /** For a shape that the line alone does not give: one from a mask, a template, or a join of shapes. */
    private static int @Nullable [] between(String line, int message, List<String> constants) {
        int[] spans = new int[2 * (constants.size() - 1)];
        int at = line.indexOf(constants.get(0), message);
        boolean isRecord = line.startsWith("{", message);
        // In a record, only words tell where the message begins.
        if (at < 0 || (isRecord && constants.get(0).isEmpty())) {
            return spans.length == 0 ? spans : null;
        }
        at += constants.get(0).length();
        int messageEnd = line.indexOf(isRecord ? '"' : '\n', at);
        messageEnd = messageEnd < 0 ? line.length() : messageEnd;
        for (int i = 1; i < constants.size(); i++) {
            String next = constants.get(i);
            boolean isLast = i == constants.size() - 1;
            int end = isLast ? line.lastIndexOf(next, messageEnd) : line.indexOf(next, at + 1);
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
