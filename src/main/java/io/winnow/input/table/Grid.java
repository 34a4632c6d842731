package io.winnow.input.table;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.record.NumberParser;
import io.winnow.input.record.Quantity;
import io.winnow.input.record.Records;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.table.Rows.Row;
import io.winnow.input.time.Times;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The first rows of a body as one separator cuts them, and what their columns hold. */
final class Grid {
    private static final int LEAST_ROWS = 4;
    private static final int MOST_ROWS = 100;

    private final char separator;
    private final List<Row> rows;
    private final boolean aligned;
    private final int width;
    private final List<Row> body;

    private Grid(char separator, List<Row> cut, Set<String> knownNames) {
        this.separator = separator;
        this.aligned = separator == ' ' && AlignedColumns.areAligned(cut);
        this.rows = aligned ? AlignedColumns.fitted(cut) : EventViewer.named(cut);
        // In a later batch of few rows, the lines of a title must not outvote them.
        int header = IntStream.range(0, knownNames.isEmpty() ? 0 : rows.size())
                .filter(i -> 2
                                * rows.get(i).cells().stream()
                                        .filter(knownNames::contains)
                                        .count()
                        > knownNames.size())
                .findFirst()
                .orElse(0);
        this.width = commonestWidth(rows.subList(header, rows.size()));
        List<Row> full = rows.stream().filter(row -> row.width() == width).toList();
        this.body = full.size() > 1 ? full.subList(1, full.size()) : full;
    }

    private static int commonestWidth(List<Row> rows) {
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        rows.forEach(row -> counts.merge(row.width(), 1, Integer::sum));
        // Where each width is as common as the next, rows with numbers say more than a title or a header.
        int best = rows.isEmpty() ? 0 : rows.get(0).width();
        for (Map.Entry<Integer, Integer> count : counts.entrySet()) {
            int lead = count.getValue() - counts.getOrDefault(best, 0);
            if (lead > 0 || (lead == 0 && count.getKey() > best && (best == 1 || count.getValue() == 1))) {
                best = count.getKey();
            }
        }
        return best;
    }

    static Grid of(Utf8 text, char separator, ReadContext context) {
        Set<String> knownNames = Set.copyOf(context.schema().columns());
        List<Row> rows = new ArrayList<>();
        long[] bytes = {0};
        try {
            Rows.scan(text, separator, context.limits(), row -> {
                if (isFooter(row, rows)) {
                    return true;
                }
                rows.add(row.with(List.copyOf(row.cells()), row.padded()));
                rows.get(rows.size() - 1).cells().forEach(cell -> bytes[0] += Records.heapOf(cell));
                return rows.size() < MOST_ROWS && (rows.size() < LEAST_ROWS || bytes[0] < Records.SAMPLE_BYTES / 2);
            });
        } catch (InputException broken) {
            // Either this is the wrong separator, or reading the rows will report it.
            return new Grid(separator, rows, knownNames);
        }
        return new Grid(separator, unwrapped(rows, separator, context.limits()), knownNames);
    }

    /** Rows that are quoted whole are taken apart only if that shows names above numbers. */
    private static List<Row> unwrapped(List<Row> rows, char separator, InputLimits limits) {
        if (rows.size() < 2 || rows.get(1).width() > 1 || !rows.get(1).quoted()) {
            return rows;
        }
        List<Row> inner =
                rows.stream().map(row -> Rows.unwrapped(row, separator, limits)).toList();
        boolean isTable = inner.get(0).width() > 1
                && inner.stream().allMatch(row -> row.width() == inner.get(0).width())
                && inner.get(0).cells().stream().noneMatch(Grid::isMeasured)
                && inner.get(1).cells().stream().anyMatch(Grid::isMeasured);
        return isTable ? inner : rows;
    }

    private static boolean isFooter(Row row, List<Row> above) {
        Row last = above.size() < 2 ? null : above.get(above.size() - 1);
        return last != null && row.width() != last.width() && Remarks.isEvident(row) && !Remarks.isEvident(last);
    }

    /** Whether blanks line the columns up. */
    boolean isAligned() {
        return aligned;
    }

    char separator() {
        return separator;
    }

    List<Row> rows() {
        return rows;
    }

    /** The commonest number of cells in a row. */
    int width() {
        return width;
    }

    /** The width without the last columns, if separators end every row. */
    int usedWidth() {
        int used = width;
        while (used > 1 && isEmpty(used - 1)) {
            used--;
        }
        return used;
    }

    /** As {@link #usedWidth}, even if a few rows have something after their last separator. */
    int filledWidth() {
        int filled = width;
        while (filled > 1 && 2 * filledCells(filled - 1) < body.size()) {
            filled--;
        }
        return filled;
    }

    /** The rows of that width, less the first of several, which may be a header. */
    List<Row> body() {
        return body;
    }

    /** How many rows have that width, or one cell fewer where R's header would be. */
    long agreeing() {
        long shortHeader = !rows.isEmpty() && width > 2 && rows.get(0).width() == width - 1 ? 1 : 0;
        return shortHeader + rows.stream().filter(row -> row.width() == width).count();
    }

    /** The columns in which numbers or times are at least as common as anything else that is not missing. */
    int[] measuredColumns() {
        return IntStream.range(0, width)
                .filter(column -> mostly(column, Grid::isMeasured))
                .toArray();
    }

    boolean mostly(int column, Predicate<String> test) {
        int lead = 0;
        boolean any = false;
        // A lead that the remaining rows cannot undo ends the count.
        for (int i = 0; i < body.size() && Math.abs(lead) <= body.size() - i; i++) {
            String cell = body.get(i).cell(column);
            if (test.test(cell)) {
                any = true;
                lead++;
            } else if (!NumberParser.isNotAvailable(cell)) {
                lead--;
            }
        }
        return any && lead >= 0;
    }

    boolean isEmpty(int column) {
        return filledCells(column) == 0;
    }

    private long filledCells(int column) {
        return body.stream().filter(row -> !Rows.isBlank(row.cell(column))).count();
    }

    static boolean isMeasured(String cell) {
        if (cell.chars().noneMatch(Character::isDigit)) {
            return false;
        }
        return NumberParser.isNumber(cell)
                || Times.isDate(cell)
                || Times.isTimeOfDay(cell)
                || NumberParser.isBracketedNumbers(cell)
                || Quantity.of(cell) != null;
    }

    static boolean isMeasuredOrMissing(String cell) {
        return isMeasured(cell) || NumberParser.isNotAvailable(cell);
    }
}
