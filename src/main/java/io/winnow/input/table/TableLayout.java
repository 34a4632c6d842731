package io.winnow.input.table;

import io.winnow.input.record.NumberParser;
import io.winnow.input.table.Rows.Row;
import java.util.List;

/**
 * How a body is a table.
 *
 * @param columns their names; none if each row is a token set
 * @param header the header's cells as they stand, or none
 * @param firstLine where the rows start, below any title and header
 * @param evident whether the header is plainly one, and not merely the first row of a table that has only words
 */
public record TableLayout(char separator, List<String> columns, List<String> header, long firstLine, boolean evident) {
    static final long NO_ROWS = Long.MAX_VALUE;

    static TableLayout withoutHeader(char separator, List<String> columns, long firstLine) {
        return new TableLayout(separator, columns, List.of(), firstLine, false);
    }

    TableLayout assumed() {
        return new TableLayout(separator, columns, header, firstLine, false);
    }

    boolean isHeaderAgain(Row row) {
        return row.cells().equals(header) && !header.stream().allMatch(NumberParser::isNumber);
    }

    public boolean hasHeader() {
        return !header.isEmpty();
    }

    public boolean hasRows() {
        return firstLine != NO_ROWS;
    }
}
