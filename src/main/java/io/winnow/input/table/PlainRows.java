package io.winnow.input.table;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.record.ByteValues;
import io.winnow.input.record.NumberScanner;
import io.winnow.input.record.Value.Form;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.table.Rows.Row;
import java.util.function.Predicate;

/**
 * The fast path for rows whose quotes, if any, hide nothing: it cuts them in one pass over the bytes, and reads plain
 * numbers on the way. It stops at the first row that needs more, and leaves the rest to FastCSV.
 */
final class PlainRows {
    private static final int DECLINED = -1;

    private final byte[] bytes;
    private final int end;
    private final char separator;
    private final InputLimits limits;
    private final NumberScanner scanner = new NumberScanner();
    private int rowStart;
    private long line = 1;

    PlainRows(Utf8 text, char separator, InputLimits limits) {
        this.bytes = text.array();
        this.rowStart = text.from();
        this.end = text.from() + text.length();
        this.separator = separator;
        this.limits = limits;
    }

    /** Passes on the rows that it can read. Returns false if {@code goOn} did. */
    boolean scan(Predicate<Row> goOn) {
        int width = 0;
        while (rowStart < end) {
            ByteValues cells = new ByteValues(bytes, width);
            int rowEnd = cut(cells);
            if (rowEnd == DECLINED) {
                return true;
            }
            width = cells.size();
            Row row = Row.of(line++, cells, bytes[rowStart] == '"');
            rowStart = rowEnd + (rowEnd + 1 < end && bytes[rowEnd] == '\r' && bytes[rowEnd + 1] == '\n' ? 2 : 1);
            if ((!Double.isNaN(cells.plainNumber(0)) || !row.isEmpty()) && !goOn.test(row)) {
                return false;
            }
        }
        return true;
    }

    /** What is left to read. */
    Utf8 rest() {
        return new Utf8(bytes, Math.min(rowStart, end), end);
    }

    long linesRead() {
        return line - 1;
    }

    /** Cuts the next row, and gives its end; or {@link #DECLINED} if it is not plain or passes a limit. */
    private int cut(ByteValues cells) {
        for (int from = rowStart; cells.size() < limits.fields(); ) {
            int at = from < end && bytes[from] == '"' ? cutQuoted(from + 1, cells) : cutBare(from, cells);
            if (at == DECLINED || at == end || bytes[at] != separator) {
                return at - rowStart > limits.itemBytes() ? DECLINED : at;
            }
            from = at + 1;
        }
        return DECLINED;
    }

    private int cutBare(int from, ByteValues cells) {
        double number = scanner.scan(bytes, from, end);
        int at = Double.isNaN(number) ? from : scanner.end();
        for (; !endsCell(at); at++) {
            if (bytes[at] == '"') {
                return DECLINED;
            }
            number = Double.NaN;
        }
        cells.append(Form.CELL, from, at, number);
        return at;
    }

    /** A cell loses the blanks at its ends, unless it is quoted. So one that might have any there is declined. */
    private int cutQuoted(int from, ByteValues cells) {
        int quote = from;
        while (!endsCell(quote) && bytes[quote] != '"') {
            quote++;
        }
        if (endsCell(quote) || !endsCell(quote + 1) || bytes[from] <= ' ' || bytes[quote - 1] <= ' ') {
            return DECLINED;
        }
        double number = scanner.scan(bytes, from, quote);
        cells.append(Form.CELL, from, quote, scanner.end() == quote ? number : Double.NaN);
        return quote + 1;
    }

    private boolean endsCell(int at) {
        return at == end || bytes[at] == separator || bytes[at] == '\n' || bytes[at] == '\r';
    }
}
