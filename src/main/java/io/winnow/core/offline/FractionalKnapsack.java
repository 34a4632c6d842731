package io.winnow.core.offline;

import io.winnow.core.constraint.Budget;
import io.winnow.core.model.SavedState;
import io.winnow.core.saved.Saved;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The most that single values add up to within a budget, if the last item may be taken in part. Only the densest
 * items, up to the one that fills the budget, can matter, also once two knapsacks are joined.
 */
final class FractionalKnapsack {
    // A cheaper item counts as free. That can only raise the bound, and keeps the list short.
    private static final double LEAST_PART = 0.0009;

    private static final int SLACK = 16;

    private final Budget budget;
    private List<Entry> entries = new ArrayList<>();
    private double free;
    private int trimAt = SLACK;
    private double leastDensity;

    /** An item's value, and the part of the budget that it takes. The densest comes first. */
    private record Entry(double value, double part, double density) implements Comparable<Entry> {
        @Override
        public int compareTo(Entry other) {
            return density != other.density ? Double.compare(other.density, density) : Double.compare(other.part, part);
        }
    }

    FractionalKnapsack(Budget budget) {
        this.budget = budget;
    }

    void addAtCost(double value, double cost) {
        add(value, budget.counted(cost) / budget.max());
    }

    void addAll(FractionalKnapsack other) {
        free += other.free;
        other.entries.forEach(entry -> add(entry.value, entry.part));
    }

    private void add(double value, double part) {
        if (part < LEAST_PART) {
            free += value;
        } else if (value > 0 && value / part >= leastDensity) {
            entries.add(new Entry(value, part, value / part));
            if (entries.size() > trimAt) {
                List<Entry> kept = densest();
                leastDensity = kept.size() < entries.size() ? kept.get(kept.size() - 1).density : leastDensity;
                entries = kept;
                trimAt = 2 * kept.size() + SLACK;
            }
        }
    }

    private List<Entry> densest() {
        List<Entry> sorted = new ArrayList<>(entries);
        Collections.sort(sorted);
        int count = 0;
        for (double filled = 0; count < sorted.size() && filled < 1; count++) {
            filled += sorted.get(count).part;
        }
        sorted.subList(count, sorted.size()).clear();
        return sorted;
    }

    double bound() {
        double sum = free;
        double left = 1;
        for (Entry entry : densest()) {
            sum += entry.value * Math.min(1, Math.max(0, left) / entry.part);
            left -= entry.part;
        }
        return sum;
    }

    SavedState save() {
        List<Long> numbers = new ArrayList<>(List.of(Double.doubleToLongBits(free)));
        for (Entry entry : densest()) {
            Collections.addAll(numbers, Double.doubleToLongBits(entry.value), Double.doubleToLongBits(entry.part));
        }
        return new SavedState(numbers, List.of(), List.of());
    }

    void restore(SavedState state) {
        free = Saved.amount(state, 0);
        for (int i = 1; i < state.numbers().size(); i += 2) {
            add(Saved.amount(state, i), Saved.amount(state, i + 1));
        }
    }
}
