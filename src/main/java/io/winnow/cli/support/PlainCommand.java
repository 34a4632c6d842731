package io.winnow.cli.support;

import io.winnow.view.Printable;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command that fails with one line on standard error and a non-zero exit code, never with a stack trace. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
public abstract class PlainCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    /** For picocli, which fills in the fields. */
    @SuppressWarnings("NullAway.Init")
    protected PlainCommand() {}

    /** Makes wrong arguments fail in one line too, and lets a key or a file's name start with @. */
    public static CommandLine configure(CommandLine commandLine) {
        return commandLine.setExpandAtFiles(false).setParameterExceptionHandler((wrong, arguments) -> refuse(wrong));
    }

    /** Does the command's work, or throws a {@link Failure}. */
    protected abstract void run(PrintWriter out, PrintWriter err);

    @Override
    public final Integer call() {
        CommandLine commandLine = spec.commandLine();
        try {
            run(commandLine.getOut(), commandLine.getErr());
            commandLine.getOut().flush();
            return ExitCode.OK;
        } catch (Failure e) {
            complain(commandLine, e.getMessage());
        } catch (OutOfMemoryError e) {
            complain(commandLine, "out of memory; give Java more, as in java -Xmx4g -jar winnow.jar");
        } catch (RuntimeException e) {
            complain(commandLine, "internal error: " + e);
        }
        return ExitCode.SOFTWARE;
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
