package io.winnow.core.engine;

import io.winnow.core.kernel.Nearest;
import io.winnow.core.model.Item;
import io.winnow.core.model.Score;
import io.winnow.core.objective.Selection;
import java.util.ArrayList;
import java.util.List;

/** Tells how new items are against a summary's picks. */
public final class Scoring {
    // Bounds the working space, however many items are scored.
    private static final int AT_ONCE = 1024;

    private Scoring() {}

    public static List<Score> score(Engine engine, List<Item> picks, List<Item> sample, List<Item> items) {
        return engine.withObjective(sample, objective -> {
            Selection set = objective.select(picks);
            List<Score> scores = new ArrayList<>(items.size());
            for (int from = 0; from < items.size(); from += AT_ONCE) {
                List<Item> part = items.subList(from, Math.min(items.size(), from + AT_ONCE));
                Nearest nearest = picks.isEmpty() ? null : new Nearest(engine.kernel(), picks, part);
                for (int i = 0; i < part.size(); i++) {
                    Long seq = nearest == null
                            ? null
                            : picks.get(nearest.pickOf(i)).seq();
                    scores.add(new Score(set.gain(part.get(i)), seq));
                }
            }
            return scores;
        });
    }
}
