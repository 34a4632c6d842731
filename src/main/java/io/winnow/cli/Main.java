package io.winnow.cli;

import io.winnow.cli.compare.CompareCommand;
import io.winnow.cli.push.PushCommand;
import io.winnow.cli.support.PlainCommand;
import io.winnow.http.WinnowApplication;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The runnable jar's entry point. */
@Command(
        name = "winnow",
        description = {
            "The k items that best represent a stream's sliding window, with a proven bound.",
            "With no command it serves; see 'winnow serve --help' for the flags."
        },
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        subcommands = {Serve.class, PushCommand.class, CompareCommand.class, BackupCommand.class})
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        CommandLine commands = commands();
        int status = commands.execute(withCommand(args));
        // A server that has started lives on in its own threads.
        if (status != 0) {
            System.exit(status);
        }
    }

    static CommandLine commands() {
        return PlainCommand.configure(new CommandLine(new Main()));
    }

    /** The arguments, with {@code serve} put first where they name no command and ask for no help. */
    static String[] withCommand(String... args) {
        boolean serves = args.length == 0
                || (args[0].startsWith("--") && !Set.of("--help", "--version").contains(args[0]));
        return serves ? Stream.concat(Stream.of("serve"), Arrays.stream(args)).toArray(String[]::new) : args;
    }

    /** Reads the version from the jar's manifest. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"winnow " + WinnowApplication.version()};
        }
    }
}
