package io.winnow.cli.excerpt;

import io.winnow.view.ReplyFormat;
import io.winnow.view.excerpt.ExcerptReport;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code excerpt} and {@code run} share. */
final class ExcerptOptions {
    @Option(
            names = "--max-bytes",
            paramLabel = "N",
            description = "The most to print, heading included. Default: 4000.")
    int maxBytes = ExcerptReport.DEFAULT_BYTES;

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "The log of a run that passed. What it printed too counts for little.")
    List<Path> baselines = List.of();

    @Option(
            names = "--query",
            paramLabel = "TEXT",
            description = "Prefer lines with these words, such as a test's name.")
    @Nullable
    String query;

    @Option(names = "--json", description = "Print JSON, as the service does.")
    boolean json;

    /** A report that has read the baseline. */
    ExcerptReport begin() {
        ExcerptReport report = new ExcerptReport(maxBytes, query);
        baselines.forEach(baseline -> ExcerptFiles.readBaseline(report, baseline));
        return report;
    }

    byte[] finish(ExcerptReport report, List<Path> logs) {
        ExcerptFiles.readLogs(report, logs);
        return report.render(json ? ReplyFormat.JSON : ReplyFormat.PLAIN, ExcerptFiles.more(logs));
    }
}
