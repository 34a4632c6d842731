package io.winnow.cli.select;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.FormatOption;
import io.winnow.cli.support.Source;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.Batch;
import io.winnow.input.fault.InputException;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.split.FilePart;
import io.winnow.session.config.SummaryRequest;
import io.winnow.view.summary.AnswerView;
import io.winnow.view.summary.Asker;
import io.winnow.view.summary.LooseItems;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The answer to a request over files, with the schema that names its columns. */
public record FileSelection(AnswerView answer, InferredSchema schema) {
    private static final int ITEMS_PER_PART = 20_000;
    private static final int MAX_K = 1_000;
    private static final int MOST_NOTES = 20;

    /**
     * Reads the files as one stream, which is held in memory, and chooses from it.
     *
     * @param maxBytes as in {@link Asker}
     * @param format null where a file's name or its bytes decide
     * @throws InvalidSettingException if the request cannot be served
     * @throws Failure if a file cannot be read
     */
    public static FileSelection of(
            List<Path> files,
            SummaryRequest request,
            @Nullable Integer maxBytes,
            @Nullable FormatOption format,
            boolean skipBadRows) {
        LooseItems items = new LooseItems(new Asker(request, InputLimits.DEFAULT, MAX_K, maxBytes, bytes -> {}));
        Map<String, String> notes = new LinkedHashMap<>();
        for (Path file : files) {
            try (Source source = Source.open(file, format, items.reader(), ITEMS_PER_PART)) {
                for (FilePart part; (part = source.next()) != null; ) {
                    try {
                        note(part, items.addPart(part, files.size() > 1 ? source.name() : null, skipBadRows), notes);
                    } catch (InputException fault) {
                        throw new Failure(
                                source.name() + ": " + part.inFile(fault).getMessage());
                    }
                }
                source.notes().forEach(note -> notes.put(note, note));
            }
        }
        return new FileSelection(
                items.answer(notes.values().stream().limit(MOST_NOTES).toList()), items.schema());
    }

    private static void note(FilePart part, Batch batch, Map<String, String> notes) {
        part.notes().forEach(note -> notes.put(note, note));
        // Each part repeats a warning with its own counts.
        batch.notes().forEach(note -> notes.putIfAbsent(note.replaceAll("\\d+", ""), note));
        batch.faults().stream()
                .map(fault -> "skipped " + part.inFile(fault).getMessage())
                .forEach(note -> notes.put(note, note));
    }
}
