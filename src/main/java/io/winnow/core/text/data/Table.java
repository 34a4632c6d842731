package io.winnow.core.text.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads a table that ships beside this class. Cells are parted by {@code ¦}, and {@code #} begins a comment. */
public final class Table {
    private Table() {}

    /** Every command loads these as it starts, so no stream or regular expression is used. */
    public static List<List<String>> rows(String name) {
        List<List<String>> rows = new ArrayList<>();
        try (InputStream table = Objects.requireNonNull(Table.class.getResourceAsStream(name), name)) {
            for (String row : new String(table.readAllBytes(), UTF_8).split("\n", -1)) {
                if (!row.isBlank() && !row.startsWith("#")) {
                    List<String> cells = new ArrayList<>();
                    for (String cell : row.split("¦", -1)) {
                        cells.add(cell.strip());
                    }
                    rows.add(cells);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return rows;
    }
}
