package io.winnow.input.table;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.record.NumberParser;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.table.Rows.Row;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows a row of totals: it is the last, the only one labelled so, and in some column the sum of all above it. */
public final class Totals {
    private static final Pattern LABEL = Pattern.compile("(?i)(?:(?:grand )?totals?|sum|summe|gesamt|合计|合計):?");
    private static final String DECIMAL_MARKS = ".,";
    private static final double ROUNDING = 1e-4;

    private final TableLayout layout;
    private final InputLimits limits;
    /** For each decimal mark and column; NaN once a cell is no number. */
    private final double[][] sums;

    private final Remarks remarks = new Remarks();
    private boolean labelSeen;
    private @Nullable Row candidate;

    public Totals(TableLayout layout, InputLimits limits) {
        this.layout = layout;
        this.limits = limits;
        this.sums = new double[DECIMAL_MARKS.length()][layout.columns().size()];
    }

    /** What the sender is told. */
    public static String leftOut(long line) {
        return "line " + line + " is a row of totals, and was left out";
    }

    /** Whether the one row in this text is labelled as a total. */
    public boolean isLabelled(Utf8 row) {
        boolean[] labelled = {false};
        scan(row, found -> labelled[0] = isLabelled(found, layout));
        return labelled[0];
    }

    /**
     * Takes the next part of a table that is read in parts, from a line on.
     *
     * @return the line of its last row, if that holds the totals of all the parts so far, and otherwise 0
     */
    public long add(Utf8 part, long firstLine) {
        candidate = null;
        scan(part, row -> {
            if (row.line() >= firstLine && !layout.isHeaderAgain(row) && !remarks.includes(row, layout)) {
                boolean labelled = isLabelled(row, layout);
                candidate = labelled && !labelSeen && addUpTo(row) ? row : null;
                labelSeen |= labelled;
                add(row);
            }
            return true;
        });
        return candidate == null ? 0 : candidate.line();
    }

    static boolean isLabelled(Row row, TableLayout layout) {
        int first = 0;
        while (first < row.width() - 1 && row.cell(first).isEmpty()) {
            first++;
        }
        String cell = row.cell(first);
        return !layout.columns().isEmpty()
                && !cell.isEmpty()
                && Character.isLetter(cell.charAt(0))
                && LABEL.matcher(cell).matches()
                && row.cells().stream().anyMatch(NumberParser::isNumber);
    }

    void add(Row row) {
        for (int mark = 0; mark < sums.length; mark++) {
            for (int i = 0; i < Math.min(sums[mark].length, row.width()); i++) {
                // A spreadsheet's sum passes over empty cells.
                if (!Double.isNaN(sums[mark][i]) && !row.cell(i).isEmpty()) {
                    sums[mark][i] += NumberParser.parse(row.cell(i), DECIMAL_MARKS.charAt(mark));
                }
            }
        }
    }

    boolean addUpTo(Row row) {
        for (int mark = 0; mark < sums.length; mark++) {
            for (int i = 0; i < sums[mark].length; i++) {
                double claimed = NumberParser.parse(row.cell(i), DECIMAL_MARKS.charAt(mark));
                if (Math.abs(claimed - sums[mark][i]) < ROUNDING * Math.abs(sums[mark][i])) {
                    return true;
                }
            }
        }
        return false;
    }

    private void scan(Utf8 text, Predicate<Row> goOn) {
        try {
            Rows.scan(text, layout.separator(), limits, goOn);
        } catch (InputException broken) {
            // Whoever reads the part meets the same fault, and reports it.
            candidate = null;
        }
    }
}
