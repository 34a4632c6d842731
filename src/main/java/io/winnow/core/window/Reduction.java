package io.winnow.core.window;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Mark;
import io.winnow.core.stream.Base;
import java.util.ArrayList;
import java.util.List;

/**
 * SW-RD, Algorithm 1 of Chen, Nguyen and Zhang, <cite>Submodular Maximization over Sliding Windows</cite> (2016): any
 * insertion-only algorithm, as a black box, made to serve a sliding window.
 *
 * <p>It keeps O(log(M) / ε) instances, M being the ratio of the largest value to the smallest, and pays for all of
 * them on every item. {@link Base#windowRatio} gives its guarantee.
 *
 * <p>Departures from the paper: M need not be known; the window may be a span of time; and any suffix of the window can
 * be asked for, since the proof holds for each.
 */
public final class Reduction implements WindowAlgorithm {
    private final List<Instance> instances = new ArrayList<>();
    private final Base base;
    private final Window window;
    private final double epsilon;

    public Reduction(Base base, Window window, double epsilon) {
        this.base = base;
        this.window = window;
        this.epsilon = epsilon;
    }

    @Override
    public void add(Item item) {
        instances.add(new Instance(Mark.of(item), base.start())); // line 2
        Horizon horizon = Horizon.at(window, item);
        instances.removeIf(instance -> !horizon.admits(instance.start())); // line 3
        instances.forEach(instance -> instance.run().offer(item)); // line 4
        prune(instances, epsilon); // lines 5 to 13
    }

    /** Between each instance and the newest that is within 1 + ε of it, removes all others. */
    static void prune(List<Instance> instances, double epsilon) {
        for (int j = 0; j < instances.size() - 1; j++) {
            int x = instances.size() - 1;
            while (x > j
                    && (1 + epsilon) * instances.get(x).value()
                            < instances.get(j).value()) {
                x--;
            }
            if (x > j + 1) {
                instances.subList(j + 1, x).clear();
            }
        }
    }

    @Override
    public Answer answer(Horizon horizon) {
        List<Item> items = Instance.oldestIn(instances, horizon) // line 14
                .map(instance -> instance.run().best().items())
                .orElse(List.of());
        return Answer.proven(items, base.windowRatio(epsilon));
    }

    @Override
    public SavedState sets() {
        return save();
    }

    @Override
    public int instances() {
        return instances.size();
    }

    /** The instances' values, oldest first. */
    double[] values() {
        return instances.stream().mapToDouble(Instance::value).toArray();
    }

    @Override
    public SavedState save() {
        return Instance.save(instances);
    }

    @Override
    public void restore(SavedState state) {
        instances.addAll(Instance.restore(state, base));
    }
}
