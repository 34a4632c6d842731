package io.winnow.cli.compare.report;

import io.winnow.cli.compare.trial.Comparison;
import io.winnow.cli.compare.trial.Result;
import java.util.List;

/** A comparison as one HTML page, with no script and nothing to fetch. */
public final class Report {
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Winnow: algorithms compared on %1$s</title>
            <style>
            body { font: 15px/1.5 system-ui, sans-serif; color: #1c2127; background: #f5f6f8; margin: 0 }
            main { max-width: 962px; margin: 0 auto; padding: 32px 16px 64px; overflow-wrap: anywhere }
            h1 { font-size: 26px; line-height: 1.25; margin: 0 0 8px }
            h2 { font-size: 19px; margin: 36px 0 4px }
            p { margin: 0 0 12px; color: #4a535e }
            .warning { background: #fff4d6; border-left: 4px solid #e69f00; padding: 8px 12px; color: inherit }
            .card { background: #fff; border: 1px solid #dde1e6; border-radius: 8px; margin: 0 0 16px; overflow: auto }
            svg { display: block; width: 100%%; min-width: 640px; height: auto }
            table { width: 100%%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
            th, td { padding: 4px 12px; text-align: right; white-space: nowrap }
            tr > :first-child { text-align: left }
            thead th { padding-block: 8px }
            th[scope=row] { font-weight: 400 }
            th[scope=rowgroup] { background: #eef1f5 }
            tbody tr:hover { background: #f7f9fb }
            dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 16px; font-size: 13px; color: #4a535e }
            dt { font-weight: 600 }
            dd { margin: 0 }
            </style>
            <main>
            <h1>Algorithms compared on %1$s</h1>
            <p><b>Data:</b> %2$s.<br><b>Settings:</b> %3$s.</p>
            %4$s
            <h2>Utility</h2>
            <p>The value of each algorithm's summary as the window slides. Higher is better. The yardstick is greedy,
            which sees the whole window.</p>
            %5$s
            <h2>Work</h2>
            <p>Marginal gains computed for each item, on a logarithmic scale. Lower is better. One pass of SieveStream
            over one window is the yardstick, where it serves the objective. An algorithm that computes none in its
            updates, such as random, is left out.</p>
            %6$s
            <h2>Memory</h2>
            <p>The most distinct items held at once, on a logarithmic scale. Lower is better.</p>
            %7$s
            <h2>All results</h2>
            %8$s
            </main>
            </html>""";

    private Report() {}

    public static String of(Comparison comparison, Figures figures) {
        Markup warnings = new Markup();
        comparison.warnings().forEach(warning -> warnings.add("<p class='warning'>%s</p>", warning));
        return new Markup()
                .add(
                        PAGE,
                        comparison.name(),
                        comparison.data(),
                        comparison.settings(),
                        warnings,
                        cards(figures.utility()),
                        cards(List.of(figures.calls())),
                        cards(List.of(figures.held())),
                        table(comparison))
                .toString();
    }

    private static Markup cards(List<Figure> figures) {
        Markup cards = new Markup();
        figures.forEach(figure -> cards.add("<figure class='card'>%s</figure>", Svg.of(figure)));
        return cards;
    }

    private static Markup table(Comparison comparison) {
        Markup html = new Markup().add("<div class='card'><table><thead><tr><th>algorithm");
        Measure.ALL.forEach(measure -> html.add("<th title='%s'>%s", measure.meaning(), measure.heading()));
        for (List<Result> group : comparison.bySetting()) {
            html.add(
                    "<tbody><tr><th scope='rowgroup' colspan='%s'>%s, %s windows",
                    Measure.ALL.size() + 1,
                    group.get(0).trial().setting(),
                    group.get(0).run().ends().size());
            for (Result result : group) {
                html.add("<tr><th scope='row'>%s", result.trial().label());
                Measure.ALL.forEach(measure -> html.add("<td>%s", measure.shown(result)));
            }
        }
        html.add("</table></div><dl>");
        Measure.ALL.forEach(measure -> html.add("<dt>%s<dd>%s", measure.heading(), measure.meaning()));
        return html.add("</dl>");
    }
}
