package io.winnow.view.digest;

import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.input.schema.InferredSchema;
import io.winnow.view.ItemFields;
import io.winnow.view.Json;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Finds the items whose text or fields hold some text, in any letter case. A field is also searched as
 * {@code name=value}. In a table that form must match the whole cell, so that {@code floor=1} does not find floor 12.
 */
public final class Match implements Predicate<Item> {
    private static final int AS_WRITTEN_IN_ANY_CASE = Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern PART_OF_TIME = Pattern.compile("[\\d ]*+[-:][\\d:\\- ]++");

    private final Pattern wanted;
    private final Pattern wantedValue;
    private final Supplier<InferredSchema> schema;
    private final boolean namesField;
    private final String name;
    private final String value;
    private final double number;
    private final boolean mayBeTime;

    /** @param schema names a table's columns, which are known only once it is being read */
    public Match(String text, Supplier<InferredSchema> schema) {
        this.schema = schema;
        wanted = Pattern.compile(text, AS_WRITTEN_IN_ANY_CASE);
        int equals = text.indexOf('=');
        namesField = equals > 0;
        name = namesField ? text.substring(0, equals).strip() : "";
        value = namesField ? text.substring(equals + 1).strip() : text;
        wantedValue = Pattern.compile(value, AS_WRITTEN_IN_ANY_CASE);
        number = numberIn(value);
        mayBeTime = PART_OF_TIME.matcher(text).matches();
    }

    @Override
    public boolean test(Item item) {
        String id = item.attributes().id();
        if (item.content() instanceof Text text) {
            return holds(text.line())
                    || inHeader(text)
                    || (id != null && inLogField(idField(), id))
                    || ItemFields.any(item, this::inLogField);
        }
        Instant time = item.attributes().time();
        return (item.content() instanceof Tokens tokens ? inTokens(tokens) : inColumns(item))
                || (id != null && inCell(idField(), id))
                || (mayBeTime && time != null && holds(time.toString().replace('T', ' ')))
                || ItemFields.any(item, this::inCell);
    }

    /** A row names a trait such as host=web-3, though the line has only the value. Reading a header takes time. */
    private boolean inHeader(Text text) {
        return namesField
                && wantedValue.matcher(text.line()).find()
                && text.headerFields().entrySet().stream()
                        .anyMatch(field -> inLogField(field.getKey(), field.getValue()));
    }

    private String idField() {
        String field = schema.get().id();
        return field == null ? "id" : field;
    }

    private boolean inLogField(String field, String cell) {
        return holds(namesField ? field + '=' + cell : cell);
    }

    private boolean inCell(String field, String cell) {
        return holds(cell)
                || (namesField
                        && field.equalsIgnoreCase(name)
                        && (cell.equalsIgnoreCase(value) || numberIn(cell) == number));
    }

    /** A table of categories spells its tokens as column=value. */
    private boolean inTokens(Tokens tokens) {
        if (!namesField) {
            return holds(String.join(" ", tokens.asGiven()));
        }
        // A trait shows any other token as token=value.
        String whole = name.equalsIgnoreCase("token") ? value : name + '=' + value;
        return tokens.asGiven().stream().anyMatch(whole::equalsIgnoreCase);
    }

    private boolean inColumns(Item item) {
        if (Double.isNaN(number)) {
            return false;
        }
        Vector vector = item.vector();
        List<String> columns = DigestFormat.columns(schema.get());
        for (int column = 0; column < vector.dimension(); column++) {
            String field = column < columns.size() ? columns.get(column) : "x" + (column + 1);
            boolean isFound = namesField
                    ? vector.get(column) == number && field.equalsIgnoreCase(name)
                    : !columns.isEmpty() && holds(Json.number(vector.get(column)));
            // An empty cell holds a stand-in, which the sender never wrote.
            if (isFound && !item.attributes().missing().contains(field)) {
                return true;
            }
        }
        return false;
    }

    private boolean holds(String text) {
        return wanted.matcher(text).find();
    }

    private static double numberIn(String text) {
        return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }
}
