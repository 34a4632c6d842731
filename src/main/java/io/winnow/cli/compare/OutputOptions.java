package io.winnow.cli.compare;

import io.winnow.cli.compare.report.Figure;
import io.winnow.cli.compare.report.Figures;
import io.winnow.cli.compare.report.Report;
import io.winnow.cli.compare.report.Svg;
import io.winnow.cli.compare.report.Tables;
import io.winnow.cli.compare.trial.Comparison;
import io.winnow.cli.support.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a comparison is written. */
final class OutputOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "NAME",
            description = "Write NAME.html, NAME.csv and NAME-windows.csv. Default: winnow-compare.")
    private Path name = Path.of("winnow-compare");

    @Option(names = "--svg", description = "Also write each figure as NAME-FIGURE.svg.")
    private boolean svg;

    /** Fails now, rather than after a long run, if the files cannot be written or one of them is the input. */
    void prepare(@Nullable Path input) {
        for (Path file : files()) {
            try {
                Path folder = file.toAbsolutePath().resolveSibling("");
                if (!Files.isDirectory(folder)) {
                    Files.createDirectories(folder);
                }
                boolean exists = Files.exists(file);
                if (exists && input != null && Files.exists(input) && Files.isSameFile(file, input)) {
                    throw new Failure("the results would overwrite " + input + "; choose another --output");
                }
                if (Files.isDirectory(file) || !Files.isWritable(exists ? file : folder)) {
                    throw new Failure("cannot write " + file + "; choose another --output");
                }
            } catch (IOException e) {
                throw Failure.to("write " + file, e);
            }
        }
    }

    /** Writes the files, and says which. */
    String write(Comparison comparison) {
        Figures figures = new Figures(comparison);
        write(report(), Report.of(comparison, figures));
        write(trials(), Tables.trialsCsv(comparison));
        write(windows(), Tables.windowsCsv(comparison));
        if (svg) {
            for (Figure figure : figures.all()) {
                write(file("-" + figure.name() + ".svg"), Svg.text(figure));
            }
        }
        return "Wrote " + report() + ", " + trials() + " and " + windows() + (svg ? ", with the figures." : ".");
    }

    private List<Path> files() {
        return List.of(report(), trials(), windows());
    }

    private Path report() {
        return file(".html");
    }

    private Path trials() {
        return file(".csv");
    }

    private Path windows() {
        return file("-windows.csv");
    }

    /** Whoever writes {@code -o report.html} does not mean report.html.html. */
    private Path file(String ending) {
        return Path.of(name.toString().replaceFirst("\\.(html|csv)$", "") + ending);
    }

    private static void write(Path file, String content) {
        try {
            Files.writeString(file, content);
        } catch (IOException e) {
            throw Failure.to("write " + file, e);
        }
    }
}
