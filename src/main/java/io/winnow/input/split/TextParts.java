package io.winnow.input.split;

import io.winnow.input.bytes.BodyFormat;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.Place;
import io.winnow.input.lines.DeclaredColumns;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.table.TableLayout;
import io.winnow.input.table.Totals;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a text. It repeats a header, closes an array and opens it again, and leaves
 * out a last row of totals, which no reader of one part could check.
 */
final class TextParts implements PartMaker {
    private static final byte[] NOTHING = {};
    private static final byte[] OPEN_ARRAY = {'['};

    private final BodyFormat format;
    private final String contentType;
    private final @Nullable TableLayout table;
    private final @Nullable Totals totals;
    private final boolean declaresColumns;
    private byte[] prefix = NOTHING;
    private long itemsBefore;
    private long linesBefore;
    private boolean afterCarriageReturn;

    TextParts(
            BodyFormat format,
            String contentType,
            @Nullable TableLayout table,
            boolean declaresColumns,
            InputLimits limits) {
        this.format = format;
        this.contentType = contentType;
        this.table = table;
        this.totals = table == null ? null : new Totals(table, limits);
        this.declaresColumns = declaresColumns;
    }

    @Override
    public Place start() {
        return new Place(itemsBefore + 1, format == BodyFormat.JSON ? 0 : linesBefore + 1);
    }

    @Override
    public boolean makesAPart(Utf8 bytes, boolean isLast) {
        return bytes.firstVisible() != 0 || (isLast && Arrays.equals(prefix, OPEN_ARRAY));
    }

    @Override
    public boolean mayBeTotals(Utf8 record) {
        return totals != null && totals.isLabelled(record);
    }

    @Override
    public FilePart make(byte[] source, int end, int records, boolean withinArray, boolean isLast) {
        int from = afterCarriageReturn && end > 0 && source[0] == '\n' ? 1 : 0;
        byte[] bytes = prefix.length == 0 ? Arrays.copyOfRange(source, from, end) : afterPrefix(source, from, end);
        if (withinArray) {
            bytes[bytes.length - 1] = ']';
        }
        long lineOffset = linesBefore - Utf8.lineEnds(prefix, 0, prefix.length);
        long totalsLine = totalsIn(bytes, isLast);
        FilePart part = new FilePart(
                totalsLine == 0 ? bytes : firstLines(bytes, totalsLine - 1),
                contentType,
                start(),
                new Place(itemsBefore, lineOffset),
                totalsLine == 0 ? List.of() : List.of(Totals.leftOut(totalsLine + lineOffset)));
        prefix = nextPrefix(bytes, withinArray);
        itemsBefore += records;
        linesBefore += Utf8.lineEnds(source, from, end);
        afterCarriageReturn = end > 0 && source[end - 1] == '\r';
        return part;
    }

    private byte[] afterPrefix(byte[] source, int from, int end) {
        byte[] bytes = Arrays.copyOf(prefix, prefix.length + end - from);
        System.arraycopy(source, from, bytes, prefix.length, end - from);
        return bytes;
    }

    private long totalsIn(byte[] part, boolean isLast) {
        boolean isFirst = linesBefore == 0;
        if (totals == null || table == null || (isFirst && isLast)) {
            return 0;
        }
        long line = totals.add(new Utf8(part, 0, part.length), isFirst || prefix.length > 0 ? table.firstLine() : 1);
        return isLast ? line : 0;
    }

    private byte[] nextPrefix(byte[] part, boolean withinArray) {
        if (format == BodyFormat.JSON) {
            return withinArray ? OPEN_ARRAY : NOTHING;
        }
        if (declaresColumns) {
            return lastDeclaration(part);
        }
        // The session may know its columns and take an assumed header for a row, which must not be repeated.
        boolean hasHeader = table != null && table.evident() && table.hasRows();
        return linesBefore == 0 && table != null && hasHeader ? firstLines(part, table.firstLine() - 1) : prefix;
    }

    private byte[] lastDeclaration(byte[] part) {
        byte[][] last = {prefix};
        new Utf8(part, 0, part.length).forEachLine((number, line) -> {
            if (DeclaredColumns.isDeclaration(line)) {
                last[0] = Arrays.copyOfRange(part, line.from(), line.to() + 1);
                last[0][line.length()] = '\n';
            }
            return true;
        });
        return last[0];
    }

    private static byte[] firstLines(byte[] bytes, long count) {
        int end = 0;
        for (long lines = 0; lines < count && end < bytes.length; lines++) {
            end = Utf8.nextLine(bytes, Utf8.lineEnd(bytes, end, bytes.length), bytes.length);
        }
        return Arrays.copyOf(bytes, Math.min(end, bytes.length));
    }
}
