package io.winnow.cli;

import io.winnow.cli.compare.CompareCommand;
import io.winnow.cli.digest.DigestCommand;
import io.winnow.cli.push.PushCommand;
import io.winnow.cli.support.PlainCommand;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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
            "Says what is going on in a stream: its kinds of item, and the k that best represent it.",
            "With no command it serves; see 'winnow serve --help' for the flags."
        },
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT)
public final class Main {
    private static final List<Class<?>> COMMANDS =
            List.of(Serve.class, DigestCommand.class, PushCommand.class, CompareCommand.class, BackupCommand.class);

    private Main() {}

    public static void main(String[] args) {
        String[] arguments = withCommand(args);
        int status = commandsFor(arguments[0]).execute(arguments);
        // A server that has started lives on in its own threads.
        if (status != 0) {
            System.exit(status);
        }
    }

    /** The command line with every command. */
    public static CommandLine commands() {
        return commandLine(COMMANDS);
    }

    /** Reading a command's options by reflection is much of a short run, so only the one that is named is read. */
    static CommandLine commandsFor(String name) {
        for (Class<?> command : COMMANDS) {
            if (command.getAnnotation(Command.class).name().equals(name)) {
                return commandLine(List.of(command));
            }
        }
        return commands();
    }

    private static CommandLine commandLine(List<Class<?>> commands) {
        var winnow = new CommandLine(new Main());
        for (Class<?> command : commands) {
            winnow.addSubcommand(command);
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
