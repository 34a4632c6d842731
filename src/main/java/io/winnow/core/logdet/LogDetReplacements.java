package io.winnow.core.logdet;

import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.Loops;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Gains;
import io.winnow.core.objective.Replacements;
import io.winnow.core.objective.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Swaps under log-det, at one pass over the members' kernel columns for each member tried.
 *
 * <p>With D the roots of the members' strengths, B = (I + DKD)⁻¹ and v = B·D·k(x), taking member i out raises the
 * variance at x by v[i]² / B[i][i]. A swap changes B by two terms of rank one.
 */
final class LogDetReplacements implements Replacements {
    // Rounding must not make a member seem worse than its equal.
    private static final double MARGIN = 1 + 1e-6;

    private final LogDetPool pool;
    private final List<Item> members;
    private final double[] roots;
    private final double[][] columns;
    private final DMatrixRMaj inverse;
    private final double[] variances;
    private final double[] explained;
    private final double[] products;

    LogDetReplacements(LogDetPool pool, LogDet logDet, Kernel kernel, Selection set) {
        this.pool = pool;
        members = set.items();
        variances = pool.variancesGiven(set);
        explained = pool.workspace(LogDetPool.STRENGTHS);
        products = pool.workspace(LogDetPool.PRODUCTS);
        roots = members.stream().mapToDouble(logDet::strength).map(Math::sqrt).toArray();
        columns = members.stream().map(pool::similarity).toArray(double[][]::new);
        inverse = new DMatrixRMaj(roots.length, roots.length);
        for (int i = 0; i < roots.length; i++) {
            inverse.set(i, i, 1 + roots[i] * roots[i]);
            for (int j = 0; j < i; j++) {
                double entry = roots[i] * roots[j] * kernel.between(members.get(i), members.get(j));
                inverse.set(i, j, entry);
                inverse.set(j, i, entry);
            }
        }
        // Should this fail, the swaps are poor ones, and their caller keeps the set that it had.
        CommonOps_DDRM.invertSPD(inverse, inverse);
    }

    @Override
    public int best(int position, Predicate<Item> allowed) {
        pool.objective().count(pool.size());
        explain(position);
        double residual = 1 / inverse.get(position, position);
        Loops.weighWithSquares(products, pool.strengths(), variances, explained, residual, pool.size());
        double bestProduct = (residual - 1) * MARGIN;
        int best = Gains.NONE;
        for (int i = lastAbove(bestProduct, pool.size()); i >= 0; i = lastAbove(bestProduct, i)) {
            if (canReplace(position, pool.items().get(i), allowed)) {
                bestProduct = products[i];
                best = i;
            }
        }
        return best;
    }

    // A loop of its own, since one with a call in it is not unrolled.
    private int lastAbove(double bar, int end) {
        for (int i = end - 1; i >= 0; i--) {
            if (products[i] > bar) {
                return i;
            }
        }
        return Gains.NONE;
    }

    private boolean canReplace(int position, Item candidate, Predicate<Item> allowed) {
        for (int j = 0; j < roots.length; j++) {
            if (j != position && members.get(j).content().equals(candidate.content())) {
                return false;
            }
        }
        return allowed.test(candidate);
    }

    @Override
    public void replace(int position, int index) {
        double residual = 1 / inverse.get(position, position);
        Loops.addSquares(variances, explained, residual, 0, pool.size());
        addOuterProduct(CommonOps_DDRM.extractRow(inverse, position, null).data, -residual);

        double strength = pool.strengths()[index];
        members.set(position, pool.items().get(index));
        roots[position] = Math.sqrt(strength);
        columns[position] = pool.similarity(members.get(position));
        double[] direction = new double[roots.length];
        for (int i = 0; i < roots.length; i++) {
            for (int j = 0; j < roots.length; j++) {
                direction[i] += j == position ? 0 : inverse.get(i, j) * roots[j] * roots[position] * columns[j][index];
            }
        }
        direction[position] = -1;
        residual = 1 + strength * Math.max(0, variances[index]);
        addOuterProduct(direction, 1 / residual);
        explain(position);
        Loops.addSquares(variances, explained, -residual, 0, pool.size());
    }

    /** Finds v[position] for every candidate. */
    private void explain(int position) {
        double[] factors = new double[roots.length];
        for (int j = 0; j < roots.length; j++) {
            factors[j] = -inverse.get(position, j) * roots[j];
        }
        Arrays.fill(explained, 0, pool.size(), 0);
        Loops.subtractMultiples(explained, columns, factors, 0, roots.length, 0, pool.size());
    }

    private void addOuterProduct(double[] vector, double factor) {
        for (int i = 0; i < roots.length; i++) {
            for (int j = 0; j < roots.length; j++) {
                inverse.data[i * roots.length + j] += vector[i] * vector[j] * factor;
            }
        }
    }
}
