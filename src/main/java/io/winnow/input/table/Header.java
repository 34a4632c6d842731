package io.winnow.input.table;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Place;
import io.winnow.input.fault.Quote;
import io.winnow.input.record.FieldIndex;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.NumberParser;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.table.Rows.Row;
import io.winnow.input.time.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the header among a table's first rows, and the names of the columns with or without one. */
final class Header {
    private static final int MAX_ROWS_ABOVE = 30;
    private static final Pattern YEAR = Pattern.compile("(?:19|20)\\d\\d");
    private static final Pattern UNIT = Pattern.compile("|[(\\[].{0,20}[)\\]]|[^\\d\\s][^\\s]{0,7}");
    private static final Pattern UNIT_SIGN = Pattern.compile(".*[(\\[°%/²³µ].*|[kmc]?[gms]|h?Pa|units?");

    private final Grid grid;
    private final ReadContext context;
    private final int[] measured;
    private final int usedWidth;
    private final int filledWidth;
    private final Set<String> expected = new HashSet<>();

    Header(Grid grid, ReadContext context) {
        this.grid = grid;
        this.context = context;
        this.measured = grid.measuredColumns();
        this.usedWidth = grid.usedWidth();
        this.filledWidth = grid.filledWidth();
        InferredSchema schema = context.schema();
        Stream.of(
                        schema.from(),
                        schema.columns(),
                        schema.time(),
                        context.requirements().labels())
                .forEach(names -> names.forEach(name -> expected.add(FieldNames.fold(name))));
    }

    int measuredColumns() {
        return measured.length;
    }

    /** The row that is evidently the header: it has known names, or words where the other rows have numbers. */
    @Nullable
    Row evident() {
        Row best = null;
        for (Row row : grid.rows().subList(0, Math.min(grid.rows().size(), MAX_ROWS_ABOVE))) {
            if (isHeader(row)) {
                best = best == null || distinctNames(row) > distinctNames(best) ? row : best;
            } else if (isData(row)) {
                break;
            }
        }
        return best;
    }

    boolean hasKnownNames(Row row) {
        long known = row.cells().stream()
                .filter(cell -> expected.contains(FieldNames.fold(cell)))
                .count();
        if (!context.schema().columns().isEmpty()) {
            // Among later rows, a cell may happen to say "message".
            return 2 * known > distinctNames(row) || containsContent(row);
        }
        return (known > 0 || row.cells().stream().anyMatch(Header::isUsualName))
                && row.cells().stream().noneMatch(Times::isDate);
    }

    private boolean containsContent(Row row) {
        FieldIndex index = new FieldIndex(row.cells());
        List<String> from = context.schema().from();
        return !from.isEmpty()
                && from.stream().allMatch(name -> index.find(name) != null)
                && row.cells().stream().noneMatch(Grid::isMeasured);
    }

    private static boolean isUsualName(String cell) {
        return cell.length() < 20 && !cell.endsWith(":") && !cell.startsWith("[") && FieldNames.isUsual(cell);
    }

    private boolean isHeader(Row row) {
        int shift = hasRowNames(row) ? 1 : 0;
        // Between blanks, a title has as many cells as it has words.
        boolean fits = row.width() + shift >= filledWidth && (grid.separator() != ' ' || row.width() <= grid.width());
        if (row.fault() != null || !fits || 2 * distinctNames(row) < usedWidth) {
            return false;
        }
        int lead = 0;
        for (int column : measured) {
            String cell = column < shift ? "" : row.cell(column - shift);
            lead += Grid.isMeasured(cell) ? -1 : NumberParser.isNotAvailable(cell) ? 0 : 1;
        }
        return lead > 0 || hasNumbersForNames(row) || (hasKnownNames(row) && (lead == 0 || isUsualName(row.cell(0))));
    }

    private boolean hasNumbersForNames(Row row) {
        List<String> from = context.schema().from();
        return (from.size() > 1 && Set.copyOf(row.cells()).containsAll(from))
                || isNumberedByPandas(row)
                || isYears(row);
    }

    private boolean isYears(Row row) {
        return measured.length > 1
                && measured[0] > 0
                && context.schema().columns().isEmpty()
                && countYears(row) == measured.length
                && grid.body().stream().allMatch(other -> 2 * countYears(other) < measured.length);
    }

    private long countYears(Row row) {
        return Arrays.stream(measured)
                .filter(column -> YEAR.matcher(row.cell(column)).matches())
                .count();
    }

    private boolean isNumberedByPandas(Row row) {
        int shift = row.cell(0).isEmpty() ? 1 : 0;
        return row.equals(grid.rows().get(0))
                && row.width() > 2
                && IntStream.range(shift, row.width()).allMatch(i -> row.cell(i).equals(Integer.toString(i - shift)))
                && (shift == 1
                        || IntStream.range(0, row.width()).allMatch(i -> grid.mostly(i, cell -> cell.contains("."))));
    }

