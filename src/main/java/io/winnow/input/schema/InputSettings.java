package io.winnow.input.schema;

import io.winnow.core.model.Content.Kind;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.bytes.Encodings;
import io.winnow.input.fault.Quote;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A session's {@code input} settings. Whatever is null is inferred.
 *
 * @param id the field or column that names an item
 * @param time the field or column that says when it happened
 * @param weight the field or column that says how much it counts
 * @param vector one field that holds an array of numbers, or the columns that each hold one number
 * @param tokens the field or column that holds a token set
 * @param text the field or column that holds a text
 * @param separator the character between a table's cells; a blank stands for any run of blanks
 * @param header whether a table's first row names its columns
 * @param decimal the decimal mark: "." or ","
 * @param dateOrder how to read a date such as 03/04/2026: "dmy", "mdy" or "ymd"
 * @param encoding the character set of bodies that have no byte-order mark and declare none
 */
public record InputSettings(
        @Nullable String id,
        @Nullable String time,
        @Nullable String weight,
        @Nullable List<String> vector,
        @Nullable String tokens,
        @Nullable String text,
        @Nullable String separator,
        @Nullable Boolean header,
        @Nullable String decimal,
        @Nullable String dateOrder,
        @Nullable String encoding) {

    /** Everything is inferred. */
    public static final InputSettings NONE =
            new InputSettings(null, null, null, null, null, null, null, null, null, null, null);

    /** Throws {@link InvalidSettingException} for a value that is out of range or contradicts another. */
    public InputSettings {
        requireName("id", id);
        requireName("time", time);
        requireName("weight", weight);
        requireName("tokens", tokens);
        requireName("text", text);
        if (vector != null) {
            vector = distinctNames(vector);
        }
        if (Stream.of(vector != null, tokens != null, text != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new InvalidSettingException("input", "names more than one of vector, tokens and text; keep one");
        }
        if (separator != null && !separator.matches("[\\p{Punct} \t&&[^\".+-]]")) {
            throw invalid("separator", separator, "one character, such as \",\", \";\", \"|\", \"\\t\" or a blank");
        }
        requireOneOf("decimal", decimal, List.of(".", ","));
        requireOneOf("dateOrder", dateOrder, List.of("dmy", "mdy", "ymd"));
        if (encoding != null && Encodings.named(encoding) == null) {
            throw invalid("encoding", encoding, "a character set, such as UTF-8, windows-1252 or Shift_JIS");
        }
    }

    /** As much of a layout as these settings fix. */
    public InferredSchema layout() {
        InferredSchema layout = InferredSchema.ofRoles(id, time == null ? List.of() : List.of(time), weight)
                .or(InferredSchema.ofSpelling(decimal, dateOrder));
        if (vector != null) {
            return layout.or(InferredSchema.ofContent(Kind.VECTOR, vector));
        }
        if (tokens != null) {
            return layout.or(InferredSchema.ofContent(Kind.TOKENS, List.of(tokens)));
        }
        return text == null ? layout : layout.or(InferredSchema.ofContent(Kind.TEXT, List.of(text)));
    }

    private static void requireName(String setting, @Nullable String name) {
        if (name != null && name.isBlank()) {
            throw invalid(setting, name, "the name of a field or column");
        }
    }

    private static List<String> distinctNames(List<String> names) {
        if (names.isEmpty()) {
            throw new InvalidSettingException("input.vector", "is empty; name a field, or leave the setting out");
        }
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            requireName("vector", name == null ? "" : name);
            if (!seen.add(name)) {
                throw new InvalidSettingException("input.vector", "names " + Quote.of(name) + " twice");
            }
        }
        return List.copyOf(names);
    }

    private static void requireOneOf(String setting, @Nullable String value, List<String> choices) {
        if (value != null && !choices.contains(value)) {
            throw invalid(setting, value, "one of " + Quote.all(choices));
        }
    }

    private static InvalidSettingException invalid(String setting, String value, String expected) {
        return new InvalidSettingException("input." + setting, "is " + Quote.of(value) + "; it must be " + expected);
    }
}
