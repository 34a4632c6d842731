package io.winnow.cli.push;

import io.winnow.cli.support.DurationOption;
import io.winnow.cli.support.Failure;
import io.winnow.cli.support.FormatOption;
import io.winnow.cli.support.PlainCommand;
import io.winnow.cli.support.Progress;
import io.winnow.cli.support.Source;
import io.winnow.core.ObjectiveType;
import io.winnow.input.BatchReader;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.view.summary.SummaryTable;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** {@code push SESSION FILE|-}: a file of any size, or a pipe without end, into a session. */
@Command(
        name = "push",
        description = "Send a file to a session in batches, or follow standard input, and print the summary.")
public final class PushCommand extends PlainCommand {
    @Parameters(index = "0", paramLabel = "SESSION", description = "The session. A missing one is created.")
    private String session = "";

    @Parameters(index = "1", paramLabel = "FILE", description = "A file, packed or not, or - for standard input.")
    private Path file = Path.of("-");

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "The server. Default: WINNOW_URL, or http://127.0.0.1:8080.")
    private String url = System.getenv().getOrDefault("WINNOW_URL", "http://127.0.0.1:8080");

    @Option(
            names = "--key",
            paramLabel = "KEY",
            description = "A write or admin key. Default: WINNOW_KEY, which stays out of the process list.")
    private @Nullable String key = System.getenv("WINNOW_KEY");

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "${COMPLETION-CANDIDATES}. Default: by the file's name and bytes.")
    private @Nullable FormatOption format;

    @Option(names = "--skip-bad-rows", description = "Drop rows that cannot be read, instead of stopping.")
    private boolean skipBadRows;

    @Option(names = "--batch-size", paramLabel = "N", description = "The most items in a request. Default: 5000.")
    private int batchSize = 5000;

    @Option(
            names = "--retry-for",
            paramLabel = "DURATION",
            converter = DurationOption.class,
            description = "How long to retry a batch while the server is busy or away. Default: 5m.")
    private Duration patience = Duration.ofMinutes(5);

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    @Override
    protected void run(PrintWriter out, PrintWriter err) {
        if (batchSize < 1) {
            throw new Failure("--batch-size must be at least 1");
        }
        try (Progress progress = Progress.on(err)) {
            SessionClient client = new SessionClient(url, session, key, new Retries(patience, progress::note));
            try (Source source = Source.openWhole(file, format, readerFor(client.describe()), batchSize)) {
                Upload upload = new Upload(source, client, skipBadRows, progress);
                new FinalReport(upload, progress, () -> printSummary(client.summary(), progress, out)).await();
            }
        }
    }

    /** Batches must be cut where the session will see records end, so its settings apply here too. */
    private static BatchReader readerFor(Reply description) {
        if (description.isMissingSession()) {
            return new BatchReader(InputSettings.NONE, ItemRequirements.NONE, InputLimits.DEFAULT);
        }
        JsonNode config = description.expect("config").path("config");
        String type = config.path("objective").path("type").asString("");
        ObjectiveType objective = Arrays.stream(ObjectiveType.values())
                .filter(known -> known.toString().equals(type))
                .findAny()
                .orElse(null);
        InputSettings input = JsonMapper.shared().treeToValue(config.path("input"), InputSettings.class);
        return new BatchReader(input, new ItemRequirements(objective, false, Set.of()), InputLimits.DEFAULT);
    }

    private void printSummary(Reply reply, Progress progress, PrintWriter out) {
        if (reply.isMissingSession()) {
            progress.note("There is no session " + session + ", and so no summary.");
            return;
        }
        JsonNode summary = reply.expect("items");
        summary.path("warnings").forEach(warning -> progress.warn(warning.asString("")));
        if (json) {
            SummaryTable.printJson(summary, out);
        } else {
            SummaryTable.printTable(summary, out);
        }
        out.flush();
    }
}