    /** Whether the rows have one cell more than this header, the first, which tells them apart. */
    private boolean hasRowNames(Row header) {
        List<String> known = context.schema().columns();
        if (!known.isEmpty() && known.subList(1, known.size()).equals(header.cells())) {
            return known.get(0).equals(FieldNames.ROW_NAME) && grid.width() >= known.size();
        }
        if (header.width() != usedWidth - 1 || (header.width() == 1 && !header.quoted())) {
            return false;
        }
        List<String> names = grid.body().stream().map(row -> row.cell(0)).toList();
        // A last column that is mostly empty comes from separators at the rows' ends, unless R has numbered the rows.
        boolean isNumberedByR = header.quoted()
                && IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals(Integer.toString(i + 2)));
        return (filledWidth == usedWidth || isNumberedByR)
                && Set.copyOf(names).size() == names.size()
                && names.stream().allMatch(name -> name.matches("\\d+") || !NumberParser.isNumber(name));
    }

    private boolean isData(Row row) {
        if (measured.length == 0) {
            return row.width() == grid.width() && 2 * distinctNames(row) > row.width();
        }
        long numbers = Arrays.stream(measured)
                .filter(column -> Grid.isMeasured(row.cell(column)))
                .count();
        return NumberParser.isNumber(row.cell(0)) || (row.width() >= usedWidth && 2 * numbers > measured.length);
    }

    private static long distinctNames(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count();
    }

    /** The first row that could be a header, for when something other than the rows says that there is one. */
    Row likeliest() {
        return grid.rows().stream()
                .limit(MAX_ROWS_ABOVE)
                .filter(row -> row.width() >= usedWidth - 1 && 2 * distinctNames(row) > usedWidth)
                .findFirst()
                .orElse(grid.rows().get(0));
    }

    TableLayout below(Row header) {
        List<Row> rest =
                grid.rows().subList(grid.rows().indexOf(header) + 1, grid.rows().size());
        if (rest.size() > 1 && isUnits(rest.get(0))) {
            context.note("line " + rest.get(0).line() + " gives units, and was left out");
            rest = rest.subList(1, rest.size());
        }
        noteTitle(header);
        List<String> names = names(header);
        if (context.schema().columns().equals(numbered(names.size()))) {
            names = context.schema().columns();
        }
        long firstLine = rest.isEmpty() ? TableLayout.NO_ROWS : rest.get(0).line();
        return new TableLayout(grid.separator(), names, header.cells(), firstLine, true);
    }

    TableLayout absent() {
        Row first = grid.rows().stream()
                .limit(MAX_ROWS_ABOVE)
                .filter(row -> !isTitle(row))
                .findFirst()
                .orElse(grid.rows().get(0));
        noteTitle(first);
        List<String> names = context.schema().columns();
        if (names.isEmpty()) {
            List<String> from = context.schema().from();
            names = from.size() > 1 && from.size() == usedWidth ? from : numbered(usedWidth);
            if (context.settings().header() == null && measured.length < names.size()) {
                context.note("line " + first.line() + " looks like the other rows, so the table is taken to have no"
                        + " header; input.header says otherwise");
            }
        }
        return TableLayout.withoutHeader(grid.separator(), names, first.line());
    }

    /** Whether a row above a table without a header is a title. Once a session knows its columns, it is a bad row. */
    private boolean isTitle(Row row) {
        return measured.length > 0
                && context.schema().columns().isEmpty()
                // Several names, though too few or too many, are a header that the rows contradict.
                && (distinctNames(row) == 1
                        || grid.separator() == ' '
                        || row.cell(0).startsWith("#"))
                && row.cells().stream().noneMatch(Grid::isMeasured);
    }

    private void noteTitle(Row first) {
        if (grid.rows().indexOf(first) > 0) {
            context.note("the table starts on line " + first.line() + ", and what stands above it was left out");
        }
    }

    /** "temp" above "1,5" and "2,25" is a column with decimal commas, or a title above two columns. */
    void refuseIfOneColumnOrTwo() {
        List<Row> rows = grid.rows();
        if (grid.separator() != ',' || grid.width() != 2 || rows.size() < 2) {
            return;
        }
        Row first = rows.get(0);
        boolean couldBeOne = first.width() == 1
                && !first.quoted()
                && !NumberParser.isNumber(first.cell(0))
                && rows.get(1).line() == first.line() + 1
                && grid.body().stream().allMatch(row -> (row.cell(0) + "," + row.cell(1)).matches("-?\\d+,\\d+"));
        if (couldBeOne) {
            throw new InputException(
                    Code.AMBIGUOUS_INPUT,
                    new Place(0, grid.body().get(0).line()),
                    null,
                    Quote.of(String.join(",", grid.body().get(0).cells())) + " could be one number or two; set"
                            + " input.decimal to \",\" for one, or input.separator to \",\" for two");
        }
    }

    private boolean isUnits(Row row) {
        List<String> cells = Arrays.stream(measured).mapToObj(row::cell).toList();
        return cells.stream().allMatch(cell -> UNIT.matcher(cell).matches() && !Grid.isMeasured(cell))
                && cells.stream()
                        .anyMatch(cell -> UNIT_SIGN.matcher(cell).matches() && !NumberParser.isNotAvailable(cell));
    }

    private List<String> names(Row header) {
        List<String> given = new ArrayList<>(header.cells());
        if (hasRowNames(header) && grid.rows().size() > 1) {
            given.add(0, "");
            if (!header.quoted()) {
                context.note("the header is one name short, so the first column is taken to hold row names");
            }
        }
        while (given.size() > 1 && given.get(given.size() - 1).isBlank() && grid.isEmpty(given.size() - 1)) {
            given.remove(given.size() - 1);
        }
        List<String> names = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (String cell : given) {
            // NumPy writes its header as a comment.
            String name = (names.isEmpty() && cell.startsWith("# ") ? cell.substring(2) : cell).strip();
            name = name.matches("'[^']+'") ? name.substring(1, name.length() - 1) : name;
            if (name.isEmpty()) {
                name = names.isEmpty() ? FieldNames.ROW_NAME : numberedName(names.size());
            }
            while (!taken.add(name)) {
                name += "_" + (names.size() + 1);
            }
            names.add(name);
        }
        return List.copyOf(names);
    }

    private static List<String> numbered(int width) {
        return IntStream.range(0, width).mapToObj(Header::numberedName).toList();
    }

    private static String numberedName(int index) {
        return "column" + (index + 1);
    }
}
