package io.winnow.input.schema;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.model.Content.Kind;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.fault.Quote;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A session's {@code input} settings, in their JSON shape. Whatever is null is inferred. */
@Schema(
        name = "InputConfig",
        description = "Which fields or columns mean what, and how tables are written. Inferred where not given.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record InputSettings(
        @Schema(
                description = "The field that names an item. Default: id, uuid, guid, a line or row id, or a table's"
                        + " first column if it has no name or is named like an id.")
        @Nullable
        String id,

        @Schema(
                description = "The field that says when it happened. Default: time, timestamp, ts, date and the like; a"
                        + " date and a time of day in two columns; or a date's parts in a column each. It holds ISO"
                        + " 8601, a date with slashes, dots or a month's name, or seconds to nanoseconds since 1970;"
                        + " UTC unless it names a zone. One that cannot be read is an error if this setting or an"
                        + " event-time window needs it, and otherwise a warning.")
        @Nullable
        String time,

        @Schema(
                description = "The field that says how much it counts. Default: weight, unless that is one of several"
                        + " columns of content.")
        @Nullable
        String weight,

        @Schema(description = "One field that holds an array of numbers, or the columns that each hold one.") @Nullable
        List<String> vector,

        @Schema(description = "The field that holds a token set.") @Nullable
        String tokens,

        @Schema(description = "The field that holds a text.") @Nullable
        String text,

        @Schema(description = "The character between a table's cells; a blank means any run of blanks.") @Nullable
        String separator,

        @Schema(
                description = "Whether a table's first row names its columns, which otherwise are column1, column2 and"
                        + " so on.")
        @Nullable
        Boolean header,

        @Schema(
                description = "The decimal mark.",
                allowableValues = {".", ","})
        @Nullable
        String decimal,

        @Schema(
                description = "How to read a date such as 03/04/2026.",
                allowableValues = {"dmy", "mdy", "ymd"})
        @Nullable
        String dateOrder,

        @Schema(description = "The character set of bodies that declare none, such as windows-1252.") @Nullable
        String encoding,

        @Schema(description = "The field that holds a log record's level, where the usual names do not find it.")
        @Nullable
        String level,

        @Schema(description = "Whether indented lines and stack traces join the line before; true if not given.")
        @Nullable
        Boolean multiline,

        @Schema(
                description = "Up to 32 regular expressions of 500 characters for more parts of a text that vary. They"
                        + " are in RE2's syntax, which runs in linear time and has no look-around or back"
                        + " references.")
        @Nullable
        List<String> masks,

        @Schema(
                description = "More columns to leave out of the vector. Row numbers, ids, times, parts of a date, codes"
                        + " such as zip, class labels of at most 30 small whole values, and what a constraint or a"
                        + " budget names are left out anyway, by name and values together.")
        @Nullable
        List<String> drop,

        @Schema(
                description =
                        "What becomes of a row that lacks a number. fill, the default, takes the column's median.",
                allowableValues = {"fill", "skip", "refuse"})
        @Nullable
        String missing,

        @Schema(description = "Markers of a missing number beyond the usual ones, such as -9999.") @Nullable
        List<String> missingValues) {

    /** Everything is inferred. */
    public static final InputSettings NONE = new InputSettings(
            null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null, null);

    /** Throws {@link InvalidSettingException} for a value that is out of range or contradicts another. */
    public InputSettings {
        requireName("id", id);
        requireName("time", time);
        requireName("weight", weight);
        requireName("tokens", tokens);
        requireName("text", text);
        requireName("level", level);
        vector = vector == null ? null : distinctNames("vector", vector);
        if (vector != null && vector.isEmpty()) {
            throw new InvalidSettingException("input.vector", "is empty; name a field, or leave the setting out");
        }
        drop = nullIfEmpty(drop == null ? null : distinctNames("drop", drop));
        requireColumnLeft(vector, drop);
        masks = nullIfEmpty(masks);
        missingValues = nullIfEmpty(missingValues);
        Masks.of(masks);
        requireOneOf("missing", missing, List.of("fill", "skip", "refuse"));
        requireOneContent(vector, tokens, text);
        if (separator != null && !separator.matches("[\\p{Punct} \t&&[^\".+-]]")) {
            throw invalid("separator", separator, "one character, such as \",\", \";\", \"|\", \"\\t\" or a blank");
        }
        requireOneOf("decimal", decimal, List.of(".", ","));
        requireOneOf("dateOrder", dateOrder, List.of("dmy", "mdy", "ymd"));
        if (encoding != null && !isCharset(encoding)) {
            throw invalid("encoding", encoding, "a character set, such as UTF-8, windows-1252 or Shift_JIS");
        }
    }

    /** Whether a plain line may continue the one before it. */
    public boolean joinsLines() {
        return !Boolean.FALSE.equals(multiline);
    }

    /** Whether a column is to stay out of the content. */
    public boolean drops(String column) {
        return drop != null && drop.stream().anyMatch(column::equalsIgnoreCase);
    }

    /** Whether a column's median stands in for a missing number. */
    public boolean fillsGaps() {
        return missing == null || missing.equals("fill");
    }

    /** Whether a row that lacks a number is dropped, even where other bad rows are not. */
    public boolean skipsGaps() {
        return "skip".equals(missing);
    }

    /** As much of a schema as these settings fix. */
    public InferredSchema schema() {
        InferredSchema schema = InferredSchema.ofRoles(id, time == null ? List.of() : List.of(time), weight)
                .or(InferredSchema.ofSpelling(decimal, dateOrder));
        if (vector != null) {
            return schema.or(InferredSchema.ofContent(
                    Kind.VECTOR, vector.stream().filter(name -> !drops(name)).toList()));
        }
        if (tokens != null) {
            return schema.or(InferredSchema.ofContent(Kind.TOKENS, List.of(tokens)));
        }
        return text == null ? schema : schema.or(InferredSchema.ofContent(Kind.TEXT, List.of(text)));
    }

    private static @Nullable List<String> nullIfEmpty(@Nullable List<String> list) {
        return list == null || list.isEmpty() ? null : List.copyOf(list);
    }

    private static void requireColumnLeft(@Nullable List<String> vector, @Nullable List<String> drop) {
        if (vector != null && drop != null && Set.copyOf(lowerCase(drop)).containsAll(lowerCase(vector))) {
            throw new InvalidSettingException("input.drop", "leaves no column of input.vector");
        }
    }

    private static List<String> lowerCase(List<String> names) {
        return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }

    private static boolean isCharset(String name) {
        try {
            return Charset.isSupported(name);
        } catch (IllegalArgumentException misspelt) {
            return false;
        }
    }

    private static void requireName(String setting, @Nullable String name) {
        if (name != null && name.isBlank()) {
            throw invalid(setting, name, "the name of a field or column");
        }
    }

    private static void requireOneContent(
            @Nullable List<String> vector, @Nullable String tokens, @Nullable String text) {
        if (Stream.of(vector, tokens, text).filter(Objects::nonNull).count() > 1) {
            throw new InvalidSettingException("input", "names more than one of vector, tokens and text; keep one");
        }
    }

    private static List<String> distinctNames(String setting, List<String> names) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            requireName(setting, name == null ? "" : name);
            if (!seen.add(name)) {
                throw new InvalidSettingException("input." + setting, "names " + Quote.of(name) + " twice");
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
