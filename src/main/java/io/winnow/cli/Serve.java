package io.winnow.cli;

import static java.util.Objects.requireNonNull;

import io.winnow.http.WinnowApplication;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/** Starts the service, and hands it every flag that names a property. */
@Command(
        name = "serve",
        description = "Runs the service. This is the default command.",
        customSynopsis = "winnow [serve] [--PROPERTY=VALUE...]",
        footer = {
            "",
            "Common properties, with their defaults:",
            "  --server.port=8080",
            "  --server.address=127.0.0.1   Any other address needs a key.",
            "  --winnow.data-dir=./data     Where sessions are kept.",
            "  --winnow.auto-create=true    Whether a push creates a missing session.",
            "  --winnow.keys.read=KEY       Reads and scores.",
            "  --winnow.keys.write=KEY      Also pushes.",
            "  --winnow.keys.admin=KEY      Also creates, deletes and imports.",
            "",
            "Each is also an environment variable, such as WINNOW_KEYS_ADMIN.",
            "docs/operations.md lists them all."
        })
final class Serve implements Callable<Integer> {
    private static final Pattern PROPERTY = Pattern.compile("--([^=.]+\\.[^=]+|debug|trace)(=.*)?", Pattern.DOTALL);
    private static final int OUT_OF_MEMORY_STATUS = 3;

    @Unmatched
    private final List<String> arguments = new ArrayList<>();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        String[] flags = flags(arguments, requireNonNull(spec).commandLine());
        // Logging takes a while to set up, and may be asked for JSON on standard output.
        spec.commandLine().getErr().println("Winnow is starting");
        Thread.setDefaultUncaughtExceptionHandler(Serve::threadDied);
        try {
            WinnowApplication.start(flags);
            return ExitCode.OK;
        } catch (RuntimeException alreadyReported) {
            return ExitCode.SOFTWARE;
        }
    }

    /**
     * A request that finds no memory is refused, and the service goes on. But without one of its threads it might hang,
     * so it then exits, to be started again with all that it has acknowledged.
     */
    private static void threadDied(Thread thread, Throwable failure) {
        try {
            LoggerFactory.getLogger(Serve.class).error("The thread {} failed", thread.getName(), failure);
        } finally {
            if (failure instanceof OutOfMemoryError) {
                Runtime.getRuntime().halt(OUT_OF_MEMORY_STATUS);
            }
        }
    }

    /** Spring reads only {@code --name=value}, and would silently ignore {@code --name value} and all else. */
    static String[] flags(List<String> arguments, CommandLine command) {
        List<String> flags = new ArrayList<>();
        Deque<String> rest = new ArrayDeque<>(arguments);
        while (!rest.isEmpty()) {
            String flag = rest.remove();
            if (!PROPERTY.matcher(flag).matches()) {
                // Only a flag's name is repeated, as anything else may be a key.
                String found = flag.startsWith("-") ? "Unknown flag " + flag.split("=", 2)[0] : "Unexpected argument";
                throw new ParameterException(command, found + "; serve takes properties, such as --server.port=9000");
            }
            if (!flag.contains("=")) {
                flag += "=" + (rest.isEmpty() || rest.element().startsWith("--") ? "true" : rest.remove());
            }
            flags.add(flag);
        }
        return flags.toArray(String[]::new);
    }
}
