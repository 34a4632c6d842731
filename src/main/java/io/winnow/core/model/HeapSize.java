package io.winnow.core.model;

/** Estimates of the heap that the parts of an item take. */
final class HeapSize {
    /** G1 gives whole regions to an array of half a region or more. In the heaps where that matters, this is one. */
    private static final long REGION = 1 << 20;

    private HeapSize() {}

    static long ofCharacters(String text) {
        long bytes = 2L * text.length();
        return bytes < REGION / 2 ? bytes : (bytes + REGION - 1) / REGION * REGION;
    }
}
