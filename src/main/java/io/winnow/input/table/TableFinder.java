package io.winnow.input.table;

import io.winnow.core.model.Content.Kind;
import io.winnow.input.bytes.BodyFormat;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.record.NumberParser;
import io.winnow.input.record.Quantity;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.table.Rows.Row;
import io.winnow.input.time.Times;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides whether a body is a table, and finds its separator. */
public final class TableFinder {
    /** The rarer a character is within cells, the more its regular appearance means. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');

    private static final int PROBE_BYTES = 32;
    /** Excel's way to name the separator. */
    private static final Pattern ANNOUNCEMENT = Pattern.compile("sep=([\\p{Punct}\t&&[^\"]])[\r\n]");
    /** Databases' shells draw their tables with it. */
    private static final String BOX_SIDE = "│";

    private final Utf8 text;
    private final ReadContext context;
    private final InputSettings settings;
    private final InferredSchema schema;
    private final boolean certain;

    public TableFinder(Utf8 text, ReadContext context, boolean declared) {
        this.text = text;
        this.context = context;
        this.settings = context.settings();
        this.schema = context.schema();
        this.certain =
                declared || settings.separator() != null || settings.header() != null || context.kind() == Kind.VECTOR;
    }

    /** The table's layout, or null if the body is lines. */
    @Nullable
    public TableLayout find() {
        if (text.firstVisible() == 0 || (!certain && BodyFormat.LINES.family().equals(schema.format()))) {
            return null;
        }
        Grid grid = bestGrid();
        if (grid.rows().isEmpty()) {
            return certain ? TableLayout.withoutHeader(grid.separator(), List.of(), 1) : null;
        }
        Header header = new Header(grid, context);
        Row names = Boolean.FALSE.equals(settings.header()) ? null : header.evident();
        boolean knownNames = names != null && header.hasKnownNames(names);
        if (!certain && !looksLikeTable(grid, header, names, knownNames)) {
            return null;
        }
        if (Boolean.TRUE.equals(settings.header())) {
            return header.below(names != null ? names : header.likeliest());
        }
        return knownNames && names != null ? header.below(names) : withoutKnownNames(grid, header, names);
    }

    private TableLayout withoutKnownNames(Grid grid, Header header, @Nullable Row names) {
        if (context.tokenSets() && schema.from().isEmpty()) {
            return TableLayout.withoutHeader(grid.separator(), List.of(), 1);
        }
        if (names != null && !isBadLaterRow(grid, names)) {
            return header.below(names);
        }
        if (schema.columns().isEmpty() && settings.header() == null) {
            if (settings.separator() == null) {
                header.refuseIfOneColumnOrTwo();
            }
            // Nothing tells words from names, and a CSV file usually has a header.
            if (header.measuredColumns() == 0) {
                return header.below(header.likeliest()).assumed();
            }
        }
        return header.absent();
    }

    /** A later batch without a header may well start with words above numbers, in columns that are no content. */
    private boolean isBadLaterRow(Grid grid, Row names) {
        return !schema.columns().isEmpty()
                && (context.kind() != Kind.VECTOR || names.cells().stream().anyMatch(NumberParser::isNumber))
                && names.equals(grid.rows().get(0));
    }

    /** The separator that a setting names, or that the table's first line shows beyond doubt. */
    private @Nullable String statedSeparator() {
        if (settings.separator() != null) {
            return settings.separator();
        }
        String start = text.start(PROBE_BYTES).stripLeading();
        Matcher announced = ANNOUNCEMENT.matcher(start);
        if (announced.lookingAt()) {
            return announced.group(1);
        }
        return start.startsWith("┌─") || start.startsWith("╭─") ? BOX_SIDE : null;
    }

    private Grid bestGrid() {
        String stated = statedSeparator();
        if (stated != null) {
            return grid(stated.charAt(0));
        }
        String earlier = schema.separator();
        if (earlier != null && earlier.length() == 1 && SEPARATORS.contains(earlier.charAt(0))) {
            Grid grid = grid(earlier.charAt(0));
            if (grid.width() == schema.columns().size() && (grid.width() > 1 || context.kind() != Kind.VECTOR)) {
                return grid;
            }
        }
        Grid best = null;
        for (char candidate : SEPARATORS) {
            Grid grid = grid(candidate);
            if (separates(grid) && (best == null || score(grid) > score(best))) {
                best = grid;
            }
        }
        if (best != null) {
            return best;
        }
        return grid(",".equals(settings.decimal()) || ",".equals(schema.decimal()) ? ';' : ',');
    }

    private boolean separates(Grid grid) {
        if (grid.width() < 2) {
            return false;
        }
        return switch (grid.separator()) {
            // Blanks stand between words as well, so they separate cells only where those are mostly numbers.
            case ' ' ->
                2 * grid.measuredColumns().length >= grid.width()
                        && !grid.rows().stream().allMatch(this::isOneValue);
            case ',' -> !(hasDecimalComma() && grid.body().stream().allMatch(row -> isOneNumber(row, ",")));
            default -> true;
        };
    }

    private boolean hasDecimalComma() {
        return ",".equals(schema.decimal()) && schema.columns().size() <= 1;
    }

    private static boolean isOneNumber(Row row, String separator) {
        return NumberParser.isNumber(String.join(separator, row.cells()));
    }

