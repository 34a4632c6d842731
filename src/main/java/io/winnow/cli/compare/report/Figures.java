package io.winnow.cli.compare.report;

import io.winnow.cli.compare.report.Figure.Line;
import io.winnow.cli.compare.report.Figure.Panel;
import io.winnow.cli.compare.report.Figure.Point;
import io.winnow.cli.compare.report.Figure.Style;
import io.winnow.cli.compare.trial.Comparison;
import io.winnow.cli.compare.trial.Result;
import io.winnow.cli.compare.trial.Run;
import io.winnow.cli.compare.trial.Trial;
import io.winnow.core.Algorithm;
import io.winnow.view.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's three kinds of figure, for one comparison. */
public final class Figures {
    private final Comparison comparison;
    private final Map<Integer, List<Result>> byWindow;
    private final List<Integer> bufferSizes;
    private final boolean hasSieve;

    public Figures(Comparison comparison) {
        this.comparison = comparison;
        this.byWindow =
                Comparison.group(comparison.results(), result -> result.trial().window());
        this.bufferSizes = comparison.results().stream()
                .map(result -> result.trial().bufferSize())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        this.hasSieve = comparison.results().stream()
                .allMatch(result -> Double.isFinite(result.relativeCalls()) && Double.isFinite(result.relativeHeld()));
    }

    public List<Figure> all() {
        return Stream.concat(utility().stream(), Stream.of(calls(), held())).toList();
    }

    /** For each W, a figure with a panel for each k. */
    List<Figure> utility() {
        List<Figure> figures = new ArrayList<>();
        byWindow.forEach((window, results) -> {
            List<Panel> panels = new ArrayList<>();
            Comparison.group(results, result -> result.trial().k())
                    .forEach((k, group) -> panels.add(new Panel("k = " + k, lines(group, Figures::values))));
            String title = "Utility by window, W = " + Printable.count(window);
            figures.add(new Figure("utility-" + window, about(title), "last item of the window", Style.SERIES, panels));
        });
        return figures;
    }

    Figure calls() {
        return hasSieve
                ? costs("calls", "Oracle calls relative to SieveStream", Result::relativeCalls)
                : costs("calls", "Oracle calls per item", result -> result.run().callsPerItem());
    }

    Figure held() {
        return hasSieve
                ? costs("held", "Peak items held relative to SieveStream", Result::relativeHeld)
                : costs("held", "Peak items held", result -> result.run().peakHeld());
    }

    /** A panel for each W, with k along it. Greedy, which holds all of W, would only squeeze the rest together. */
    private Figure costs(String name, String title, ToDoubleFunction<Result> cost) {
        List<Panel> panels = new ArrayList<>();
        byWindow.forEach((window, results) -> {
            List<Result> drawn = results.stream()
                    .filter(result -> !hasSieve || result.trial().algorithm() != Algorithm.GREEDY)
                    .filter(result -> cost.applyAsDouble(result) > 0)
                    .toList();
            List<Line> lines =
                    lines(drawn, result -> Stream.of(new Point(result.trial().k(), cost.applyAsDouble(result))));
            panels.add(new Panel("W = " + Printable.count(window), lines));
        });
        return new Figure(name, about(title), "k", Style.COSTS, panels);
    }

    private List<Line> lines(List<Result> results, Function<Result, Stream<Point>> points) {
        return Comparison.group(results, result -> result.trial().label()).values().stream()
                .map(group -> line(group.get(0).trial(), group.stream().flatMap(points)))
                .toList();
    }

    private Line line(Trial trial, Stream<Point> points) {
        int variant = trial.bufferSize() == null ? 0 : bufferSizes.indexOf(trial.bufferSize());
        return new Line(trial.label(), LineStyle.of(trial.algorithm(), variant), points.toList());
    }

    private String about(String title) {
        return title + ": " + comparison.name();
    }

    private static Stream<Point> values(Result result) {
        Run run = result.run();
        return IntStream.range(0, run.ends().size())
                .mapToObj(i -> new Point(run.ends().get(i), run.values().get(i)));
    }
}
