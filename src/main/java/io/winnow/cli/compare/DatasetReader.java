package io.winnow.cli.compare;

import io.winnow.cli.compare.trial.Dataset;
import io.winnow.cli.support.Failure;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.Progress;
import io.winnow.cli.support.Source;
import io.winnow.core.KernelType;
import io.winnow.core.Resolved;
import io.winnow.core.Settings;
import io.winnow.core.Summarizer;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.input.Batch;
import io.winnow.input.BatchReader;
import io.winnow.input.Payload;
import io.winnow.input.fault.InputException;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.input.split.FilePart;
import io.winnow.session.ingest.Ingestor;
import io.winnow.view.Printable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one file into memory, batch by batch, as a session would. */
final class DatasetReader {
    private static final int ITEMS_PER_BATCH = 10_000;
    private static final int MAX_NAMED_COLUMNS = 8;

    private final InputOptions options;
    private final Progress progress;
    private final Summarizer judge;
    private final List<Item> items = new ArrayList<>();
    private final BatchReader reader;
    private final Ingestor ingestor;
    private long skipped;

    /** A reader that refuses, by line, whatever a summarizer with these settings would refuse. */
    DatasetReader(InputOptions options, Settings settings, @Nullable String costField, Progress progress) {
        this.options = options;
        this.progress = progress;
        this.judge = Summarizer.create(settings);
        this.reader = new BatchReader(
                options.settings(),
                new ItemRequirements(settings.objective(), false, Set.of(), costField),
                InputLimits.DEFAULT);
        this.ingestor = new Ingestor(reader);
    }

    /** Reads the file's first {@code limit} items. */
    Dataset read(Path file, int limit) {
        try (Source source = Source.openWhole(file, options.format, reader, Math.min(limit, ITEMS_PER_BATCH))) {
            for (FilePart body; items.size() < limit && (body = source.next()) != null; ) {
                try {
                    take(body);
                } catch (InputException e) {
                    throw new Failure(source.name() + ": " + inFile(e, body));
                }
                progress.show(source.done(), "read " + Printable.count(items.size(), "item"));
            }
            if (items.isEmpty()) {
                throw new Failure(source.name() + " holds no items");
            }
            // Reports get passed around, so they leave out where the file was kept.
            String name = Source.isStandardInput(file) ? source.name() : String.valueOf(file.getFileName());
            return new Dataset(name, List.copyOf(items.subList(0, Math.min(limit, items.size()))), history());
        }
    }

    /** The kernel that a session would have chosen for what was read. */
    KernelType kernel() {
        Resolved resolved = judge.resolved();
        return resolved == null || resolved.kernel() == null ? KernelType.RBF : resolved.kernel();
    }

    private void take(FilePart body) {
        if (items.isEmpty() && !options.drop.isEmpty()) {
            requireDropped(new Ingestor(withAllColumns())
                    .read(payload(body), true)
                    .batch()
                    .schema());
        }
        Batch batch = ingestor.add(payload(body), options.skipBadRows, judge);
        batch.items().forEach(item -> items.add(withoutFields(item)));
        body.notes().forEach(progress::warn);
        batch.notes().forEach(progress::warn);
        batch.faults().forEach(fault -> progress.warn("skipped " + inFile(fault, body)));
        skipped += batch.skipped();
    }

    private static Payload payload(FilePart body) {
        return Payload.of(body.bytes(), body.contentType());
    }

    private BatchReader withAllColumns() {
        return new BatchReader(options.settings(List.of()), reader.requirements(), reader.limits());
    }

    /** A comparison of other columns than were meant is worse than none, so here a wrong --drop is an error. */
    private void requireDropped(InferredSchema found) {
        if (found.content() == null) {
            return;
        }
        if (!found.content().equals("vector")) {
            throw new Failure("--drop takes columns out of a vector, but these items are " + found.content());
        }
        for (String column : options.drop) {
            if (!found.from().contains(column) && !found.columns().contains(column)) {
                throw new Failure("--drop names \"" + column + "\", but the columns are " + list(found.from()));
            }
        }
        if (options.drop.containsAll(found.from())) {
            throw new Failure("--drop leaves no column");
        }
    }

    private List<String> history() {
        List<String> history = new ArrayList<>();
        if (!ingestor.schema().from().isEmpty()) {
            history.add("from " + list(ingestor.schema().from()));
        }
        if (skipped > 0) {
            history.add(Printable.count(skipped, "bad row") + " skipped");
        }
        return history;
    }

    private static String list(List<String> columns) {
        if (columns.size() <= MAX_NAMED_COLUMNS) {
            return String.join(", ", columns);
        }
        return String.join(", ", columns.subList(0, MAX_NAMED_COLUMNS - 1)) + " ... " + columns.get(columns.size() - 1);
    }

    private static String inFile(InputException fault, FilePart body) {
        return Objects.requireNonNull(body.inFile(fault).getMessage());
    }

    private static Item withoutFields(Item item) {
        Attributes all = item.attributes();
        return all.payload() == null
                ? item
                : Item.of(
                        item.content(),
                        new Attributes(all.id(), all.time(), all.weight(), Map.of(), null).withCost(all.cost()));
    }
}
