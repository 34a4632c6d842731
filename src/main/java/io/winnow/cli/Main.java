package io.winnow.cli;

import io.winnow.cli.support.PlainCommand;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The runnable jar's entry point. */
@Command(
        name = "winnow",
        description = {
            "Says what matters in a log, a table or a stream.",
            "With no command it serves. Only winnow.jar has serve and backup; winnow-cli.jar has the rest."
        },
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT)
public final class Main {
    /** Loading a command and reading its options is much of a short run, so each is known here by name alone. */
    private static final List<Map.Entry<String, String>> COMMANDS = List.of(
            Map.entry("digest", "digest.DigestCommand"),
            Map.entry("excerpt", "excerpt.ExcerptCommand"),
            Map.entry("run", "excerpt.RunCommand"),
            Map.entry("show", "digest.ShowCommand"),
            Map.entry("diff", "digest.DiffCommand"),
            Map.entry("select", "select.SelectCommand"),
            Map.entry("mcp", "mcp.McpCommand"),
            Map.entry("serve", "Serve"),
            Map.entry("push", "push.PushCommand"),
            Map.entry("backup", "BackupCommand"),
            Map.entry("compare", "compare.CompareCommand"));

    private Main() {}

    public static void main(String[] args) {
        String[] arguments = withCommand(args);
        if (lacksServer(arguments)) {
            System.err.println(
                    "winnow: " + arguments[0] + " is in winnow.jar, which has the service: java -jar winnow.jar "
                            + arguments[0] + ". This is winnow-cli.jar, and --help lists its commands.");
            System.exit(ExitCode.USAGE);
        }
        // The small jar has libraries that log, and nothing to log to.
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        HeadStart.beginFor(List.of(arguments));
        int status = commandsFor(arguments[0]).execute(arguments);
        // A server that has started lives on in its own threads.
        if (status != 0) {
            System.exit(status);
        }
    }

    private static boolean lacksServer(String[] arguments) {
        return (arguments[0].equals("serve") || arguments[0].equals("backup"))
                && Class.forName(Main.class.getModule(), "io.winnow.http.WinnowApplication") == null;
    }

    /** The command line with every command. */
    public static CommandLine commands() {
        return commandLine(COMMANDS);
    }

    static CommandLine commandsFor(String name) {
        for (Map.Entry<String, String> command : COMMANDS) {
            if (command.getKey().equals(name)) {
                return commandLine(List.of(command));
            }
        }
        return commands();
    }

    private static CommandLine commandLine(List<Map.Entry<String, String>> commands) {
        var winnow = new CommandLine(new Main());
        for (Map.Entry<String, String> command : commands) {
            Class<?> found = Class.forName(Main.class.getModule(), "io.winnow.cli." + command.getValue());
            if (found != null) {
                winnow.addSubcommand(found);
            }
        }
        return PlainCommand.configure(winnow);
    }

    /** The arguments, with {@code serve} put first where they name no command and ask for no help. */
    static String[] withCommand(String... args) {
        boolean serves = args.length == 0
                || (args[0].startsWith("--") && !Set.of("--help", "--version").contains(args[0]));
        return serves ? Stream.concat(Stream.of("serve"), Arrays.stream(args)).toArray(String[]::new) : args;
    }

    /** Reads the version from the jar's manifest. Every run asks for it, so it must load nothing of the service. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"winnow " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
