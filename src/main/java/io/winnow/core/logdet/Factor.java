package io.winnow.core.logdet;

import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set under log-det: the Cholesky factor of the set before it, grown by one row. */
final class Factor extends Selection {
    // From this size on, laying the new items out by column costs less than solving for each alone.
    private static final int LARGE = 48;

    private final LogDet logDet;
    private final Solver.@Nullable Row row;

    Factor(LogDet logDet) {
        super(logDet);
        this.logDet = logDet;
        this.row = null;
    }

    private Factor(Factor before, Solver.Point point, double[] entries, double strength, double variance) {
        super(before, point.item, LogDet.gainOf(strength * variance));
        this.logDet = before.logDet;
        this.row = new Solver.Row(before.row, point, entries, LogDet.scaleOfRow(strength, variance));
    }

    @Override
    public Selection plus(Item item) {
        Solver solver = logDet.solver;
        double variance = solver.variance(row, item, 0);
        return new Factor(this, solver.point(), solver.solution(size()), strength(item), variance);
    }

    /** For a caller that has solved for the item itself. */
    Factor plus(Item item, double[] entries, double strength, double variance) {
        return new Factor(this, new Solver.Point(item), entries, strength, variance);
    }

    @Override
    public Selection plusAll(List<Item> items) {
        if (size() + items.size() < LARGE) {
            return super.plusAll(items);
        }
        try (LogDetPool pool = logDet.layOut(items)) {
            return pool.gainsOver(this).addAll();
        }
    }

    @Override
    protected double computeGain(Item item) {
        return LogDet.gainOf(strength(item) * logDet.solver.variance(row, item, 0));
    }

    @Override
    protected boolean reaches(Item item, double bar) {
        double strength = logDet.strength(item);
        if (strength < bar) {
            return false;
        }
        // A little under the exact limit, so that rounding cannot make the early stop change the verdict.
        double variance = logDet.solver.variance(row, item, 0.999 * bar / strength);
        return strength * variance >= bar && strength(item) * variance >= bar;
    }

    /** The item's strength beyond that of its heaviest copy in this set. */
    double strength(Item item) {
        Content content = item.content();
        int hash = content.hashCode();
        double held = 0;
        for (Solver.Row member = row; member != null; member = member.before) {
            if (member.point.hash == hash && member.point.item.content().equals(content)) {
                held = Math.max(held, logDet.strength(member.point.item));
            }
        }
        return Math.max(0, logDet.strength(item) - held);
    }

    /** Null for the empty set. */
    Solver.@Nullable Row lastRow() {
        return row;
    }
}
