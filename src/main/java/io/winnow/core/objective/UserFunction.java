package io.winnow.core.objective;

import io.winnow.core.model.Item;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** A monotone submodular function that is known only by its gains. */
public final class UserFunction extends Objective {
    // Between these, thresholds and sums neither vanish nor overflow.
    private static final double LEAST_GAIN = 1e-250;
    private static final double LARGEST_GAIN = 1e250;

    private final ToDoubleBiFunction<List<Item>, Item> gain;

    public UserFunction(ToDoubleBiFunction<List<Item>, Item> gain) {
        this.gain = gain;
    }

    @Override
    public Selection empty() {
        return new Members();
    }

    /** The function may read any part of an item, so equal contents prove nothing. */
    @Override
    public boolean areCopies(Item a, Item b) {
        return a.seq() == b.seq();
    }

    private final class Members extends Selection {
        private @Nullable List<Item> members;

        Members() {
            super(UserFunction.this);
        }

        Members(Members before, Item item) {
            super(before, item, before.computeGain(item));
        }

        @Override
        public Selection plus(Item item) {
            Selection grown = new Members(this, item);
            // Or a chain of k sets would hold k lists.
            members = null;
            return grown;
        }

        @Override
        protected double computeGain(Item item) {
            if (members == null) {
                members = List.copyOf(items());
            }
            double found = gain.applyAsDouble(members, item);
            if (Double.isNaN(found) || found > LARGEST_GAIN) {
                throw new IllegalStateException("the objective gives item " + item.seq() + " a gain of " + found
                        + "; a gain must be a number up to 1e250");
            }
            return found < LEAST_GAIN ? 0 : found;
        }
    }
}
