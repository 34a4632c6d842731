package io.winnow.core.logdet;

import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.objective.Selection;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A set under log-det: the Cholesky factor of the set before it, grown by one row. Many sets are only ever asked for
 * their value, so a row is worked out when it is first needed.
 */
final class Factor extends Selection {
    private final LogDet logDet;
    private Solver.@Nullable Row row;

    Factor(LogDet logDet) {
        super(logDet);
        this.logDet = logDet;
    }

    /** For a caller that knows the gain. */
    Factor(Factor before, Item item, double gain) {
        super(before, item, gain);
        this.logDet = before.logDet;
    }

    @Override
    public Selection plus(Item item) {
        Factor grown = new Factor(this, item, computeGain(item));
        grown.row = rowFor(item);
        return grown;
    }

    @Override
    protected double computeGain(Item item) {
        return LogDet.gainOf(strength(item) * logDet.solver.variance(lastRow(), item, 0));
    }

    @Override
    protected boolean reaches(Item item, double bar) {
        double strength = logDet.strength(item);
        if (strength < bar) {
            return false;
        }
        // A little under the exact limit, so that rounding cannot make the early stop change the verdict.
        double variance = logDet.solver.variance(lastRow(), item, 0.999 * bar / strength);
        return strength * variance >= bar && strength(item) * variance >= bar;
    }

    /** The item's strength beyond that of its heaviest copy in this set. */
    double strength(Item item) {
        Content content = item.content();
        int hash = content.hashCode();
        double held = 0;
        for (Solver.Row member = lastRow(); member != null; member = member.before) {
            if (member.point.hash == hash && member.point.item.content().equals(content)) {
                held = Math.max(held, logDet.strength(member.point.item));
            }
        }
        return Math.max(0, logDet.strength(item) - held);
    }

    /** One of the factor's rows, from 0. */
    Solver.Row row(int number) {
        Solver.Row found = Objects.requireNonNull(lastRow());
        while (found.entries.length > number) {
            found = Objects.requireNonNull(found.before);
        }
        return found;
    }

    private Solver.@Nullable Row lastRow() {
        if (row == null && size() > 0) {
            workOutRows();
        }
        return row;
    }

    private void workOutRows() {
        Deque<Factor> waiting = new ArrayDeque<>();
        for (Factor set = this; set.row == null && set.size() > 0; set = (Factor) set.before()) {
            waiting.push(set);
        }
        for (Factor set : waiting) {
            set.row = ((Factor) set.before()).rowFor(set.last());
        }
    }

    private Solver.Row rowFor(Item item) {
        double strength = strength(item);
        double variance = logDet.solver.variance(row, item, 0);
        return logDet.solver.grow(row, LogDet.scaleOfRow(strength, variance));
    }
}
