package io.winnow.cli.support;

import io.winnow.view.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.Spec;

/** A command that fails with one line on standard error and a non-zero exit code, never with a stack trace. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
public abstract class PlainCommand implements Callable<Integer> {
    private static final int FILE_TYPE_BITS = 0xF000;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xC000;

    @Spec
    private CommandSpec spec;

    /** For picocli, which fills in the fields. */
    @SuppressWarnings("NullAway.Init")
    protected PlainCommand() {}

    /**
     * Makes wrong arguments fail in one line too, as does output that cannot be written, and lets a key or a file's
     * name start with @.
     */
    public static CommandLine configure(CommandLine commandLine) {
        return commandLine
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((wrong, arguments) -> refuse(wrong))
                .setExecutionStrategy(PlainCommand::execute);
    }

    /** Does the command's work, or throws a {@link Failure}. */
    protected abstract void run(PrintWriter out, PrintWriter err);

    /** The status of a run that did not fail. */
    protected int exitCode() {
        return ExitCode.OK;
    }

    @Override
    public final Integer call() {
        CommandLine commandLine = spec.commandLine();
        try {
            run(commandLine.getOut(), commandLine.getErr());
            commandLine.getOut().flush();
            return exitCode();
        } catch (Failure e) {
            complain(commandLine, e.getMessage());
        } catch (OutOfMemoryError e) {
            complain(commandLine, "out of memory; give Java more, as in java -Xmx4g -jar winnow.jar");
        } catch (RuntimeException e) {
            complain(commandLine, "internal error: " + e);
        }
        return ExitCode.SOFTWARE;
    }

    private static int execute(ParseResult parsed) {
        int status = new RunLast().execute(parsed);
        List<CommandLine> named = parsed.asCommandLineList();
        CommandLine last = named.get(named.size() - 1);
        // A server goes on without its log.
        boolean hasEnded = last.getCommand() instanceof PlainCommand
                || last.isUsageHelpRequested()
                || last.isVersionHelpRequested();
        // A reader that has had enough, such as head, is no fault.
        boolean isLost = last.getOut().checkError() || (System.out.checkError() && !writesToAPipe());
        if (status != ExitCode.SOFTWARE && hasEnded && isLost) {
            complain(last, "cannot write to standard output; is the disk full?");
            return ExitCode.SOFTWARE;
        }
        return status;
    }

    private static boolean writesToAPipe() {
        try {
            int type = (Integer) Files.getAttribute(Path.of("/dev/fd/1"), "unix:mode") & FILE_TYPE_BITS;
            return type == PIPE || type == SOCKET;
        } catch (IOException | UnsupportedOperationException notUnix) {
            return false;
        }
    }

    private static int refuse(ParameterException wrong) {
        complain(wrong.getCommandLine(), wrong.getMessage() + " (see --help)");
        return ExitCode.USAGE;
    }

    private static void complain(CommandLine commandLine, String message) {
        commandLine.getErr().println(commandLine.getCommandName() + ": " + Printable.of(message));
        commandLine.getErr().flush();
    }
}
