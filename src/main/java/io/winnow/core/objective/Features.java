package io.winnow.core.objective;

import io.winnow.core.model.Item;
import io.winnow.core.model.Vector;
import org.jspecify.annotations.Nullable;

/**
 * The sum over columns of the square root of the set's total, for vectors with no negative number: the feature-based
 * function of Wei, Iyer and Bilmes. It favours items that are strong in columns where the set is still weak.
 */
public final class Features extends Objective {
    // So that no total overflows.
    private static final double LARGEST_NUMBER = 1e300;

    /** Why the objective cannot take this row, or null if it can. */
    public static @Nullable String faultOf(Vector row) {
        for (int j = 0; j < row.dimension(); j++) {
            if (row.get(j) < 0 || row.get(j) > LARGEST_NUMBER) {
                return "coordinate " + (j + 1) + " is " + row.get(j)
                        + ", but the features objective takes no number that is "
                        + (row.get(j) < 0 ? "negative" : "above 1e300");
            }
        }
        return null;
    }

    @Override
    public Selection empty() {
        return new Totals(this);
    }

    /** Two equal rows add up like any others. */
    @Override
    public boolean areCopies(Item a, Item b) {
        return a.seq() == b.seq();
    }

    private static final class Totals extends Selection {
        // Handed on to the next larger set, and added up again only if this one is asked again.
        private @Nullable Columns columns;

        Totals(Objective objective) {
            super(objective);
        }

        Totals(Totals before, Item item, double gain, Columns columns) {
            super(before, item, gain);
            this.columns = columns;
        }

        @Override
        public Selection plus(Item item) {
            Columns grown = columns(item.vector().dimension());
            columns = null;
            double gain = grown.gainOf(item.vector());
            grown.add(item.vector());
            return new Totals(this, item, gain, grown);
        }

        @Override
        protected double computeGain(Item item) {
            Vector row = item.vector();
            if (size() > 0) {
                return columns(row.dimension()).gainOf(row);
            }
            double gain = 0;
            for (int j = 0; j < row.dimension(); j++) {
                gain += Math.sqrt(row.get(j));
            }
            return gain;
        }

        private Columns columns(int dimension) {
            if (columns == null) {
                columns = new Columns(dimension);
                for (Item member : items()) {
                    columns.add(member.vector());
                }
            }
            return columns;
        }
    }

    private static final class Columns {
        private final double[] totals;
        private final double[] roots;

        Columns(int dimension) {
            totals = new double[dimension];
            roots = new double[dimension];
        }

        double gainOf(Vector row) {
            double gain = 0;
            for (int j = 0; j < totals.length; j++) {
                gain += Math.sqrt(totals[j] + row.get(j)) - roots[j];
            }
            return gain;
        }

        void add(Vector row) {
            for (int j = 0; j < totals.length; j++) {
                totals[j] += row.get(j);
                roots[j] = Math.sqrt(totals[j]);
            }
        }
    }
}
