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
    public double[] likenessTo(Item pivot, List<Item> items) {
        double[] direction = pivot.vector().toArray();
        // Short enough that no sum can overflow.
        double shrink = pivot.vector().inverseLength();
        Arrays.setAll(direction, j -> direction[j] * shrink / dimension);
        double[] cosines = new double[items.size()];
        for (int i = 0; i < cosines.length; i++) {
            Vector x = items.get(i).vector();
            cosines[i] = dot(x, direction) * x.inverseLength() * dimension;
        }
        return cosines;
    }

    /** Four sums, since one would wait for each addition in turn. */
    private static double dot(Vector x, double[] y) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int j = 0;
        for (; j + 3 < y.length; j += 4) {
            first += x.get(j) * y[j];
            second += x.get(j + 1) * y[j + 1];
            third += x.get(j + 2) * y[j + 2];
            fourth += x.get(j + 3) * y[j + 3];
        }
        for (; j < y.length; j++) {
            first += x.get(j) * y[j];
        }
        return first + second + third + fourth;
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
