package io.winnow.input.schema;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Place;

/**
 * The most that a body may hold.
 *
 * @param bodyBytes the size of a body, after decompression
 * @param itemBytes the size of one item, line or row
 * @param dimension the numbers in a vector
 * @param jsonDepth how deeply JSON nests
 */
public record InputLimits(int bodyBytes, int itemBytes, int dimension, int jsonDepth) {

    /** 64 MiB, 1 MiB, 8,192 and 64. */
    public static final InputLimits DEFAULT = new InputLimits(64 << 20, 1 << 20, 8192, 64);

    public InputLimits {
        if (bodyBytes < 1 || itemBytes < 1 || dimension < 1 || jsonDepth < 1) {
            throw new IllegalArgumentException("every input limit must be at least 1");
        }
    }

    /** The most fields in a record: a full vector's, and plenty besides. */
    public int fields() {
        return (int) Math.min(Integer.MAX_VALUE, dimension + 8192L);
    }

    public InputException itemTooLarge() {
        return new InputException(Code.LIMIT_EXCEEDED, "the item is over the item limit of " + itemBytes + " bytes");
    }

    public InputException tooDeep() {
        return new InputException(Code.LIMIT_EXCEEDED, "the JSON nests deeper than the depth limit of " + jsonDepth);
    }

    public InputException tooManyFields() {
        return new InputException(
                Code.LIMIT_EXCEEDED, "the item has over " + fields() + " fields; the dimension limit is " + dimension);
    }

    public void requireDimension(String field, int size) {
        if (size > dimension) {
            throw new InputException(
                    Code.LIMIT_EXCEEDED,
                    Place.NOWHERE,
                    field,
                    "the vector has " + size + " numbers; the dimension limit is " + dimension);
        }
    }
}
