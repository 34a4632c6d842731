package io.winnow.cli.support;

import io.winnow.view.Printable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Columns for a terminal: one of text, aligned left, among numbers, aligned right. */
public final class TextTable {
    private final int textColumn;
    private final List<List<String>> rows = new ArrayList<>();
    private final int[] widths;

    /** A table with these headings, whose column of text has this index. */
    public TextTable(List<String> headings, int textColumn) {
        this.textColumn = textColumn;
        this.widths = new int[headings.size()];
        add(headings);
    }

    /** Adds a row, made printable. One without cells is an empty line. */
    public void add(List<String> cells) {
        List<String> row = cells.stream().map(Printable::of).toList();
        for (int column = 0; column < row.size(); column++) {
            widths[column] = Math.max(widths[column], row.get(column).length());
        }
        rows.add(row);
    }

    public void print(PrintWriter out) {
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int column = 0; column < row.size(); column++) {
                String cell = row.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                line.add(column == textColumn ? cell + padding : padding + cell);
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
