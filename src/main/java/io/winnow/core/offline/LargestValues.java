package io.winnow.core.offline;

import java.util.Arrays;

/** The k largest positive numbers of those added. It is a heap, since most numbers are turned away at its top. */
public final class LargestValues {
    private static final int FIRST_CAPACITY = 32;

    private final int k;
    // The least comes first.
    private double[] heap;
    private int size;
    private double bar;

    public LargestValues(int k) {
        this.k = k;
        heap = new double[Math.min(k, FIRST_CAPACITY)];
    }

    /** The least of the k, or 0 while there are fewer. */
    public double least() {
        return bar;
    }

    public void add(double value) {
        if (value > bar) {
            if (size < k) {
                append(value);
            } else {
                replaceLeast(value);
            }
            bar = size < k ? 0 : heap[0];
        }
    }

    void addAll(LargestValues other) {
        for (int i = 0; i < other.size; i++) {
            add(other.heap[i]);
        }
    }

    private void append(double value) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, Math.min(k, 4 * size));
        }
        int place = size++;
        for (; place > 0 && heap[(place - 1) / 2] > value; place = (place - 1) / 2) {
            heap[place] = heap[(place - 1) / 2];
        }
        heap[place] = value;
    }

    private void replaceLeast(double value) {
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            child += child + 1 < size && heap[child + 1] < heap[child] ? 1 : 0;
            if (heap[child] >= value) {
                break;
            }
            heap[place] = heap[child];
            place = child;
        }
        heap[place] = value;
    }

    double[] ascending() {
        double[] values = Arrays.copyOf(heap, size);
        Arrays.sort(values);
        return values;
    }

    /** The same bits in whatever order the numbers came. */
    double sum() {
        double sum = 0;
        for (double value : ascending()) {
            sum += value;
        }
        return sum;
    }
}
