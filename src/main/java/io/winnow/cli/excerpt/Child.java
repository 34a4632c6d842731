package io.winnow.cli.excerpt;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Runs a process to its end, and passes on to it the signals that would have ended this one. */
final class Child {
    private static final List<String> SIGNALS = List.of("TERM", "INT", "HUP", "USR1");

    private Child() {}

    /** Its exit status, which is 128 and the signal's number if one ended it. */
    static int run(ProcessBuilder builder) throws IOException {
        CompletableFuture<Process> started = new CompletableFuture<>();
        SIGNALS.forEach(signal -> handle(signal, () -> pass(signal, started.join())));
        Process process = builder.start();
        started.complete(process);
        return process.onExit().join().exitValue();
    }

    private static void pass(String signal, Process process) {
        // A terminal sends Ctrl-C to both, and many tools take a second one to mean that they need not clean up.
        if (!process.isAlive() || (signal.equals("INT") && isInForeground())) {
            return;
        }
        if (signal.equals("TERM")) {
            process.toHandle().destroy();
            return;
        }
        try {
            // Java can send no other signal, and a slim image has kill only within its shell.
            new ProcessBuilder("/bin/sh", "-c", "kill -s " + signal + " " + process.pid())
                    .redirectError(Redirect.DISCARD)
                    .start();
        } catch (IOException noShell) {
            process.toHandle().destroy();
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    private static boolean isInForeground() {
        try {
            String stat = Files.readString(Path.of("/proc/self/stat"));
            // After the name: state, parent, group, session, terminal, and the terminal's foreground group.
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            return fields[2].equals(fields[5]);
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }

    /** By reflection, since javac's warning about sun.misc.Signal cannot be silenced. */
    private static void handle(String signal, Runnable action) {
        try {
            Class<?> type = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(action);
            Object handler =
                    MethodHandleProxies.asInterfaceInstance(handlerType, MethodHandles.dropArguments(run, 0, type));
            type.getMethod("handle", type, handlerType)
                    .invoke(null, type.getConstructor(String.class).newInstance(signal), handler);
        } catch (ReflectiveOperationException notOnThisSystem) {
            // The signal keeps its usual meaning.
        }
    }
}
