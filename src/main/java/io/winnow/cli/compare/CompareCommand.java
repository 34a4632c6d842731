package io.winnow.cli.compare;

import io.winnow.cli.compare.report.Tables;
import io.winnow.cli.compare.trial.Comparison;
import io.winnow.cli.compare.trial.Dataset;
import io.winnow.cli.compare.trial.DriftingStream;
import io.winnow.cli.compare.trial.TrialOptions;
import io.winnow.cli.support.DurationOption;
import io.winnow.cli.support.Failure;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.PlainCommand;
import io.winnow.cli.support.Progress;
import io.winnow.core.Settings;
import io.winnow.core.model.InvalidSettingException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code compare [FILE]}: which algorithm suits this data? */
@Command(
        name = "compare",
        description = "Run algorithms side by side over a file, and report their quality and cost as a table, as CSV"
                + " and as an HTML page.")
public final class CompareCommand extends PlainCommand {
    private static final Pattern SETTING_NAME =
            Pattern.compile("\\b(?:input|objective|algorithm|window|budget)\\.(\\w+)");

    private enum Scaling {
        COLUMNS,
        ROWS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Anything that a session reads, or - for standard input. Default: a generated stream.")
    private @Nullable Path file;

    @Option(names = "--limit", paramLabel = "N", description = "Read only the first N items.")
    private int limit = Integer.MAX_VALUE;

    @Option(
            names = "--scale",
            split = ",",
            paramLabel = "WHAT",
            description = "columns (each to [0, 1]), rows (each to length 1), or both, in the order given.")
    private List<Scaling> scalings = List.of();

    @Option(
            names = "--group-by",
            paramLabel = "DURATION",
            converter = DurationOption.class,
            description = "Join the tokens of all rows in each interval of time, such as 10s, into one set.")
    private @Nullable Duration interval;

    @Option(names = "--queries", paramLabel = "N", description = "How many windows to query. Default: 100.")
    private int queries = 100;

    @ArgGroup(validate = false, heading = "%nWhat to run:%n")
    private TrialOptions trials = new TrialOptions();

    @ArgGroup(validate = false, heading = "%nHow to read the file (inferred where not given):%n")
    private InputOptions input = new InputOptions();

    @ArgGroup(validate = false, heading = "%nWhat to write:%n")
    private OutputOptions output = new OutputOptions();

    @Override
    protected void run(PrintWriter out, PrintWriter err) {
        if (limit < 1 || queries < 1) {
            throw new Failure((limit < 1 ? "--limit" : "--queries") + " must be at least 1");
        }
        Progress progress = Progress.on(err);
        Comparison comparison;
        try (progress) {
            Settings smallest = trials.smallest();
            // Wrong settings are refused before a long file is read.
            trials.trials(Integer.MAX_VALUE);
            output.prepare(file);
            comparison = Comparison.run(transform(load(smallest, progress)), trials, queries, progress);
        } catch (InvalidSettingException e) {
            throw new Failure(inOptionNames(String.valueOf(e.getMessage())));
        }
        Tables.print(comparison, out);
        out.flush();
        comparison.warnings().forEach(progress::warn);
        progress.note(output.write(comparison));
    }

    private Dataset load(Settings settings, Progress progress) {
        if (file == null) {
            if (input.anyGiven()) {
                throw new Failure("there are options for reading a file, but no FILE");
            }
            return DriftingStream.generate(trials.seed, limit);
        }
        try {
            DatasetReader reader = new DatasetReader(input, settings, trials.costField, progress);
            Dataset dataset = reader.read(file, limit);
            trials.preferredKernel = reader.kernel();
            return dataset;
        } catch (Failure e) {
            throw new Failure(inOptionNames(e.getMessage()));
        } catch (OutOfMemoryError e) {
            throw new Failure(file + " does not fit in memory; read its start with --limit, or raise java's -Xmx");
        }
    }

    private Dataset transform(Dataset read) {
        Dataset dataset = interval == null ? read : read.groupedBy(interval);
        for (Scaling scaling : scalings) {
            dataset = scaling == Scaling.COLUMNS ? dataset.withColumnsScaled() : dataset.withRowsScaled();
        }
        return dataset;
    }

    /** The core and the readers name settings as the HTTP API does, which is no help on a command line. */
    private static String inOptionNames(String message) {
        return SETTING_NAME.matcher(message).replaceAll(setting -> switch (setting.group()) {
            case "algorithm.type" -> "--algorithms";
            case "objective.type" -> "--objective";
            case "budget.max" -> "--budget";
            case "budget.field" -> "--cost";
            case "window.items" -> "--window";
            case "algorithm.bufferSize" -> "--buffer-size";
            case "input.dateOrder" -> "--date-order";
            case "algorithm.epsilon", "objective.kernel", "objective.bandwidth", "objective.sigma" -> "--$1";
            case "input.id", "input.time", "input.weight", "input.vector", "input.tokens", "input.text" -> "--$1";
            case "input.separator", "input.header", "input.decimal", "input.encoding" -> "--$1";
            default -> "$0";
        });
    }
}
