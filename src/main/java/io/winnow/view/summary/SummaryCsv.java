package io.winnow.view.summary;

import static io.winnow.view.CsvCells.text;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.winnow.core.model.Vector;
import io.winnow.input.schema.InferredSchema;
import io.winnow.view.CsvCells;
import io.winnow.view.ItemView;
import io.winnow.view.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A summary as a table, one pick a row. */
final class SummaryCsv {
    /** Past this many different fields, which would make a vast and empty table, they stay one cell of JSON. */
    private static final int MAX_FIELD_COLUMNS = 256;

    private final List<ItemView> picks;
    private final Map<String, Function<ItemView, String>> columns = new LinkedHashMap<>();
    private final Map<String, String> fieldColumns = new LinkedHashMap<>();

    SummaryCsv(List<ItemView> picks, InferredSchema schema) {
        this.picks = picks;
        if (picks.stream().anyMatch(pick -> pick.session() != null)) {
            columns.put("session", pick -> text(pick.session()));
        }
        columns.put("seq", pick -> Long.toString(pick.seq()));
        columns.put("id", pick -> text(pick.id()));
        columns.put("time", pick -> text(pick.time()));
        columns.put("gain", pick -> Json.number(requireNonNull(pick.gain())));
        columns.put("share", pick -> Json.number(requireNonNull(pick.share())));
        if (picks.stream().anyMatch(pick -> pick.relevance() != null)) {
            columns.put("relevance", pick -> Json.number(requireNonNull(pick.relevance())));
        }
        if (picks.stream().anyMatch(pick -> pick.weight() != null)) {
            columns.put("weight", pick -> Json.number(requireNonNullElse(pick.weight(), 1.0)));
        }
        if (picks.stream().anyMatch(pick -> pick.cost() != null)) {
            columns.put("cost", pick -> Json.number(requireNonNull(pick.cost())));
        }
        if (!picks.isEmpty()) {
            addContentColumns(picks.get(0), schema);
        }
        addFieldColumns();
    }

    void write(OutputStream out) throws IOException {
        try (CsvWriter csv = CsvCells.writer(out)) {
            csv.writeRecord(Stream.concat(columns.keySet().stream(), fieldColumns.keySet().stream())
                    .map(CsvCells::text)
                    .toList());
            for (ItemView pick : picks) {
                List<String> row = new ArrayList<>();
                columns.values().forEach(cell -> row.add(cell.apply(pick)));
                Map<String, String> fields = fieldColumns.isEmpty() ? Map.of() : cells(pick.fields());
                fieldColumns.values().forEach(field -> row.add(fields.getOrDefault(field, "")));
                csv.writeRecord(row);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private void addContentColumns(ItemView first, InferredSchema schema) {
        Vector vector = first.vector();
        if (vector == null) {
            columns.put(first.text() == null ? "tokens" : "text", pick -> text(pick.content()));
            return;
        }
        boolean named = schema.from().size() == vector.dimension();
        for (int i = 0; i < vector.dimension(); i++) {
            int coordinate = i;
            columns.put(
                    unused(named ? schema.from().get(i) : "x" + (i + 1), "vector."),
                    pick -> Json.number(requireNonNull(pick.vector()).get(coordinate)));
        }
    }

    private void addFieldColumns() {
        Set<String> names = new LinkedHashSet<>();
        for (ItemView pick : picks) {
            names.addAll(cells(pick.fields()).keySet());
            if (names.size() > MAX_FIELD_COLUMNS) {
                columns.put(unused("fields", "fields."), each -> text(each.fields()));
                return;
            }
        }
        names.forEach(name -> fieldColumns.put(unused(name, "fields."), name));
    }

    private String unused(String name, String prefix) {
        return columns.containsKey(name) || fieldColumns.containsKey(name) ? unused(prefix + name, prefix) : name;
    }

    /** The cell for each field, up to one more than can be columns. What is not a string keeps its JSON. */
    private static Map<String, String> cells(String fields) {
        Map<String, String> cells = new LinkedHashMap<>();
        try (JsonParser parser = Json.parser(fields)) {
            parser.nextToken();
            while (cells.size() <= MAX_FIELD_COLUMNS && parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = parser.currentName();
                cells.put(
                        name,
                        switch (parser.nextToken()) {
                            case VALUE_STRING -> text(parser.getString());
                            case VALUE_NULL -> "";
                            case START_OBJECT, START_ARRAY -> {
                                int start = (int) parser.currentTokenLocation().getCharOffset();
                                parser.skipChildren();
                                yield text(fields.substring(
                                        start,
                                        (int) parser.currentTokenLocation().getCharOffset() + 1));
                            }
                            default -> parser.getString();
                        });
            }
        }
        return cells;
    }
}
