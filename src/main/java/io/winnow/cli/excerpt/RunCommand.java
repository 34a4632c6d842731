package io.winnow.cli.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.Source;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.view.Json;
import io.winnow.view.Printable;
import io.winnow.view.excerpt.ExcerptReport;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * Runs a command, and prints its excerpt if it fails. The command writes straight to the log, which is read only
 * afterwards, so nothing that goes wrong here can slow it, stop it, or change its exit status.
 */
@Command(
        name = "run",
        description = {
            "Runs a command with its output kept in a file. Prints one line if it succeeds, and the excerpt if not.",
            "Exits as the command did; with 127 if there is none, 126 if it cannot start, and 125 if the log cannot"
                    + " be made."
        },
        customSynopsis = "winnow run [OPTIONS] -- COMMAND...",
        sortOptions = false,
        usageHelpWidth = 100)
public final class RunCommand implements Callable<Integer> {
    private static final int NO_LOG = 125;
    private static final int CANNOT_START = 126;
    private static final int NOT_FOUND = 127;

    @Parameters(
            paramLabel = "COMMAND",
            arity = "1..*",
            description = "A program and its arguments. No shell reads them.")
    private List<String> command = List.of();

    @Option(names = "--log", paramLabel = "FILE", description = "Where to keep the output. Default: a temporary file.")
    private @Nullable Path logFile;

    @Mixin
    private ExcerptOptions options = new ExcerptOptions();

    private record Success(int status, String log) {}

    /** Options after the program's name are the program's. */
    @Spec
    void setSpec(CommandSpec spec) {
        spec.parser().stopAtPositional(true);
    }

    @Override
    public Integer call() {
        // First, since the baseline may be the last run's log, which this run overwrites.
        ExcerptReport report = begin();
        KeptLog log;
        try {
            log = KeptLog.create(logFile);
        } catch (IOException e) {
            complain(Failure.to("write " + (logFile == null ? "a temporary file" : logFile), e)
                    .getMessage());
            return NO_LOG;
        }
        int status;
        try {
            status = Child.run(new ProcessBuilder(command)
                    .redirectInput(Redirect.INHERIT)
                    .redirectOutput(Redirect.appendTo(log.path().toFile()))
                    .redirectErrorStream(true));
        } catch (IOException e) {
            log.deleteIfTemporary();
            return cannotStart(e);
        }
        System.out.writeBytes(status == 0 ? success(log) : failure(report, log, status));
        System.out.flush();
        return status;
    }

    /** The command is run even where the options for its excerpt are at fault. */
    private @Nullable ExcerptReport begin() {
        try {
            if (options.baselines.stream().anyMatch(Source::isStandardInput)) {
                throw new Failure("standard input is the command's, and cannot be the baseline");
            }
            return options.begin();
        } catch (Failure e) {
            complain(e.getMessage() + "; going on without a baseline");
            return new ExcerptReport(Math.max(1, options.maxBytes), options.query);
        } catch (RuntimeException | VirtualMachineError e) {
            complain(reason(e));
            return null;
        }
    }

    private int cannotStart(IOException cause) {
        String reason = String.valueOf(cause.getMessage());
        boolean isMissing = reason.matches("(?s).*error(=|: )2\\b.*");
        String hint = command.get(0).contains(" ") ? "; no shell reads it, so try -- sh -c '...'" : "";
        complain("cannot run " + command.get(0) + ": "
                + (isMissing ? "no such program" + hint : reason.replaceFirst("(?s).*error=\\d+, ", "")));
        return isMissing ? NOT_FOUND : CANNOT_START;
    }

    private byte[] success(KeptLog log) {
        String file = log.path().toString();
        return options.json
                ? Json.bytes(new Success(0, file))
                : (Printable.of(command.get(0) + " succeeded. Its output is in " + Printable.forShell(file)) + "\n")
                        .getBytes(UTF_8);
    }

    private byte[] failure(@Nullable ExcerptReport report, KeptLog log, int status) {
        String ended = command.get(0) + " exited with status " + status;
        try {
            if (report != null) {
                byte[] excerpt = options.finish(report, List.of(log.path()));
                complain(ended + (options.json ? "; its output is in " + log.path() : ""));
                return excerpt;
            }
        } catch (RuntimeException | LinkageError | VirtualMachineError e) {
            complain(reason(e));
        }
        complain(ended + "; here is the end of " + log.path());
        try {
            return log.lastLines(ExcerptReport.DEFAULT_BYTES).getBytes(UTF_8);
        } catch (IOException e) {
            complain(Failure.to("read " + log.path(), e).getMessage());
            return new byte[0];
        }
    }

    private static String reason(Throwable fault) {
        if (fault instanceof InvalidSettingException refusal) {
            return InputOptions.inOptionsWords(refusal);
        }
        return fault instanceof Failure failure ? failure.getMessage() : "internal error: " + fault;
    }

    private static void complain(String message) {
        System.err.println("run: " + Printable.of(message));
    }
}
