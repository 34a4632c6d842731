package io.winnow.cli.digest;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.Progress;
import io.winnow.cli.support.Source;
import io.winnow.core.Census;
import io.winnow.core.ObjectiveType;
import io.winnow.core.model.Item;
import io.winnow.core.model.Window;
import io.winnow.input.Batch;
import io.winnow.input.BatchReader;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Place;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.input.split.FilePart;
import io.winnow.session.ingest.Ingestor;
import io.winnow.session.ingest.InputCensus;
import io.winnow.view.Printable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads a command's files into one census. While they are followed, any thread may take the census of what has come.
 */
final class FileIntake {
    private static final int ITEMS_PER_PART = 20_000;
    private static final int MOST_NOTES = 10;

    private final List<Source> open = new CopyOnWriteArrayList<>();
    // Each part repeats a warning with its own counts.
    private final Set<String> noted = new HashSet<>();
    private final Set<String> leftOut = new LinkedHashSet<>();
    private final InputOptions options;
    private final Progress progress;
    private final BatchReader reader;
    private final Ingestor ingestor;
    private final InputCensus input;
    private final boolean wantsLast;
    private volatile boolean stopped;
    private boolean isSurvey;
    private long skipped;
    private long turn;

    private record Pending(FilePart part, CompletableFuture<Ingestor.Parsed> parsed) {}

    FileIntake(InputOptions options, @Nullable Window last, boolean tokenSets, Progress progress) {
        this.options = options;
        this.progress = progress;
        ItemRequirements wanted = new ItemRequirements(tokenSets ? ObjectiveType.COVERAGE : null, false, Set.of());
        reader = new BatchReader(options.settings(), wanted, InputLimits.DEFAULT);
        ingestor = new Ingestor(reader);
        input = new InputCensus(ingestor, last);
        wantsLast = last != null;
    }

    /** Counts only the items that pass this test. */
    void only(Predicate<Item> test) {
        input.only(test);
    }

    /** Counts files to their ends. Their parts are parsed and counted on all cores. */
    void read(List<Path> files) {
        try (Workers workers = new Workers()) {
            if (wantsLast
                    && input.items() == 0
                    && files.stream().allMatch(file -> !Source.isStandardInput(file) && Files.isRegularFile(file))) {
                isSurvey = true;
                pass(files, workers, input::survey);
                input.rewind();
                isSurvey = false;
            }
            pass(files, workers, part -> count(part, workers));
            workers.awaitLanes();
        }
    }

    private void count(InputCensus.Part part, Workers workers) {
        // An input of one part needs no other thread.
        int lanes = part.before() == 0 ? 1 : input.openLanes(Workers.LANES);
        int lane = (int) (turn++ % lanes);
        if (lanes == 1) {
            input.count(part, 0);
        } else {
            workers.startIn(lane, () -> input.count(part, lane));
        }
    }

    /** Hands over every item in order, with its seq and origin, and counts none. */
    void each(List<Path> files, Consumer<Item> consumer) {
        try (Workers workers = new Workers()) {
            pass(files, workers, part -> part.items().forEach(consumer));
        }
    }

    private void pass(List<Path> files, Workers workers, Consumer<InputCensus.Part> use) {
        for (Path file : files) {
            input.beginFile();
            try (Source source = watched(Source.open(file, options.format, reader, ITEMS_PER_PART))) {
                pass(source, files.size() > 1 ? source.name() : null, workers, use);
                noteLeftOut(source, source.notes());
            }
        }
    }

    private void pass(Source source, @Nullable String name, Workers workers, Consumer<InputCensus.Part> use) {
        Deque<Pending> ahead = new ArrayDeque<>();
        for (FilePart next; (next = source.next()) != null; ) {
            FilePart part = next;
            // The first items fix how the rest are read.
            if (items() == 0) {
                take(source, name, part, () -> parse(part), use);
                continue;
            }
            ahead.add(new Pending(part, workers.start(() -> parse(part))));
            if (ahead.size() > Workers.PARSERS) {
                Pending oldest = ahead.remove();
                take(source, name, oldest.part, () -> Workers.await(oldest.parsed), use);
                progress.show(source.done(), "read " + Printable.count(items(), "item"));
            }
        }
        ahead.forEach(rest -> take(source, name, rest.part, () -> Workers.await(rest.parsed), use));
    }

    /** Counts a file as it grows, or a pipe until it closes. */
    void follow(Path file) {
        try (Source source = watched(Source.follow(file, options.format, reader, ITEMS_PER_PART))) {
            for (FilePart next; (next = source.next()) != null; ) {
                FilePart part = next;
                take(source, null, part, () -> parse(part), accepted -> input.count(accepted, 0));
            }
            noteLeftOut(source, source.notes());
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

    private Ingestor.Parsed parse(FilePart part) {
        return ingestor.readLazily(part.payload(), options.skipBadRows);
    }

    private synchronized void take(
            Source source,
            @Nullable String name,
            FilePart part,
            Supplier<Ingestor.Parsed> parsed,
            Consumer<InputCensus.Part> use) {
        try {
            InputCensus.Part accepted = input.accept(
                    parsed.get(), name, part.inFile(new Place(0, 1)).line() - 1);
            use.accept(accepted);
            noteLeftOut(source, part.notes());
            if (!isSurvey) {
                warnOf(accepted.batch(), part);
            }
        } catch (InputException fault) {
            throw new Failure(source.name() + ": " + part.inFile(fault).getMessage());
        }
    }

    private void warnOf(Batch batch, FilePart part) {
        batch.notes().stream()
                .filter(note -> noted.add(note.replaceAll("\\d+", "")))
                .forEach(progress::warn);
        batch.faults()
                .forEach(fault -> progress.warn("skipped " + part.inFile(fault).getMessage()));
        skipped += batch.skipped();
        if (input.lacksTimes()) {
            progress.warn("the items have no times, so --last counts from when they were read");
        }
    }

    /** What a digest lacks must be said in it too, for those who read only the digest. */
    private synchronized void noteLeftOut(Source source, List<String> notes) {
        for (String note : isSurvey ? List.<String>of() : notes) {
            progress.warn(note);
            if (leftOut.size() < MOST_NOTES) {
                leftOut.add(note.startsWith(source.name()) ? note : source.name() + ": " + note);
            }
        }
    }

    /** How many items have been read, counted or not. */
    synchronized long items() {
        return input.items();
    }

    InferredSchema schema() {
        return ingestor.schema();
    }

    synchronized Census census() {
        List<String> warnings = new ArrayList<>(leftOut);
        if (skipped > 0) {
            warnings.add("skipped " + Printable.count(skipped, "bad item"));
        }
        return input.census().warned(warnings);
    }
}
