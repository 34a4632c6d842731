package io.winnow.cli.digest;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.Progress;
import io.winnow.cli.support.Source;
import io.winnow.core.ObjectiveType;
import io.winnow.core.model.Window;
import io.winnow.input.Batch;
import io.winnow.input.BatchReader;
import io.winnow.input.fault.InputException;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.input.split.FilePart;
import io.winnow.session.ingest.Ingestor;
import io.winnow.session.ingest.WholeInput;
import io.winnow.view.Printable;
import io.winnow.view.digest.DigestFormat;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Reads the command's files into one window. Any thread may take a digest of what has come so far. */
final class FileIntake {
    private static final int ITEMS_PER_PART = 20_000;
    // Adding the parts in order takes a core of its own, and more than a few readers would only wait for it.
    private static final int READERS =
            Math.max(1, Math.min(4, Runtime.getRuntime().availableProcessors() - 1));

    private final List<Source> open = new CopyOnWriteArrayList<>();
    // Each part repeats a warning with its own counts.
    private final Set<String> noted = new HashSet<>();
    private final InputOptions options;
    private final Progress progress;
    private final BatchReader reader;
    private final Ingestor ingestor;
    private final WholeInput window;
    private volatile boolean stopped;
    private long items;

    private record Pending(FilePart part, CompletableFuture<Ingestor.Parsed> parsed) {}

    FileIntake(InputOptions options, @Nullable Window last, boolean tokenSets, Progress progress) {
        this.options = options;
        this.progress = progress;
        ItemRequirements wanted = new ItemRequirements(tokenSets ? ObjectiveType.COVERAGE : null, false, Set.of());
        reader = new BatchReader(options.settings(), wanted, InputLimits.DEFAULT);
        ingestor = new Ingestor(reader);
        window = new WholeInput(ingestor, last);
    }

    /** Reads a file to its end. Its parts are parsed on the other cores, and added in their order. */
    void read(Path file) {
        ExecutorService readers = Executors.newFixedThreadPool(READERS);
        Deque<Pending> ahead = new ArrayDeque<>();
        try (Source source = watched(Source.open(file, options.format, reader, ITEMS_PER_PART))) {
            for (FilePart part; (part = source.next()) != null; ) {
                ahead.add(parse(part, readers));
                // The first items fix how the rest are read.
                while (ahead.size() > (items() == 0 ? 0 : READERS + 1)) {
                    add(source, ahead.remove());
                    progress.show(source.done(), "read " + Printable.count(items(), "item"));
                }
            }
            ahead.forEach(pending -> add(source, pending));
        } finally {
            readers.shutdownNow();
        }
    }

    /** Reads a file as it grows, or a pipe until it closes. */
    void follow(Path file) {
        try (Source source = watched(Source.follow(file, options.format, reader, ITEMS_PER_PART))) {
            for (FilePart part; (part = source.next()) != null; ) {
                add(source, parse(part, Runnable::run));
            }
        }
    }

    private Source watched(Source source) {
        open.add(source);
        if (stopped) {
            source.stop();
        }
        return source;
    }

    /** Makes reading end with what has come. */
    void stop() {
        stopped = true;
        open.forEach(Source::stop);
    }

    private Pending parse(FilePart part, Executor on) {
        return new Pending(
                part, CompletableFuture.supplyAsync(() -> ingestor.read(part.payload(), options.skipBadRows), on));
    }

    private synchronized void add(Source source, Pending pending) {
        try {
            Batch batch = window.add(joined(pending.parsed));
            items += batch.items().size();
            pending.part.notes().forEach(progress::warn);
            batch.notes().stream()
                    .filter(note -> noted.add(note.replaceAll("\\d+", "")))
                    .forEach(progress::warn);
            batch.faults()
                    .forEach(fault -> progress.warn(
                            "skipped " + pending.part.inFile(fault).getMessage()));
        } catch (InputException fault) {
            throw new Failure(source.name() + ": " + pending.part.inFile(fault).getMessage());
        }
        if (window.lacksTimes()) {
            progress.warn("the items have no times, so --last counts from when they were read");
        }
    }

    private static Ingestor.Parsed joined(CompletableFuture<Ingestor.Parsed> parsed) {
        try {
            return parsed.join();
        } catch (CompletionException e) {
            throw Failure.unwrapped(e);
        }
    }

    synchronized long items() {
        return items;
    }

    synchronized DigestFormat digest() {
        return DigestFormat.ofInput(window.census(), ingestor.schema(), List.of());
    }
}
