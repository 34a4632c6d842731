package io.winnow.core.objective;

import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.Scratch;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Facility location: the mean, over a fixed population, of each item's highest similarity to a pick. */
public final class Exemplar extends Objective {
    private final Map<Content, double[]> similarities = new HashMap<>();
    private final Kernel.Columns columns;
    private final int population;

    /** The objective lasts as long as the scratch space does. */
    public Exemplar(Kernel kernel, List<Item> population, Scratch scratch) {
        this.columns = kernel.over(population, scratch);
        this.population = population.size();
    }

    @Override
    public Selection empty() {
        return new Served(this);
    }

    /** To each item of the population. The array may be shared. */
    public double[] similarity(Item item) {
        double[] column = similarities.get(item.content());
        if (column == null) {
            column = new double[population];
            columns.similarity(item, column);
            // Enough for every candidate of a query, while scoring any number of items takes no more.
            if (similarities.size() < population) {
                similarities.put(item.content(), column);
            }
        }
        return column;
    }

    private final class Served extends Selection {
        private final double[] best;

        Served(Objective objective) {
            super(objective);
            best = new double[population];
        }

        Served(Served before, Item item) {
            super(before, item, before.computeGain(item));
            double[] column = similarity(item);
            best = new double[population];
            Arrays.setAll(best, i -> Math.max(before.best[i], column[i]));
        }

        @Override
        public Selection plus(Item item) {
            return new Served(this, item);
        }

        @Override
        protected double computeGain(Item item) {
            double[] column = similarity(item);
            // Four sums, since one would wait for each addition in turn.
            double first = 0;
            double second = 0;
            double third = 0;
            double fourth = 0;
            int i = 0;
            for (; i + 3 < population; i += 4) {
                first += twiceRise(column, i);
                second += twiceRise(column, i + 1);
                third += twiceRise(column, i + 2);
                fourth += twiceRise(column, i + 3);
            }
            for (; i < population; i++) {
                first += twiceRise(column, i);
            }
            return (first + second + third + fourth) / (2.0 * Math.max(1, population));
        }

        private double twiceRise(double[] column, int i) {
            double rise = column[i] - best[i];
            return rise + Math.abs(rise);
        }
    }
}
