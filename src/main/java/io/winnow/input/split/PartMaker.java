package io.winnow.input.split;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.Place;

/** Makes a body that can be read on its own of each stretch of whole records. */
interface PartMaker {
    /** Where the next part starts. */
    Place start();

    /** Whether these bytes make a part. At the end, even none do if the stream is cut off: the reader will say so. */
    boolean makesAPart(Utf8 bytes, boolean isLast);

    /** Whether a record may be a row of totals, so that a part must not end with it unless the stream does. */
    default boolean mayBeTotals(Utf8 record) {
        return false;
    }

    /** The part that holds the first {@code end} of these bytes. */
    FilePart make(byte[] source, int end, int records, boolean withinArray, boolean isLast);
}
