package io.winnow.core.kernel;

import io.winnow.core.model.Item;
import io.winnow.core.model.Vector;
import java.util.Arrays;
import java.util.List;

/** exp(-Σ ((x - y) / width)²), with a width for each coordinate. Differences come first, so large values are safe. */
public final class RbfKernel implements Kernel {
    // Long columns are worked in stretches that stay in the first-level cache.
    private static final int STRETCH = 1024;

    private final double[] inverseWidths;

    public RbfKernel(double[] widths) {
        inverseWidths = Arrays.stream(widths).map(width -> 1 / width).toArray();
    }

    @Override
    public boolean isBlank(Item item) {
        return false;
    }

    @Override
    public double between(Item a, Item b) {
        return Loops.exp(exponent(a, b));
    }

    /** The nearest item has 1, however far off the pivot lies. */
    @Override
    public double[] likenessTo(Item pivot, List<Item> items) {
        double[] exponents =
                items.stream().mapToDouble(item -> exponent(pivot, item)).toArray();
        double nearest =
                Math.max(-Double.MAX_VALUE, Arrays.stream(exponents).max().orElse(0));
        return Arrays.stream(exponents).map(each -> Loops.exp(each - nearest)).toArray();
    }

    private double exponent(Item a, Item b) {
        Vector x = a.vector();
        Vector y = b.vector();
        double exponent = 0;
        for (int j = 0; j < inverseWidths.length; j++) {
            double gap = (x.get(j) - y.get(j)) * inverseWidths[j];
            exponent -= gap * gap;
        }
        return exponent;
    }

    @Override
    public Columns over(List<Item> items, Scratch scratch) {
        double[][] coordinates = Vectors.transpose(items, inverseWidths.length, scratch);
        int size = items.size();
        return new Columns() {
            @Override
            public void similarity(Item pivot, double[] out) {
                closeness(pivot, out);
                Loops.exp(out, 0, size);
            }

            @Override
            public void closeness(Item pivot, double[] out) {
                double[] centre = pivot.vector().toArray();
                Arrays.fill(out, 0, size, 0);
                for (int from = 0; from < size; from += STRETCH) {
                    Loops.subtractSquaredGaps(
                            out, coordinates, centre, inverseWidths, from, Math.min(size, from + STRETCH));
                }
            }

            @Override
            public double unrelated() {
                return Double.NEGATIVE_INFINITY;
            }
        };
    }
}
