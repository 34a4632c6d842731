package io.winnow.core.engine;

import io.winnow.core.constraint.Budget;
import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.Nearest;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Ceiling;
import io.winnow.core.offline.Greedy;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Timeline;
import io.winnow.core.window.Answer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One summary of a stream's window, with what it cost.
 *
 * @param horizon with the summary's last seq, says when the summary can be used again
 * @param ceiling covers the window under any kernel that could be fitted to it, if such a one is known
 */
public record Query(
        Horizon horizon, Summary summary, @Nullable Ceiling ceiling, long oracleCalls, int itemsHeld) {

    /**
     * What the stream knows of a window beside its engine.
     *
     * @param seenByEngine whether the engine has seen all of its items, which after a refit it may not have
     * @param ceiling the stream's own, if it keeps one that covers the window
     */
    public record Scope(
            Timeline.Start start,
            long lastSeq,
            List<Item> sample,
            boolean seenByEngine,
            @Nullable Ceiling ceiling) {}

    /** The bandwidth is the one in the settings, if there is one. */
    public static Query run(Engine engine, Scope scope, @Nullable Double bandwidth) {
        Horizon horizon = scope.start.horizon();
        List<Item> sample = scope.sample;
        return engine.withObjective(sample, objective -> {
            long before = objective.calls();
            Answer answer = engine.answer(objective, horizon, sample);
            long calls = objective.calls() - before;

            Selection set = Greedy.tidy(objective, answer.items());
            Ceiling enginesCeiling = scope.seenByEngine ? answer.ceiling() : null;
            Bounds bounds = Bounds.of(set.value())
                    .withRatio(scope.seenByEngine ? answer.guarantee() : 0)
                    .withCeiling(enginesCeiling)
                    .withCeiling(scope.ceiling);
            long firstSeq = sample.isEmpty()
                    ? scope.start.firstSeq()
                    : Math.min(scope.start.firstSeq(), sample.get(0).seq());
            for (Item pick : answer.items()) {
                firstSeq = Math.min(firstSeq, pick.seq());
            }
            List<String> warnings = new ArrayList<>(bounds.warnings(engine));
            if (set.size() == 0 && !sample.isEmpty() && sample.stream().noneMatch(engine.constraint()::affords)) {
                warnings.add(Budget.NOTHING_FITS);
            } else if (bandwidth != null) {
                warnings.addAll(BandwidthCheck.warnings(bandwidth, engine.kernel(), sample));
            }
            Summary summary = new Summary(
                    picks(set, engine.kernel(), sample),
                    set.value(),
                    bounds.guarantee(),
                    bounds.upperBound(),
                    firstSeq,
                    scope.lastSeq,
                    warnings);
            return new Query(
                    horizon,
                    summary,
                    scope.ceiling != null ? scope.ceiling : enginesCeiling,
                    calls,
                    answer.itemsHeld());
        });
    }

    static List<Summary.Pick> picks(Selection set, Kernel kernel, List<Item> sample) {
        List<Item> items = set.items();
        if (items.isEmpty()) {
            return List.of();
        }
        double[] gains = set.gains();
        double[] shares = new Nearest(kernel, items, sample).shares();
        return IntStream.range(0, items.size())
                .mapToObj(i -> new Summary.Pick(items.get(i), gains[i], shares[i]))
                .toList();
    }
}
