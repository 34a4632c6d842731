package io.winnow.view.summary;

import io.winnow.core.Algorithm;
import io.winnow.core.Extract;
import io.winnow.core.Settings;
import io.winnow.core.Summarizer;
import io.winnow.core.model.Window;
import io.winnow.input.Batch;
import io.winnow.input.BatchReader;
import io.winnow.input.Payload;
import io.winnow.input.fault.Place;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.split.FilePart;
import io.winnow.session.config.RequestSettings;
import io.winnow.session.config.SessionConfig;
import io.winnow.session.ingest.Ingestor;
import io.winnow.session.ingest.InputCensus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Items that belong to no session, gathered for one request. All of them are held. Not thread-safe. */
public final class LooseItems {
    private static final Window EVERY_ITEM = Window.items(Integer.MAX_VALUE);

    private final Asker asker;
    private final RequestSettings settings;
    private final BatchReader reader;
    private final Ingestor ingestor;
    private final Summarizer holder;
    private final @Nullable Window last;

    /** Refuses settings that are wrong in themselves, before anything is read. */
    public LooseItems(Asker asker) {
        this.asker = asker;
        settings = new RequestSettings(asker.request(), null);
        settings.builder(asker.maxK()).build();
        reader = settings.reader(asker.limits());
        ingestor = new Ingestor(reader);
        last = asker.request().last() == null
                ? null
                : SessionConfig.parseLast(asker.request().last());
        // The request does the choosing, so the summarizer runs the cheapest algorithm that there is.
        holder = Summarizer.create(Settings.builder()
                .algorithm(Algorithm.RANDOM)
                .k(1)
                .retain(true)
                .window(last != null && last.countsItems() ? last : EVERY_ITEM)
                .build());
    }

    public BatchReader reader() {
        return reader;
    }

    public InferredSchema schema() {
        return ingestor.schema();
    }

    /** Gives the items that were added. */
    public Batch add(Payload payload, boolean skipBadRows) {
        return ingestor.add(payload, skipBadRows, holder);
    }

    /**
     * As {@link #add}, for part of a file. Its items remember where they stand.
     *
     * @param file null unless there are several
     */
    public Batch addPart(FilePart part, @Nullable String file, boolean skipBadRows) {
        Batch batch = ingestor.check(ingestor.read(part.payload(), skipBadRows), holder);
        long linesBefore = part.inFile(new Place(0, 1)).line() - 1;
        Ingestor.prepare(holder, batch.schema());
        holder.add(new InputCensus.Part(batch, holder.stats().itemsSeen(), file, linesBefore, null).items());
        ingestor.adopt(batch.schema());
        return batch;
    }

    /** Chooses from what has been added. The notes go among the reply's warnings. */
    public AnswerView answer(List<String> notes) {
        Extract extract = last == null ? holder.extract(Asker.parts()) : holder.extract(last, Asker.parts());
        return asker.ask(settings, extract, schema(), null, notes);
    }
}
