package io.winnow.core.window;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.objective.Pool;
import io.winnow.core.offline.Ceiling;
import io.winnow.core.offline.Offline;
import io.winnow.core.offline.Problem;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.ItemQueue;
import io.winnow.core.stream.Sieve;
import java.util.List;
import java.util.function.Function;

/** The paper's two baselines, which cannot slide: the whole window is stored, and solved anew for each query. */
public final class StoredWindow implements WindowAlgorithm {
    private final ItemQueue items = new ItemQueue();
    private final Window window;
    private final Function<List<Item>, Answer> solver;

    private StoredWindow(Window window, Function<List<Item>, Answer> solver) {
        this.window = window;
        this.solver = solver;
    }

    public static StoredWindow greedy(Problem problem, Window window) {
        return new StoredWindow(window, items -> {
            try (Pool pool = problem.pool(items)) {
                Ceiling ceiling = new Ceiling(problem.constraint()).include(pool, 0);
                return new Answer(Offline.solve(problem, pool).items(), Offline.ratio(problem), ceiling, 0);
            }
        });
    }

    public static StoredWindow sieveStream(Problem problem, Window window, double epsilon) {
        double ratio = Sieve.base(problem, epsilon).ratio();
        return new StoredWindow(window, items -> {
            Sieve.Outcome outcome = Sieve.over(problem, epsilon, items);
            return new Answer(outcome.best().items(), ratio, null, outcome.mostItemsHeld());
        });
    }

    @Override
    public void add(Item item) {
        items.add(item);
        items.expire(Horizon.at(window, item));
    }

    @Override
    public Answer answer(Horizon horizon) {
        return solver.apply(items.within(horizon));
    }

    @Override
    public int itemsHeld() {
        return items.size();
    }

    @Override
    public SavedState save() {
        return items.save();
    }

    @Override
    public void restore(SavedState state) {
        items.restore(state);
    }
}
