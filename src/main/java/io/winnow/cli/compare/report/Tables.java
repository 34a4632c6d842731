package io.winnow.cli.compare.report;

import io.winnow.cli.compare.trial.Comparison;
import io.winnow.cli.compare.trial.NumberFormats;
import io.winnow.cli.compare.trial.Result;
import io.winnow.cli.compare.trial.Run;
import io.winnow.cli.compare.trial.Trial;
import io.winnow.cli.support.TextTable;
import io.winnow.view.Printable;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** A comparison for the terminal and as CSV. The CSV holds only our names and numbers, so it needs no quoting. */
public final class Tables {
    private static final String TRIAL_KEYS = "algorithm,k,window,buffer_size";

    private Tables() {}

    public static void print(Comparison comparison, PrintWriter out) {
        out.println(Printable.of("Data:     " + comparison.name() + ": " + comparison.data()));
        out.println("Settings: " + comparison.settings());
        TextTable table = new TextTable(row(List.of("k", "W", "algorithm"), Measure::heading), 2);
        for (List<Result> group : comparison.bySetting()) {
            table.add(List.of());
            for (Result result : group) {
                Trial trial = result.trial();
                List<String> start =
                        List.of(Printable.count(trial.k()), Printable.count(trial.window()), trial.label());
                table.add(row(start, measure -> measure.shown(result)));
            }
        }
        out.println();
        table.print(out);
        out.println();
        out.println("mean, worst: value over greedy's. calls: oracle calls per item. held: peak items held.");
        out.println("greedy and sieve-stream store the window; their calls are one query's, per item of the window.");
    }

    /** One row for each trial. */
    public static String trialsCsv(Comparison comparison) {
        StringBuilder csv = new StringBuilder();
        append(csv, row(List.of(TRIAL_KEYS), Measure::key));
        for (Result result : comparison.results()) {
            append(
                    csv,
                    row(
                            List.of(cells(result.trial())),
                            m -> NumberFormats.plain(m.value().applyAsDouble(result))));
        }
        return csv.toString();
    }

    /** One row for each trial and queried window. */
    public static String windowsCsv(Comparison comparison) {
        StringBuilder csv = new StringBuilder();
        append(csv, List.of(TRIAL_KEYS, "last_item", "value", "vs_greedy"));
        for (Result result : comparison.results()) {
            Run run = result.run();
            for (int i = 0; i < run.ends().size(); i++) {
                String value = NumberFormats.plain(run.values().get(i));
                String end = run.ends().get(i).toString();
                append(csv, List.of(cells(run.trial()), end, value, NumberFormats.plain(result.quality(i))));
            }
        }
        return csv.toString();
    }

    private static String cells(Trial trial) {
        return trial.algorithm() + "," + trial.k() + "," + trial.window() + ","
                + Objects.toString(trial.bufferSize(), "");
    }

    private static List<String> row(List<String> start, Function<Measure, String> cell) {
        return Stream.concat(start.stream(), Measure.ALL.stream().map(cell)).toList();
    }

    private static void append(StringBuilder csv, List<String> cells) {
        csv.append(String.join(",", cells)).append('\n');
    }
}
