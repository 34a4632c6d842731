package io.winnow.cli.digest;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.PlainCommand;
import io.winnow.cli.support.Progress;
import io.winnow.cli.support.Terminal;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Level;
import io.winnow.session.config.SessionConfig;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the digest of files, or of standard input. It starts no server and writes no file. */
@Command(
        name = "digest",
        description = "Says what a log or a table is made of: its kinds of item, each with its count.")
public final class DigestCommand extends PlainCommand {
    private static final Duration REDRAW_EVERY = Duration.ofSeconds(1);
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(10);

    @Parameters(
            paramLabel = "FILE",
            description = "Anything that a session reads, gzipped or not. Default: standard input.")
    private List<Path> files = List.of();

    @Option(
            names = "-k",
            paramLabel = "N",
            description = "The most groups. Default: 20, or as many as --max-bytes holds.")
    private @Nullable Integer k;

    @Option(names = "--last", paramLabel = "N|DURATION", description = "Only the last items, such as 5000 or 10m.")
    private @Nullable String last;

    @Option(names = "--level", paramLabel = "LEVEL", description = "Only groups of this level or worse, such as warn.")
    private @Nullable String level;

    @Option(names = "--max-bytes", paramLabel = "N", description = "The most useful digest that fits in so many bytes.")
    private @Nullable Integer maxBytes;

    @Option(names = "--json", description = "Print JSON, as the service does.")
    private boolean json;

    @Option(
            names = {"-f", "--follow"},
            description = "Keep reading, and redraw as lines arrive. Ctrl-C ends it.")
    private boolean follow;

    @Option(names = "--token-sets", description = "Read each line as a set of tokens, such as a basket of ids.")
    private boolean tokenSets;

    @Mixin
    private InputOptions input = new InputOptions();

    private final PrintStream out;
    private final boolean isTerminal;

    public DigestCommand() {
        this(System.out, Terminal.isAt(Terminal.STANDARD_OUTPUT));
    }

    DigestCommand(PrintStream out, boolean isTerminal) {
        this.out = out;
        this.isTerminal = isTerminal;
    }

    @Override
    protected void run(PrintWriter unused, PrintWriter err) {
        try (Progress progress = Progress.on(err)) {
            Screen screen = new Screen(out, isTerminal, query(), maxBytes, json);
            FileIntake intake =
                    new FileIntake(input, last == null ? null : SessionConfig.parseLast(last), tokenSets, progress);
            untilInterrupted(intake, () -> {
                List<Path> inputs = files.isEmpty() ? List.of(Path.of("-")) : files;
                if (follow) {
                    follow(inputs, intake, screen);
                } else {
                    read(inputs, intake, progress);
                }
                screen.print(intake.digest());
            });
        } catch (InvalidSettingException e) {
            throw new Failure(InputOptions.inOptionsWords(e));
        }
    }

    private DigestQuery query() {
        Level least = level == null ? null : Level.named(level);
        if (level != null && least == null) {
            throw new Failure("--level is '" + level + "'; it must be trace, debug, info, warn, error or fatal");
        }
        if (maxBytes != null && maxBytes < 1) {
            throw new Failure("--max-bytes is " + maxBytes + "; it must be positive");
        }
        DigestQuery query = DigestQuery.DEFAULT.withLevel(least);
        return k != null ? query.withK(k) : maxBytes != null ? query.withK(DigestQuery.MAX_K) : query;
    }

    private void read(List<Path> inputs, FileIntake intake, Progress progress) {
        if (files.isEmpty() && isTerminal && Terminal.isAt(Terminal.STANDARD_INPUT)) {
            progress.note("reading standard input; name a file, or end with Ctrl-D");
        }
        inputs.forEach(intake::read);
        progress.close();
    }

    private static void follow(List<Path> inputs, FileIntake intake, Screen screen) {
        List<CompletableFuture<Void>> readers = inputs.stream()
                .map(file ->
                        CompletableFuture.runAsync(() -> intake.follow(file), reader -> new Thread(reader).start()))
                .toList();
        CompletableFuture<Void> all = CompletableFuture.allOf(readers.toArray(CompletableFuture[]::new));
        try {
            while (!all.isDone()
                    && !screen.isClosed()
                    && readers.stream().noneMatch(CompletableFuture::isCompletedExceptionally)) {
                awaitBriefly(all, REDRAW_EVERY);
                if (!all.isDone() && intake.items() > 0) {
                    screen.redraw(intake.digest());
                }
            }
            intake.stop();
            all.join();
        } catch (CompletionException e) {
            throw Failure.unwrapped(e);
        } finally {
            intake.stop();
            screen.leaveSecondScreen();
        }
    }

    /** On Ctrl-C the JVM runs the hook, which ends the reading and then holds the exit back for the digest. */
    private static void untilInterrupted(FileIntake intake, Runnable work) {
        CompletableFuture<Void> finished = new CompletableFuture<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!finished.isDone()) {
                intake.stop();
                awaitBriefly(finished, TIME_TO_FINISH);
            }
        }));
        try {
            work.run();
        } finally {
            finished.complete(null);
        }
    }

    private static void awaitBriefly(CompletableFuture<Void> work, Duration patience) {
        work.copy()
                .completeOnTimeout(null, patience.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}
