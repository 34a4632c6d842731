package io.winnow.input.schema;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import io.winnow.core.model.Content.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a session's items are laid out, as its batches have shown so far. A later batch may fill in what is still null
 * or empty, and changes nothing else. It is stored as JSON, under these names.
 *
 * @param format of the first batch: "json", "table", "lines" or "npy"
 * @param content "vector", "tokens" or "text"
 * @param id the field or column that names an item
 * @param time the field or column that holds its time, or those that hold its parts
 * @param weight the field or column that holds its weight
 * @param from the field, or the columns, that hold its content
 * @param columns all of a table's columns, in the order in which a batch without a header gives them
 * @param separator the character between a table's cells
 * @param decimal the decimal mark, once a number has shown it
 * @param dateOrder the order of day, month and year, once a date has shown it
 * @param encoding the legacy character set, once a batch has needed one
 * @param log true once its records have shown themselves to be a log
 * @param enveloped true once its items have come wrapped in an object, such as {"data": [...]}
 * @param columnFacts what the first records showed of the columns of a vector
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
        @JsonInclude(Include.NON_NULL) @Nullable Boolean log,
        @JsonInclude(Include.NON_NULL) @Nullable Boolean enveloped,
        @JsonInclude(Include.NON_NULL) @Nullable ColumnFacts columnFacts) {

    /** The schema of a session that has had no item yet. */
    public static final InferredSchema UNKNOWN = of(draft -> {});

    private static final Pattern EMBEDDING = Pattern.compile("(?is).*embedding.*|(?:.*[\\W_])?emb(?:ed)?s?");

    /** Takes a missing list for an empty one, so that stored JSON may leave out whatever is empty. */
    public InferredSchema {
        time = time == null ? List.of() : List.copyOf(time);
        from = from == null ? List.of() : List.copyOf(from);
        columns = columns == null ? List.of() : List.copyOf(columns);
    }

    public static InferredSchema ofFormat(String format) {
        return of(draft -> draft.format = format);
    }

    public static InferredSchema ofContent(Kind kind, List<String> from) {
        return of(draft -> {
            draft.content = kind.name().toLowerCase(Locale.ROOT);
            draft.from = from;
        });
    }

    public static InferredSchema ofRoles(@Nullable String id, List<String> time, @Nullable String weight) {
        return of(draft -> {
            draft.id = id;
            draft.time = time;
            draft.weight = weight;
        });
    }

    public static InferredSchema ofTable(List<String> columns, char separator) {
        return of(draft -> {
            draft.columns = columns;
            draft.separator = String.valueOf(separator);
        });
    }

    public static InferredSchema ofSpelling(@Nullable String decimal, @Nullable String dateOrder) {
        return of(draft -> {
            draft.decimal = decimal;
            draft.dateOrder = dateOrder;
        });
    }

    public static InferredSchema ofEncoding(String encoding) {
        return of(draft -> draft.encoding = encoding);
    }

    public static InferredSchema ofLog() {
        return of(draft -> draft.log = true);
    }

    public static InferredSchema ofEnvelope() {
        return of(draft -> draft.enveloped = true);
    }

    public static InferredSchema ofFacts(ColumnFacts facts) {
        return of(draft -> draft.facts = facts);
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
                either(log, other.log),
                either(enveloped, other.enveloped),
                columnFacts == null ? other.columnFacts : columnFacts.or(other.facts()));
    }

    /** Every part of a file asks this, and a record's own method takes long to link. */
    @Override
    public boolean equals(Object other) {
        return other instanceof InferredSchema that && components().equals(that.components());
    }

    @Override
    public int hashCode() {
        return components().hashCode();
    }

    private List<?> components() {
        return Arrays.asList(
                format,
                content,
                id,
                time,
                weight,
                from,
                columns,
                separator,
                decimal,
                dateOrder,
                encoding,
                log,
                enveloped,
                columnFacts);
    }

    public @Nullable Kind kind() {
        for (Kind kind : Kind.values()) {
            if (kind.name().equalsIgnoreCase(content)) {
                return kind;
            }
        }
        return null;
    }

    public ColumnFacts facts() {
        return columnFacts == null ? ColumnFacts.NONE : columnFacts;
    }

    /** Whether the content is embeddings, whose direction means something and whose length does not. */
    public boolean holdsEmbeddings() {
        return kind() == Kind.VECTOR
                && from.size() == 1
                && isNameOfEmbedding(from.get(0))
                && facts().medians().isEmpty();
    }

    public static boolean isNameOfEmbedding(String field) {
        return EMBEDDING.matcher(field).matches();
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }

    private static InferredSchema of(Consumer<Draft> findings) {
        Draft draft = new Draft();
        findings.accept(draft);
        return new InferredSchema(
                draft.format,
                draft.content,
                draft.id,
                draft.time,
                draft.weight,
                draft.from,
                draft.columns,
                draft.separator,
                draft.decimal,
                draft.dateOrder,
                draft.encoding,
                draft.log,
                draft.enveloped,
                draft.facts);
    }

    /** A schema of which only some parts are set. */
    private static final class Draft {
        @Nullable
        String format;

        @Nullable
        String content;

        @Nullable
        String id;

        List<String> time = List.of();

        @Nullable
        String weight;

        List<String> from = List.of();
        List<String> columns = List.of();

        @Nullable
        String separator;

        @Nullable
        String decimal;

        @Nullable
        String dateOrder;

        @Nullable
        String encoding;

        @Nullable
        Boolean log;

        @Nullable
        Boolean enveloped;

        @Nullable
        ColumnFacts facts;
    }
}
