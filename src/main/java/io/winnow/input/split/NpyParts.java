package io.winnow.input.split;

import io.winnow.input.bytes.BodyFormat;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.Place;
import io.winnow.input.npy.NpyHeader;
import java.util.Arrays;
import java.util.List;

/** Cuts a NumPy array between its rows, and gives each part a header of its own. One in Fortran's order goes whole. */
final class NpyParts implements RecordBoundary, PartMaker {
    private final NpyHeader header;
    private long rowsFound;
    private long rowsBefore;

    NpyParts(NpyHeader header) {
        this.header = header;
    }

    @Override
    public int endOf(byte[] bytes, int start, int to) {
        long end = start + (rowsFound == 0 ? header.length() : 0) + header.columns() * header.numberBytes();
        // The last row goes with whatever follows it, which should be nothing.
        if (header.byColumn() || header.columns() == 0 || rowsFound + 1 >= header.rows() || end > to) {
            return NOT_YET;
        }
        rowsFound++;
        return (int) end;
    }

    @Override
    public Place start() {
        return new Place(rowsBefore + 1, 0);
    }

    @Override
    public boolean makesAPart(Utf8 bytes, boolean isLast) {
        return isLast || bytes.length() > 0;
    }

    @Override
    public FilePart make(byte[] source, int end, int records, boolean withinArray, boolean isLast) {
        int from = rowsBefore == 0 ? header.length() : 0;
        byte[] head = header.withRows(isLast ? header.rows() - rowsBefore : records);
        byte[] bytes = Arrays.copyOf(head, head.length + end - from);
        System.arraycopy(source, from, bytes, head.length, end - from);
        FilePart part = new FilePart(bytes, BodyFormat.NPY.contentType(), start(), new Place(rowsBefore, 0), List.of());
        rowsBefore += records;
        return part;
    }
}
