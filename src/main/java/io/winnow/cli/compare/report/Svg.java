package io.winnow.cli.compare.report;

import io.winnow.cli.compare.report.Figure.Line;
import io.winnow.cli.compare.report.Figure.Panel;
import io.winnow.cli.compare.report.Figure.Point;
import io.winnow.cli.compare.report.Figure.Style;
import io.winnow.cli.compare.trial.NumberFormats;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Draws a figure as an SVG image that needs nothing outside itself, inline or as a file. */
public final class Svg {
    private static final int WIDTH = 960;
    private static final int MARGIN = 16;
    private static final int LEGEND_TOP = 52;
    private static final int LEGEND_ROW = 20;
    private static final int LEGEND_STROKE = 26;
    private static final int CHARACTER_WIDTH = 7;
    private static final int PLOT_HEIGHT = 250;
    private static final int ABOVE_PLOT = 34;
    private static final int BELOW_PLOT = 46;
    private static final int LEFT_OF_PLOT = 44;
    private static final int PANEL_HEIGHT = ABOVE_PLOT + PLOT_HEIGHT + BELOW_PLOT;

    private final Figure figure;
    private final boolean costs;
    private final Markup body = new Markup();

    private Svg(Figure figure) {
        this.figure = figure;
        this.costs = figure.style() == Style.COSTS;
    }

    public static String text(Figure figure) {
        return of(figure).toString();
    }

    static Markup of(Figure figure) {
        return new Svg(figure).draw();
    }

    private Markup draw() {
        List<Panel> panels = figure.panels();
        int columns = Math.min(panels.size(), costs ? 4 : 2);
        int panelWidth = (WIDTH - MARGIN) / columns;
        int top = legend();
        for (int i = 0; i < panels.size(); i++) {
            int left = MARGIN + LEFT_OF_PLOT + i % columns * panelWidth;
            body.add("<g transform='translate(%s %s)'>", left, top + ABOVE_PLOT + i / columns * PANEL_HEIGHT);
            panel(panels.get(i), panelWidth - LEFT_OF_PLOT - MARGIN);
            body.add("</g>");
        }
        int height = top + (panels.size() + columns - 1) / columns * PANEL_HEIGHT;
        return new Markup().add("""
                <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$s %2$s' width='%1$s' height='%2$s' role='img'
                 font-family='system-ui, sans-serif' font-size='12' fill='#444' stroke-linejoin='round'>
                <title>%3$s</title>
                <rect width='%1$s' height='%2$s' fill='#fff'/>
                <text x='%4$s' y='26' font-size='15' font-weight='600' fill='#111'>%3$s</text>
                %5$s</svg>""", WIDTH, height, figure.title(), MARGIN, body);
    }

    /** Draws the legend, and returns where it ends. */
    private int legend() {
        Map<String, LineStyle> pens = new LinkedHashMap<>();
        figure.panels().forEach(panel -> panel.lines().forEach(line -> pens.put(line.label(), line.pen())));
        int x = MARGIN;
        int y = LEGEND_TOP;
        for (Map.Entry<String, LineStyle> entry : pens.entrySet()) {
            int width = LEGEND_STROKE + 22 + CHARACTER_WIDTH * entry.getKey().length();
            if (x + width > WIDTH) {
                x = MARGIN;
                y += LEGEND_ROW;
            }
            stroke(entry.getValue(), "M" + x + " " + (y - 4) + "h" + LEGEND_STROKE);
            if (costs) {
                marks(entry.getValue(), List.of((x + LEGEND_STROKE / 2) + " " + (y - 4)));
            }
            body.add("<text x='%s' y='%s'>%s</text>", x + LEGEND_STROKE + 6, y, entry.getKey());
            x += width;
        }
        return y + 4;
    }

    private void panel(Panel panel, int width) {
        List<Point> own = panel.points();
        List<Point> all =
                figure.panels().stream().flatMap(each -> each.points().stream()).toList();
        Axis across = costs
                ? Axis.steps(all.stream().mapToDouble(Point::x))
                : Axis.linear(own.stream().mapToDouble(Point::x));
        Axis up = costs
                ? Axis.logarithmic(all.stream().mapToDouble(Point::y))
                : Axis.linear(own.stream().mapToDouble(Point::y));
        body.add("<text y='-10' font-weight='600' fill='#111'>%s</text>", panel.title());
        axes(across, up, width);
        for (Line line : panel.lines()) {
            List<String> places = line.points().stream()
                    .map(point -> x(across, point.x(), width) + " " + y(up, point.y()))
                    .toList();
            stroke(line.pen(), "M" + String.join(" ", places));
            if (costs || places.size() == 1) {
                marks(line.pen(), places);
            }
        }
    }

    private void axes(Axis across, Axis up, int width) {
        for (double tick : up.ticks()) {
            body.add("<path d='M0 %sh%s' stroke='#e8e8e8'/>", y(up, tick), width);
            body.add("<text x='-7' y='%s' dy='4' text-anchor='end'>%s</text>", y(up, tick), label(tick));
        }
        body.add("<g transform='translate(0 %s)' text-anchor='middle'>", PLOT_HEIGHT);
        body.add("<path d='M0 0h%s' stroke='#888'/>", width);
        for (double tick : across.ticks()) {
            body.add(
                    "<path d='M%1$s 0v4' stroke='#888'/><text x='%1$s' y='18'>%2$s</text>",
                    x(across, tick, width), label(tick));
        }
        body.add("<text x='%s' y='36'>%s</text></g>", width / 2, figure.horizontalLabel());
    }

    private void stroke(LineStyle pen, String path) {
        body.add(
                "<path fill='none' stroke='%s' stroke-width='%s' stroke-dasharray='%s' d='%s'/>",
                pen.colour(), pen.width(), pen.dashes(), path);
    }

    private void marks(LineStyle pen, List<String> places) {
        String path = places.stream().map(place -> "M" + place + pen.mark()).collect(Collectors.joining());
        body.add("<path fill='%s' d='%s'/>", pen.colour(), path);
    }

    private static String x(Axis axis, double value, int width) {
        return pixels(axis.place().applyAsDouble(value) * width);
    }

    private static String y(Axis axis, double value) {
        return pixels((1 - axis.place().applyAsDouble(value)) * PLOT_HEIGHT);
    }

    private static String pixels(double exact) {
        return NumberFormats.plain(Math.round(exact * 10) / 10.0);
    }

    private static String label(double tick) {
        boolean extreme = tick != 0 && (tick < 1e-4 || tick >= 1e9);
        DecimalFormat format =
                new DecimalFormat(extreme ? "0.###E0" : "#,##0.######", DecimalFormatSymbols.getInstance(Locale.ROOT));
        return format.format(new BigDecimal(tick, MathContext.DECIMAL32));
    }
}
