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
        int last = cosines.length - 1;
        // Four rows at a time, since one would wait for memory and for each addition in turn.
        for (int i = 0; i <= last; i += 4) {
            Vector a = items.get(i).vector();
            Vector b = items.get(Math.min(last, i + 1)).vector();
            Vector c = items.get(Math.min(last, i + 2)).vector();
            Vector d = items.get(Math.min(last, i + 3)).vector();
            double[] dots = dots(direction, a, b, c, d);
            for (int row = i; row <= Math.min(last, i + 3); row++) {
                cosines[row] = dots[row - i] * items.get(row).vector().inverseLength() * dimension;
            }
        }
        return cosines;
    }

    private static double[] dots(double[] x, Vector a, Vector b, Vector c, Vector d) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int j = 0; j < x.length; j++) {
            first += a.get(j) * x[j];
            second += b.get(j) * x[j];
            third += c.get(j) * x[j];
            fourth += d.get(j) * x[j];
        }
        return new double[] {first, second, third, fourth};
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
