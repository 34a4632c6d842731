package io.winnow.cli.select;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.PlainCommand;
import io.winnow.cli.support.Progress;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.session.config.SummaryRequest;
import io.winnow.view.ReplyFormat;
import io.winnow.view.summary.AnswerView;
import io.winnow.view.summary.SummaryWriter;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a summary of files, or of standard input. It starts no server and writes no file. */
@Command(
        name = "select",
        description = "Picks the few lines or rows that answer a query without repeats, or that stand for the rest.")
public final class SelectCommand extends PlainCommand {
    @Parameters(paramLabel = "FILE", description = "Anything that a session reads. Default: standard input.")
    private List<Path> files = List.of();

    @Mixin
    private RequestOptions asked = new RequestOptions();

    @Option(names = "--max-bytes", paramLabel = "N", description = "The best picks whose plain text fits in N bytes.")
    private @Nullable Integer maxBytes;

    @Option(names = "--json", description = "Print JSON, as the service does.")
    private boolean json;

    @Option(names = "--csv", description = "Print a table, with each pick's fields.")
    private boolean csv;

    @Mixin
    private InputOptions input = new InputOptions();

    private final PrintStream out;

    public SelectCommand() {
        this(System.out);
    }

    SelectCommand(PrintStream out) {
        this.out = out;
    }

    @Override
    protected void run(PrintWriter unused, PrintWriter err) {
        if (json && csv) {
            throw new Failure("--json and --csv cannot be combined");
        }
        if (maxBytes != null && maxBytes < 1) {
            throw new Failure("--max-bytes is " + maxBytes + "; it must be positive");
        }
        try (Progress progress = Progress.on(err)) {
            SummaryRequest request = asked.request(input.settings());
            if (maxBytes != null && (request.budget() != null || request.constraints() != null)) {
                throw new Failure("--max-bytes cannot be combined with --budget or --quota");
            }
            List<Path> inputs = files.isEmpty() ? List.of(Path.of("-")) : files;
            FileSelection selection = FileSelection.of(inputs, request, maxBytes, input.format, input.skipBadRows);
            AnswerView answer = selection.answer();
            answer.warnings().forEach(progress::warn);
            ReplyFormat table = csv ? ReplyFormat.CSV : ReplyFormat.PLAIN;
            SummaryWriter.write(out, json ? ReplyFormat.JSON : table, answer, answer.items(), selection.schema());
            out.flush();
        } catch (InvalidSettingException e) {
            throw new Failure(RequestOptions.inOptionsWords(e));
        } catch (IOException e) {
            throw Failure.to("write to standard output", e);
        }
    }
}
