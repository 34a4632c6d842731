package io.winnow.input.table;

import io.winnow.input.table.Rows.Row;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Knows the lines among a table's rows that are none: comments, a database's count of rows, and footnotes. Any other
 * short row may have been cut off, and is a fault.
 */
final class Remarks {
    private static final Pattern EVIDENT =
            Pattern.compile("(?is)#\\D.*|```\\w*|\\x1a+|\\*+ ?\\p{L}.*|(?:sources?|notes?|quelle): .*"
                    + "|[(\\[]?\\d[\\d,]* rows?\\b.*");

    private @Nullable Row above;
    private boolean aboveIsFootnote;

    /** Takes a table's rows in their order. */
    boolean includes(Row row, TableLayout layout) {
        int columns = layout.columns().size();
        boolean isRemark = columns > 1
                && (row.width() != columns
                        || layout.separator() == ' '
                        || row.cell(1).isEmpty())
                && isRemark(row, layout);
        above = row;
        aboveIsFootnote = isRemark && !row.cell(0).startsWith("#");
        return isRemark;
    }

    /** Whether a row is a remark wherever it stands. */
    static boolean isEvident(Row row) {
        return EVIDENT.matcher(String.join(" ", row.cells()).strip()).matches();
    }

    private boolean isRemark(Row row, TableLayout layout) {
        boolean isAlone = row.cells().stream().skip(1).allMatch(String::isEmpty);
        if (isEvident(row)) {
            return isAlone || row.width() != layout.columns().size() || layout.separator() == ' ';
        }
        boolean isSentence = isAlone && row.cell(0).split(" ").length > 2 && !Grid.isMeasured(row.cell(0));
        if (!isSentence || above == null) {
            return false;
        }
        // A row that has all its cells, empty though they are, is out of place only among numbers.
        boolean isOutOfPlace = row.width() == 1 || above.cells().stream().anyMatch(Grid::isMeasured);
        return aboveIsFootnote || (isOutOfPlace && isSetOff(row, above));
    }

    private static boolean isSetOff(Row row, Row above) {
        return row.line()
                > above.line() + String.join(" ", above.cells()).lines().count();
    }
}
