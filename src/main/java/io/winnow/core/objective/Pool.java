package io.winnow.core.objective;

import io.winnow.core.kernel.Scratch;
import io.winnow.core.model.Item;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Candidates, oldest first, prepared for many gains. It serves one {@link Gains} or {@link Replacements} at a time:
 * asking for another ends the one before.
 */
public class Pool implements AutoCloseable {
    protected final Scratch scratch;
    private final Objective objective;
    private final List<Item> items;
    private final double[] singles;

    protected Pool(Objective objective, List<Item> items) {
        this.objective = objective;
        this.items = items;
        scratch = Scratch.borrow(items.size());
        singles = scratch.take();
        for (int i = 0; i < items.size(); i++) {
            singles[i] = objective.valueOf(items.get(i));
        }
    }

    public Gains gainsOver(Selection set) {
        return new LazyGains(this, set);
    }

    /** The set must hold no copies. */
    public Replacements replacementsIn(Selection set) {
        return new PlainReplacements(this, set);
    }

    public final Objective objective() {
        return objective;
    }

    public final List<Item> items() {
        return items;
    }

    public final int size() {
        return items.size();
    }

    /** A candidate's value alone, which bounds its gain over any set. */
    public final double single(int index) {
        return singles[index];
    }

    /** A number for each candidate. */
    public final double[] measure(ToDoubleFunction<Item> measure) {
        double[] numbers = new double[size()];
        Arrays.setAll(numbers, i -> measure.applyAsDouble(items.get(i)));
        return numbers;
    }

    /** The index of the first candidate with at least this seq, or the size. */
    public final int indexFrom(long seq) {
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (items.get(middle).seq() >= seq) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    @Override
    public void close() {
        scratch.close();
    }
}
