package io.winnow.input.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Place;
import io.winnow.input.record.ByteValues;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InputLimits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Cuts a table into rows of cells, with FastCSV. Blanks around a cell are dropped unless they are within quotes. */
final class Rows {
    private Rows() {}

    /**
     * A row that is not empty.
     *
     * @param line where it starts
     * @param quoted whether its first cell was in quotes
     * @param fault the limit that it passed, in which case it has only its first cells
     * @param padded the cells before which several blanks stand, where blanks are the separator
     * @param bytes the cells as they lie in the body, if the fast path cut them
     */
    record Row(
            long line,
            List<String> cells,
            boolean quoted,
            @Nullable InputException fault,
            BitSet padded,
            @Nullable ByteValues bytes) {

        private static final BitSet UNPADDED = new BitSet();

        static Row of(long line, ByteValues cells, boolean quoted) {
            return new Row(line, cells.texts(), quoted, null, UNPADDED, cells);
        }

        Row with(List<String> newCells, BitSet newPadded) {
            return new Row(line, newCells, quoted, fault, newPadded, null);
        }

        /** Whether the row has nothing in it, or is a rule such as "-----", "|:--|--:|" or "-,-". */
        boolean isEmpty() {
            boolean isRule = false;
            boolean blank = true;
            for (int i = 0; i < cells.size(); i++) {
                String cell = cells.get(i);
                if (cell.chars().anyMatch(c -> "-=+_:| ".indexOf(c) < 0 && !isBoxDrawing(c))) {
                    return false;
                }
                isRule |= !cell.isBlank() && (cell.length() >= 3 || (cell.matches(":?-:?") && cells.size() > 1));
                blank &= cell.isEmpty();
            }
            return fault == null && (blank || isRule);
        }

        /** The first so many cells, as values. */
        List<Value> values(int count) {
            if (bytes != null && bytes.size() == count) {
                return bytes;
            }
            List<Value> values = new ArrayList<>(count);
            for (int i = 0; i < count; i++) {
                values.add(new Scalar(Form.CELL, cell(i)));
            }
            return values;
        }

        int width() {
            return cells.size();
        }

        /** The cell in this column, which is empty if the row is too short. */
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    /** Whether a cell holds nothing but blanks, no-break ones included. */
    static boolean isBlank(String cell) {
        return cell.isEmpty()
                || (Character.isSpaceChar(cell.charAt(0)) && cell.chars().allMatch(Character::isSpaceChar));
    }

    private static boolean isBoxDrawing(int c) {
        return c >= '─' && c <= '╿';
    }

    /** Passes rows to {@code goOn} while it returns true. Throws {@link InputException} where quoting is broken. */
    static void scan(Utf8 text, char separator, InputLimits limits, Predicate<Row> goOn) {
        if (separator == ' ' || separator > Byte.MAX_VALUE) {
            scanInGeneral(separator == ' ' ? AlignedColumns.withoutTabs(text) : text, 0, separator, limits, goOn);
            return;
        }
        PlainRows first = new PlainRows(text, separator, limits);
        if (first.scan(goOn) && first.rest().length() > 0) {
            scanInGeneral(first.rest(), first.linesRead(), separator, limits, goOn);
        }
    }

    /** The cells of a row that is one quoted cell, as a spreadsheet saves a table that it took for one column. */
    static Row unwrapped(Row row, char separator, InputLimits limits) {
        if (row.width() > 1
                || !row.quoted()
                || separator == ' '
                || row.cell(0).lines().count() != 1) {
            return row;
        }
        List<Row> inner = new ArrayList<>();
        try {
            scan(Utf8.of(row.cell(0)), separator, limits, inner::add);
        } catch (InputException noRow) {
            return row;
        }
        return inner.isEmpty() || inner.get(0).fault() != null
                ? row
                : row.with(inner.get(0).cells(), row.padded());
    }

    /** As {@link #scan}, by FastCSV alone, for a text that so many lines precede. */
    static void scanInGeneral(Utf8 text, long linesBefore, char separator, InputLimits limits, Predicate<Row> goOn) {
        Collector collector = new Collector(linesBefore, separator, limits);
        try (CsvReader<Row> rows = CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(separator > ' ')
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .maxBufferSize((int) Math.min(1 << 30, 2L * limits.itemBytes() + (1 << 16)))
                .build(collector, text.reader())) {
            for (Row row : rows) {
                if (!row.isEmpty() && !goOn.test(row)) {
                    return;
                }
            }
        } catch (CsvParseException e) {
            throw explain(e, limits).at(new Place(0, collector.line));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputException explain(CsvParseException e, InputLimits limits) {
        if (String.valueOf(e.getCause() == null ? e : e.getCause()).contains("buffer size")) {
            return new InputException(
                    Code.LIMIT_EXCEEDED,
                    "a cell is over the item limit of " + limits.itemBytes() + " bytes, or its quote is never closed");
        }
        return new InputException(
                Code.MALFORMED_BODY,
                "a cell opens with a quote and does not end with one; close it, and double any quote within it");
    }

    private static final class Collector extends AbstractBaseCsvCallbackHandler<Row> {
        private final long linesBefore;
        private final char separator;
        private final InputLimits limits;
        private List<String> cells = new ArrayList<>();
        private BitSet padded = new BitSet();
        private long line;
        private long bytes;
        private boolean firstQuoted;
        private @Nullable InputException fault;

        Collector(long linesBefore, char separator, InputLimits limits) {
            this.linesBefore = linesBefore;
            this.line = linesBefore + 1;
            this.separator = separator;
            this.limits = limits;
        }

        @Override
        protected void handleBegin(long startingLine) {
            line = linesBefore + startingLine;
            padded = separator == ' ' ? new BitSet() : padded;
            cells = new ArrayList<>(cells.size());
            bytes = -1;
            firstQuoted = false;
            fault = null;
        }

        @Override
        protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
            String raw = new String(buffer, offset, length);
            String cell = quoted ? raw : raw.strip();
            bytes += 1 + Utf8.sizeOf(raw);
            if (bytes > limits.itemBytes() || cells.size() == limits.fields()) {
                fault = fault != null
                        ? fault
                        : bytes > limits.itemBytes() ? limits.itemTooLarge() : limits.tooManyFields();
            } else if (separator != ' ' || quoted || !cell.isEmpty()) {
                firstQuoted = cells.isEmpty() ? quoted : firstQuoted;
                cells.add(cell);
            } else if (!cells.isEmpty()) {
                padded.set(cells.size());
            }
        }

        @Override
        protected Row buildRecord() {
            // Blanks at the end of the line stand before no cell.
            padded.clear(cells.size());
            return new Row(line, cells, firstQuoted, fault, padded, null);
        }
    }
}
