package io.winnow.core.window;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.PrioritySample;
import io.winnow.core.sample.SeededDraws;

/** The paper's Random: k items drawn uniformly from the window by a {@link PrioritySample}. It computes no gains. */
public final class RandomSample implements WindowAlgorithm {
    private final PrioritySample sample;

    public RandomSample(int k, Window window, long seed) {
        sample = new PrioritySample(k, window, new SeededDraws(seed, SeededDraws.Use.ALGORITHM));
    }

    @Override
    public void add(Item item) {
        sample.add(item);
    }

    @Override
    public Answer answer(Horizon horizon) {
        return Answer.unproven(sample.sample(horizon));
    }

    @Override
    public SavedState save() {
        return sample.save();
    }

    @Override
    public void restore(SavedState state) {
        sample.restore(state);
    }
}