    private boolean isOneValue(Row row) {
        return Times.isDate(String.join(" ", row.cells()));
    }

    /** Blanks are often regular by chance, as after commas or within times, so they must fit far better to win. */
    private double score(Grid grid) {
        double agreeing = (double) grid.agreeing();
        if (grid.separator() == '\t' && grid.width() > 1) {
            // A tab here and there among aligned numbers is only one more blank.
            Grid blanks = grid(' ');
            long lead = blanks.agreeing() - grid.agreeing() + (grid.measuredColumns().length == 0 ? 1 : 0);
            return blanks.isAligned() && separates(blanks) && lead > 0 ? 0 : agreeing;
        }
        return grid.separator() == ' ' ? agreeing / 2 : agreeing;
    }

    private Grid grid(char separator) {
        return Grid.of(text, separator, context);
    }

    private boolean looksLikeTable(Grid grid, Header header, @Nullable Row names, boolean knownNames) {
        if (!schema.columns().isEmpty()) {
            return knownNames
                    || (grid.width() > 1 && grid.width() == schema.columns().size());
        }
        if (context.tokenSets() || context.kind() != null) {
            return knownNames
                    && grid.width() > 1
                    && (grid.separator() != ' ' || !schema.from().isEmpty());
        }
        if (names == null) {
            return looksLikeRowsAlone(grid, header.measuredColumns()) || looksLikeWordsUnderNames(grid);
        }
        return looksLikeRowsBelow(names, knownNames, grid, header);
    }

    private static boolean looksLikeRowsBelow(Row names, boolean knownNames, Grid grid, Header header) {
        int below = grid.rows().size() - grid.rows().indexOf(names);
        if (grid.width() == 1 || grid.separator() == ' ') {
            return mostlyNumbers(grid, header.measuredColumns(), 1) && 5 * grid.agreeing() >= 4L * below;
        }
        return 2 * grid.agreeing() >= below && (knownNames || hasNumbers(grid) || hasQuantities(grid));
    }

    private static boolean looksLikeRowsAlone(Grid grid, int measured) {
        if (!hasNumbers(grid) || grid.rows().get(0).cell(0).startsWith("[")) {
            return false;
        }
        if (mostlyNumbers(grid, measured, 0)) {
            // Lines of ids have no shape, but in a table of numbers a row of another length is a fault to report.
            return grid.separator() != ' '
                    || 5 * grid.agreeing() >= 4L * grid.rows().size() - 5;
        }
        if (grid.separator() == ' ') {
            return looksLikePrintedNumbers(grid);
        }
        if (5 * grid.agreeing() < 4L * grid.rows().size() || hasMilliseconds(grid)) {
            return false;
        }
        boolean prose = IntStream.range(0, grid.width())
                .anyMatch(column -> grid.mostly(column, cell -> cell.contains(" ") && !Grid.isMeasured(cell)));
        return 2 * measured > grid.width() || !(prose || grid.separator() == '|');
    }

    /** Aligned numbers with a name or two among them. Lines that start with a date are more likely a log. */
    private static boolean looksLikePrintedNumbers(Grid grid) {
        long numeric = IntStream.range(0, grid.width())
                .filter(column -> grid.mostly(column, NumberParser::isNumber))
                .count();
        return grid.isAligned()
                && grid.rows().size() > 2
                && !grid.mostly(0, Times::isDate)
                && 3 * numeric >= 2L * grid.width()
                && grid.agreeing() == grid.rows().size();
    }

    private static boolean mostlyNumbers(Grid grid, int measured, int others) {
        return (hasNumbers(grid) || (others > 0 && grid.isAligned() && hasQuantities(grid)))
                && (measured >= grid.width() - others || (others > 0 && 2 * measured > grid.width()));
    }

    /** A table of categories: rows of single words that recur, below a row of words that do not. */
    private static boolean looksLikeWordsUnderNames(Grid grid) {
        List<Row> belowTitle = grid.rows().stream()
                .dropWhile(row -> row.width() < grid.width())
                .toList();
        if (grid.separator() == ' '
                || grid.width() < 2
                || grid.body().size() < 4
                || grid.body().size() + 1 < belowTitle.size()) {
            return false;
        }
        Row first = belowTitle.get(0);
        long categories = IntStream.range(0, grid.width())
                .filter(column -> {
                    Set<String> values =
                            grid.body().stream().map(row -> row.cell(column)).collect(Collectors.toSet());
                    return !values.contains(first.cell(column))
                            && 2 * values.size() <= grid.body().size()
                            && values.stream().allMatch(value -> value.split(" ").length <= 3);
                })
                .count();
        return categories >= 2 && 3 * categories >= 2L * grid.width();
    }

    private static boolean hasQuantities(Grid grid) {
        return IntStream.range(0, grid.width())
                .anyMatch(column -> grid.mostly(column, cell -> Quantity.of(cell) != null));
    }

    private static boolean hasNumbers(Grid grid) {
        return IntStream.range(0, grid.width()).anyMatch(column -> grid.mostly(column, NumberParser::isNumber));
    }

    /** Whether the first comma is that of a log's "10:00:00,123". */
    private static boolean hasMilliseconds(Grid grid) {
        return grid.separator() == ','
                && grid.body().stream()
                        .allMatch(row -> row.cell(0).matches(".*\\d:\\d\\d")
                                && row.cell(1).matches("\\d{3}(?: .*)?"));
    }
}
