package io.winnow.core;

import io.winnow.core.engine.Engine;
import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.Nearest;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Greedy;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Timeline;
import io.winnow.core.window.Answer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One summary of a stream's window, with what it cost.
 *
 * @param horizon with the summary's last seq, says when the summary can be used again
 */
record Query(Horizon horizon, Summary summary, long oracleCalls, int itemsHeld) {
    private static final int PAIRS = 64;
    private static final int FEWEST_PAIRS = 8;
    private static final double NEARLY_ALL = 0.95;
    private static final double NEGLIGIBLE = 1e-6;

    static Query run(Settings settings, StreamState stream, Timeline.Start start) {
        Horizon horizon = start.horizon();
        List<Item> sample = stream.sample.of(horizon);
        Engine engine = stream.engine();
        return engine.withObjective(sample, objective -> {
            long before = objective.calls();
            Answer answer = engine.answer(objective, horizon, sample);
            long calls = objective.calls() - before;

            Selection set = Greedy.tidy(objective, answer.items());
            boolean proven = answer.guarantee() > 0 && stream.hasSeenAllOf(horizon);
            double upperBound = Math.max(set.value(), Math.min(answer.ceiling(), set.value() / answer.guarantee()));
            long firstSeq = Stream.concat(sample.stream().limit(1), set.items().stream())
                    .mapToLong(Item::seq)
                    .reduce(start.firstSeq(), Math::min);
            Summary summary = new Summary(
                    picks(set, engine.kernel(), sample),
                    set.value(),
                    proven ? answer.guarantee() : null,
                    proven ? upperBound : null,
                    firstSeq,
                    stream.timeline.lastSeq(),
                    settings.bandwidth == null ? List.of() : doubtsAbout(settings.bandwidth, engine.kernel(), sample));
            return new Query(horizon, summary, calls, answer.itemsHeld());
        });
    }

    private static List<Summary.Pick> picks(Selection set, Kernel kernel, List<Item> sample) {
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

    /** Under a bandwidth far from the data's scale any k items tie: a useless answer that looks fine. */
    private static List<String> doubtsAbout(double bandwidth, Kernel kernel, List<Item> sample) {
        int pairs = 0;
        int unrelated = 0;
        int alike = 0;
        int half = sample.size() / 2;
        for (int i = 0; i < half; i += 1 + half / PAIRS) {
            if (!sample.get(i).content().equals(sample.get(half + i).content())) {
                double similarity = kernel.between(sample.get(i), sample.get(half + i));
                pairs++;
                unrelated += similarity < NEGLIGIBLE ? 1 : 0;
                alike += similarity > 1 - NEGLIGIBLE ? 1 : 0;
            }
        }
        if (pairs < FEWEST_PAIRS || Math.max(unrelated, alike) < NEARLY_ALL * pairs) {
            return List.of();
        }
        return List.of("With bandwidth " + bandwidth + " nearly all items look "
                + (unrelated > alike ? "unrelated" : "the same")
                + ", so almost any choice ties. Give a " + (unrelated > alike ? "larger" : "smaller")
                + " bandwidth, or none to have it fitted.");
    }
}
