package io.winnow.cli.compare.report;

import java.util.List;

/**
 * Line charts side by side, under one title and one legend.
 *
 * @param name what its file is called
 */
public record Figure(String name, String title, String horizontalLabel, Style style, List<Panel> panels) {
    /** How the panels are drawn. */
    enum Style {
        /** Many points on linear axes, each panel at its own scale. */
        SERIES,
        /** A few marked points at evenly spaced settings, all panels on one logarithmic scale. */
        COSTS
    }

    /** One chart. */
    record Panel(String title, List<Line> lines) {
        List<Point> points() {
            return lines.stream().flatMap(line -> line.points().stream()).toList();
        }
    }

    /** One algorithm's points, from left to right. */
    record Line(String label, LineStyle pen, List<Point> points) {}

    /** A point, in the units of the data. */
    record Point(double x, double y) {}
}
