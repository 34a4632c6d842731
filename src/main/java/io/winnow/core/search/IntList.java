package io.winnow.core.search;

import java.util.Arrays;

/** Millions of ints, without a box for each. */
final class IntList {
    int[] values = new int[32];
    int size;

    void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
