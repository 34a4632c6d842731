package io.winnow.input.table;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.table.Rows.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Tables whose columns are lined up with blanks, as programs print them. A name such as "New York" has a blank of its
 * own, so a row with too many pieces has those joined that only one blank parts.
 */
final class AlignedColumns {
    private AlignedColumns() {}

    /** The text with a blank for each tab outside quotes, since such tables mix the two. */
    static Utf8 withoutTabs(Utf8 text) {
        int first = text.from();
        int end = text.from() + text.length();
        while (first < end && text.array()[first] != '\t') {
            first++;
        }
        if (first == end) {
            return text;
        }
        byte[] bytes = Arrays.copyOfRange(text.array(), text.from(), end);
        boolean quoted = false;
        for (int at = 0; at < bytes.length; at++) {
            quoted ^= bytes[at] == '"';
            bytes[at] = bytes[at] == '\t' && !quoted ? (byte) ' ' : bytes[at];
        }
        return new Utf8(bytes, 0, bytes.length);
    }

    /** Whether most rows have several blanks between some two cells, as sentences do not. */
    static boolean areAligned(List<Row> rows) {
        return 2 * rows.stream().filter(row -> !row.padded().isEmpty()).count() > rows.size();
    }

    /** The rows, each joined to the width of the narrowest that is whole. */
    static List<Row> fitted(List<Row> rows) {
        int least = rows.stream()
                .filter(row -> row.cells().stream().anyMatch(Grid::isMeasured))
                .collect(Collectors.groupingBy(row -> joinWords(row, 1).width(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue()
                        .thenComparing(Map.Entry.comparingByKey(Comparator.reverseOrder())))
                .map(Map.Entry::getKey)
                .orElse(Integer.MAX_VALUE);
        int width = rows.stream()
                .filter(row -> !row.padded().isEmpty())
                .mapToInt(Row::width)
                .filter(pieces -> pieces >= least)
                .min()
                .orElse(Integer.MAX_VALUE);
        return rows.stream().map(row -> fitted(row, width)).toList();
    }

    /** A row with no more cells than this, if joining can give it that. */
    static Row fitted(Row row, int width) {
        if (row.width() <= width || row.padded().isEmpty()) {
            return row;
        }
        // The likeliest joins come first: "Mounted on", then "New York", then "Merc 280".
        Row joined = join(row, width, AlignedColumns::startsSmall);
        joined = join(joinWords(joined, width), width, piece -> true);
        return joined.width() == width ? joined : row;
    }

    private static boolean startsSmall(String piece) {
        return !piece.isEmpty() && (Character.isLowerCase(piece.charAt(0)) || "([".indexOf(piece.charAt(0)) >= 0);
    }

    private static Row joinWords(Row row, int width) {
        return join(row, width, piece -> !Grid.isMeasuredOrMissing(piece));
    }

    /** Joins pieces that can continue a name to the name before them, from the left, until the row is this narrow. */
    private static Row join(Row row, int width, Predicate<String> continues) {
        List<String> cells = new ArrayList<>();
        BitSet padded = new BitSet();
        int excess = row.width() - width;
        StringBuilder cell = new StringBuilder(row.cell(0));
        boolean inName = !Grid.isMeasuredOrMissing(row.cell(0));
        for (int i = 1; i < row.width(); i++) {
            if (excess > 0 && inName && !row.padded().get(i) && continues.test(row.cell(i))) {
                cell.append(' ').append(row.cell(i));
                excess--;
            } else {
                cells.add(cell.toString());
                padded.set(cells.size(), row.padded().get(i));
                cell = new StringBuilder(row.cell(i));
                inName = !Grid.isMeasuredOrMissing(row.cell(i));
            }
        }
        cells.add(cell.toString());
        return row.with(cells, padded);
    }
}
