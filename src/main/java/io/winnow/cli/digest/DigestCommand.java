package io.winnow.cli.digest;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.PlainCommand;
import io.winnow.cli.support.Progress;
import io.winnow.cli.support.Terminal;
import io.winnow.core.model.Content;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.view.digest.DigestFormat;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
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
            description = "Anything that a session reads, packed or not. Default: standard input.")
    private List<Path> files = List.of();

    @Mixin
    private RowOptions rows = new RowOptions();

    @Option(
            names = {"-f", "--follow"},
            description = "Keep reading, and redraw as lines arrive. Ctrl-C ends it.")
    private boolean follow;

    @Mixin
    private ItemOptions items = new ItemOptions();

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
            List<Path> inputs = files.isEmpty() ? List.of(Path.of("-")) : files;
            Screen screen = new Screen(out, isTerminal, rows);
            FileViews views = items.views(progress);
            FileIntake intake = views.intake();
            Supplier<DigestFormat> digest = () -> {
                // A table's groups depend on how many rows there is room for.
                boolean needsK = rows.widensK() && intake.schema().kind() != Content.Kind.TEXT;
                return views.digestOf(intake)
                        .withNext(
                                follow
                                        ? null
                                        : items.wayToLines(
                                                inputs, needsK ? List.of("-k=" + DigestQuery.MAX_K) : List.of()));
            };
            untilInterrupted(intake, () -> {
                if (follow) {
                    follow(inputs, intake, screen, digest);
                } else {
                    read(inputs, intake, progress);
                }
                screen.print(digest.get());
            });
        } catch (InvalidSettingException e) {
            throw new Failure(InputOptions.inOptionsWords(e));
        }
    }

    private void read(List<Path> inputs, FileIntake intake, Progress progress) {
        if (files.isEmpty() && isTerminal && Terminal.isAt(Terminal.STANDARD_INPUT)) {
            progress.note("reading standard input; name a file, or end with Ctrl-D");
        }
        intake.read(inputs);
        progress.close();
    }

    private static void follow(List<Path> inputs, FileIntake intake, Screen screen, Supplier<DigestFormat> digest) {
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
                    screen.redraw(digest.get());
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
