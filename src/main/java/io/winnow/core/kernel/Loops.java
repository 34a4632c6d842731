package io.winnow.core.kernel;

/**
 * The inner loops of all block work. Each runs across items, at one index into every array, and is short: that is
 * what the JIT needs to vectorise it. None reorders a sum, so the results are the same bits on every machine.
 */
public final class Loops {
    private static final double FLOOR = -64;
    private static final double SHRINK = 1.0 / 256;

    private Loops() {}

    /** {@code target -= ((column - centre) * factor)²}. */
    public static void subtractSquaredGap(
            double[] target, double[] column, double centre, double factor, int from, int to) {
        for (int i = from; i < to; i++) {
            double gap = (column[i] - centre) * factor;
            target[i] -= gap * gap;
        }
    }

    /** {@code target += column * factor}. */
    public static void addMultiple(double[] target, double[] column, double factor, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += column[i] * factor;
        }
    }

    /** {@link #subtractSquaredGap} for each column in turn. Four share a loop, which saves most loads and stores. */
    public static void subtractSquaredGaps(
            double[] target, double[][] columns, double[] centres, double[] factors, int from, int to) {
        int j = 0;
        for (; j + 2 <= columns.length; j += 4) {
            subtractFourSquaredGaps(target, columns, centres, factors, j, from, to);
        }
        if (j < columns.length) {
            subtractSquaredGap(target, columns[j], centres[j], factors[j], from, to);
        }
    }

    /** A column past the last is stood in for by one that adds exactly 0. */
    private static void subtractFourSquaredGaps(
            double[] target, double[][] columns, double[] centres, double[] factors, int j, int from, int to) {
        boolean hasThird = j + 2 < columns.length;
        boolean hasFourth = j + 3 < columns.length;
        double[] a = columns[j];
        double[] b = columns[j + 1];
        double[] c = hasThird ? columns[j + 2] : a;
        double[] d = hasFourth ? columns[j + 3] : a;
        double centreA = centres[j];
        double centreB = centres[j + 1];
        double centreC = hasThird ? centres[j + 2] : 0;
        double centreD = hasFourth ? centres[j + 3] : 0;
        double factorA = factors[j];
        double factorB = factors[j + 1];
        double factorC = hasThird ? factors[j + 2] : 0;
        double factorD = hasFourth ? factors[j + 3] : 0;
        for (int i = from; i < to; i++) {
            double gapA = (a[i] - centreA) * factorA;
            double gapB = (b[i] - centreB) * factorB;
            double gapC = (c[i] - centreC) * factorC;
            double gapD = (d[i] - centreD) * factorD;
            target[i] = target[i] - gapA * gapA - gapB * gapB - gapC * gapC - gapD * gapD;
        }
    }

    /**
     * {@code target -= columns[j] * factors[j]} for each j from {@code first} to before {@code end}, four to a loop.
     */
    public static void subtractMultiples(
            double[] target, double[][] columns, double[] factors, int first, int end, int from, int to) {
        int j = first;
        for (; j + 2 <= end; j += 4) {
            subtractFourMultiples(target, columns, factors, j, end, from, to);
        }
        if (j < end) {
            addMultiple(target, columns[j], -factors[j], from, to);
        }
    }

    private static void subtractFourMultiples(
            double[] target, double[][] columns, double[] factors, int j, int end, int from, int to) {
        double[] a = columns[j];
        double[] b = columns[j + 1];
        double[] c = j + 2 < end ? columns[j + 2] : a;
        double[] d = j + 3 < end ? columns[j + 3] : a;
        double factorA = factors[j];
        double factorB = factors[j + 1];
        double factorC = j + 2 < end ? factors[j + 2] : 0;
        double factorD = j + 3 < end ? factors[j + 3] : 0;
        for (int i = from; i < to; i++) {
            target[i] = target[i] - a[i] * factorA - b[i] * factorB - c[i] * factorC - d[i] * factorD;
        }
    }

    /** {@code target = weights * (base + column² * factor)}. */
    public static void weighWithSquares(
            double[] target, double[] weights, double[] base, double[] column, double factor, int to) {
        for (int i = 0; i < to; i++) {
            target[i] = weights[i] * (base[i] + column[i] * column[i] * factor);
        }
    }

    /** {@code target += column² * factor}. */
    public static void addSquares(double[] target, double[] column, double factor, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] += column[i] * column[i] * factor;
        }
    }

    /** {@code row *= factor}, then {@code variance -= row²}: the end of a Cholesky step. */
    public static void finishRow(double[] row, double[] variance, double factor, int from, int to) {
        for (int i = from; i < to; i++) {
            double entry = row[i] * factor;
            row[i] = entry;
            variance[i] -= entry * entry;
        }
    }

    /** Applies {@link #exp(double)} in place. As one loop it would be too long for the JIT to unroll. */
    public static void exp(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            values[i] = shrink(values[i]);
        }
        for (int i = from; i < to; i++) {
            values[i] = series(values[i]);
        }
        for (int i = from; i < to; i++) {
            values[i] = power256(values[i]);
        }
    }

    /**
     * e^x for x ≤ 0, within 1e-13. {@link Math#exp} is not vectorised and may differ between machines, where one bit
     * can turn a tie.
     */
    public static double exp(double x) {
        return power256(series(shrink(x)));
    }

    private static double shrink(double x) {
        return Math.max(x, FLOOR) * SHRINK;
    }

    private static double series(double x) {
        double tail = 1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040 + x * (1.0 / 40320)));
        return 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * tail))));
    }

    private static double power256(double x) {
        double fourth = (x * x) * (x * x);
        double sixteenth = (fourth * fourth) * (fourth * fourth);
        double sixtyFourth = (sixteenth * sixteenth) * (sixteenth * sixteenth);
        return (sixtyFourth * sixtyFourth) * (sixtyFourth * sixtyFourth);
    }
}
