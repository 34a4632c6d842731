package io.winnow.cli.compare.trial;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.Progress;
import io.winnow.core.Algorithm;
import io.winnow.core.Resolved;
import io.winnow.core.Summarizer;
import io.winnow.core.model.InvalidItemException;
import io.winnow.view.Printable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * All that was measured on one stream.
 *
 * @param data what the stream holds, in words
 * @param settings what all trials share, in words
 */
public record Comparison(String name, String data, String settings, List<Result> results) {
    /** Runs the trials one after another, so that none disturbs another's time. */
    public static Comparison run(Dataset dataset, TrialOptions options, int queries, Progress progress) {
        List<Trial> trials = options.trials(dataset.items().size());
        Resolved resolved = resolve(dataset, options);
        Map<Trial, Run> runs = new LinkedHashMap<>();
        for (Trial trial : trials) {
            Summarizer summarizer = options.summarizer(options.settings(trial));
            String status = trial.label() + ", " + trial.setting();
            Run run = Run.of(
                    trial,
                    summarizer,
                    dataset.items(),
                    queries,
                    done -> progress.show((runs.size() + done) / trials.size(), status));
            runs.put(trial, run);
        }
        List<Result> results = runs.values().stream()
                .map(run -> new Result(
                        run,
                        Objects.requireNonNull(runs.get(run.trial().with(Algorithm.GREEDY))),
                        runs.get(run.trial().with(Algorithm.SIEVE_STREAM)),
                        runs.get(run.trial().with(Algorithm.RANDOM))))
                .toList();
        return new Comparison(
                dataset.name(),
                describe(dataset),
                options.describe(Objects.requireNonNull(resolved.objective()), resolved.kernel()),
                results);
    }

    /** The results in groups that share a k and a W. */
    public Collection<List<Result>> bySetting() {
        return group(results, result -> result.trial().setting()).values();
    }

    /** Reasons to doubt that the settings suit the data. Every algorithm would give the same, so Greedy speaks. */
    public List<String> warnings() {
        return results.stream()
                .flatMap(result -> result.greedy().warnings().stream().limit(1))
                .distinct()
                .toList();
    }

    /** Groups in the order of their first members. */
    public static <K> Map<K, List<Result>> group(List<Result> results, Function<Result, K> key) {
        return results.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static Resolved resolve(Dataset dataset, TrialOptions options) {
        Summarizer summarizer = options.summarizer(options.smallest());
        try {
            summarizer.add(dataset.items().subList(0, 1));
        } catch (InvalidItemException e) {
            throw new Failure(
                    dataset.name() + ": " + String.valueOf(e.getMessage()).replace("budget.field", "--cost"));
        }
        return Objects.requireNonNull(summarizer.resolved());
    }

    private static String describe(Dataset dataset) {
        int size = dataset.items().size();
        String items = switch (dataset.kind()) {
            case VECTOR ->
                Printable.count(size, "vector") + " of dimension "
                        + dataset.items().get(0).vector().dimension();
            case TOKENS -> Printable.count(size, "token set");
            case TEXT -> Printable.count(size, "text");
        };
        return dataset.history().stream().map(step -> "; " + step).collect(Collectors.joining("", items, ""));
    }
}
