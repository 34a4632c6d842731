package io.winnow.input.schema;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import io.winnow.core.model.Content.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a session's items are laid out, as its batches have shown so far. A later batch may fill in what is still null
 * or empty, and changes nothing else. It holds only strings, so that it can be stored and shown as JSON.
 *
 * @param format of the first batch: "json", "table" or "lines"
 * @param content "vector", "tokens" or "text"
 * @param id the field or column that names an item
 * @param time the field or column that holds its time, or the two that hold its date and its time of day
 * @param weight the field or column that holds its weight
 * @param from the field, or the columns, that hold its content
 * @param columns all of a table's columns, in the order in which a batch without a header gives them
 * @param separator the character between a table's cells
 * @param decimal the decimal mark, once a number has shown it
 * @param dateOrder the order of day, month and year, once a date has shown it
 * @param encoding the legacy character set, once a batch has needed one
 * @param log true once its records have shown themselves to be a log
 */
public record InferredSchema(
        @Nullable String format,
        @Nullable String content,
        @Nullable String id,
        List<String> time,
        @Nullable String weight,
        List<String> from,
        List<String> columns,
        @Nullable String separator,
        @Nullable String decimal,
        @Nullable String dateOrder,
        @Nullable String encoding,
        @JsonInclude(Include.NON_NULL) @Nullable Boolean log) {

    /** The schema of a session that has had no item yet. */
    public static final InferredSchema UNKNOWN =
            new InferredSchema(null, null, null, List.of(), null, List.of(), List.of(), null, null, null, null, null);

    /** Takes a missing list for an empty one, so that stored JSON may leave out whatever is empty. */
    public InferredSchema {
        time = time == null ? List.of() : List.copyOf(time);
        from = from == null ? List.of() : List.copyOf(from);
        columns = columns == null ? List.of() : List.copyOf(columns);
    }

    public static InferredSchema ofFormat(String format) {
        return new InferredSchema(
                format, null, null, List.of(), null, List.of(), List.of(), null, null, null, null, null);
    }

    public static InferredSchema ofContent(Kind kind, List<String> from) {
        String content = kind.name().toLowerCase(Locale.ROOT);
        return new InferredSchema(null, content, null, List.of(), null, from, List.of(), null, null, null, null, null);
    }

    public static InferredSchema ofRoles(@Nullable String id, List<String> time, @Nullable String weight) {
        return new InferredSchema(null, null, id, time, weight, List.of(), List.of(), null, null, null, null, null);
    }

    public static InferredSchema ofTable(List<String> columns, char separator) {
        return new InferredSchema(
                null,
                null,
                null,
                List.of(),
                null,
                List.of(),
                columns,
                String.valueOf(separator),
                null,
                null,
                null,
                null);
    }

    public static InferredSchema ofSpelling(@Nullable String decimal, @Nullable String dateOrder) {
        return new InferredSchema(
                null, null, null, List.of(), null, List.of(), List.of(), null, decimal, dateOrder, null, null);
    }

    public static InferredSchema ofEncoding(String encoding) {
        return new InferredSchema(
                null, null, null, List.of(), null, List.of(), List.of(), null, null, null, encoding, null);
    }

    public static InferredSchema ofLog() {
        return new InferredSchema(
                null, null, null, List.of(), null, List.of(), List.of(), null, null, null, null, true);
    }

    /** This schema, with its blanks filled in from another. */
    public InferredSchema or(InferredSchema other) {
        return new InferredSchema(
                either(format, other.format),
                either(content, other.content),
                either(id, other.id),
                time.isEmpty() ? other.time : time,
                either(weight, other.weight),
                from.isEmpty() ? other.from : from,
                columns.isEmpty() ? other.columns : columns,
                either(separator, other.separator),
                either(decimal, other.decimal),
                either(dateOrder, other.dateOrder),
                either(encoding, other.encoding),
                log != null ? log : other.log);
    }

    @Nullable
    public Kind kind() {
        return Arrays.stream(Kind.values())
                .filter(kind -> kind.name().equalsIgnoreCase(content))
                .findAny()
                .orElse(null);
    }

    private static @Nullable String either(@Nullable String first, @Nullable String second) {
        return first != null ? first : second;
    }
}
