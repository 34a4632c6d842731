package io.winnow.core.kernel;

import io.winnow.core.model.Item;
import io.winnow.core.model.Vector;
import java.util.Arrays;
import java.util.List;

/** The cosine of the angle between two vectors. */
public final class VectorCosine implements Kernel {
    private final int dimension;

    public VectorCosine(int dimension) {
        this.dimension = dimension;
    }

    @Override
    public boolean isBlank(Item item) {
        return item.vector().inverseLength() == 0;
    }

    @Override
    public double between(Item a, Item b) {
        Vector x = a.vector();
        Vector y = b.vector();
        double shrinkX = x.inverseLength();
        double shrinkY = y.inverseLength();
        double sum = 0;
        for (int j = 0; j < dimension; j++) {
            sum += (x.get(j) * shrinkX) * (y.get(j) * shrinkY);
        }
        return sum;
    }

    @Override
    public Columns over(List<Item> items, Scratch scratch) {
        int size = items.size();
        double[] shrink = scratch.take();
        for (int i = 0; i < size; i++) {
            shrink[i] = items.get(i).vector().inverseLength();
        }
        double[][] coordinates = Vectors.transpose(items, dimension, scratch);
        for (double[] column : coordinates) {
            for (int i = 0; i < size; i++) {
                column[i] *= shrink[i];
            }
        }
        return (pivot, out) -> {
            double[] opposite = pivot.vector().toArray();
            double shrinkPivot = pivot.vector().inverseLength();
            Arrays.setAll(opposite, j -> -opposite[j] * shrinkPivot);
            Arrays.fill(out, 0, size, 0);
            Loops.subtractMultiples(out, coordinates, opposite, 0, dimension, 0, size);
        };
    }
}
