package io.winnow.input;

import io.winnow.core.model.Text;
import io.winnow.core.text.Lexer;
import io.winnow.core.text.Variables;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.Masks;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gives a stored line, whose shape was made by other rules, the shape and level that it would get today. The record
 * that it came from is gone, so what that added is told from the old shape and the line's fields.
 */
public final class OlderShapes {
    /** The version of the rules by which shapes are made today. */
    public static final int RULES = Lexer.RULES;

    private static final String VARIABLE = "<*>";
    private static final Pattern REQUEST = Pattern.compile(" ([A-Z]{3,8}) (\\S+) (\\d)xx$");
    private static final Pattern LEVEL_FIELD = Pattern.compile("(?i)\"[\\w.@]{0,16}?(?:level|lvl|severity|@l\")");
    private static final Pattern FIELD_VALUE = Pattern.compile(": ?\"([^\"\\\\]{1,256}+)\"");

    private final Masks masks;

    public OlderShapes(InputSettings settings) {
        masks = Masks.of(settings.masks());
    }

    /** It keeps its words, on which the value of a stored summary rests. */
    public Text anew(Text stored, @Nullable String fields) {
        String line = stored.line();
        Text today = fields == null ? Text.of(line, masks.apply(line), null) : ofRecord(stored, fields);
        return new Text(line, stored.words(), today.shape(), today.level());
    }

    /** A logger's own field of the level overrules the line. A wrapper's, such as journald's priority, does not. */
    private Text ofRecord(Text stored, String fields) {
        String readAs = masks.apply(readAs(stored, fields));
        Text alone = Text.of(stored.line(), readAs, null);
        boolean keepsLevel =
                alone.level() == null || LEVEL_FIELD.matcher(fields).find();
        return keepsLevel ? Text.of(stored.line(), readAs, stored.level()) : alone;
    }

    private static String readAs(Text stored, String fields) {
        Matcher request = REQUEST.matcher(stored.shape());
        if (request.find()) {
            String path = request.group(2).replace(VARIABLE, "1");
            return stored.line().contains(request.group(1) + " ")
                    ? stored.line()
                    : stored.line() + " " + request.group(1) + " " + path + " " + request.group(3) + "00";
        }
        return withHoles(stored, fields);
    }

    /** A template's holes were filled with the record's fields. */
    private static String withHoles(Text stored, String fields) {
        String line = stored.line();
        int[] spans = Variables.in(line, stored.shape());
        StringBuilder template = new StringBuilder();
        int copied = 0;
        for (int i = 0; spans != null && i < spans.length; i += 2) {
            String value = line.substring(spans[i], spans[i + 1]);
            if (fields.contains(value)) {
                value = VARIABLE;
            }
            for (Matcher field = FIELD_VALUE.matcher(fields); field.find(); ) {
                value = (" " + value + " ")
                        .replace(" " + field.group(1) + " ", " " + VARIABLE + " ")
                        .strip();
            }
            template.append(line, copied, spans[i]).append(value);
            copied = spans[i + 1];
        }
        return template.append(line, copied, line.length()).toString();
    }
}
