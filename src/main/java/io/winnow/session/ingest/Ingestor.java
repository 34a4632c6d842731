package io.winnow.session.ingest;

import io.winnow.core.KernelType;
import io.winnow.core.Summarizer;
import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.Item;
import io.winnow.input.Batch;
import io.winnow.input.BatchReader;
import io.winnow.input.Payload;
import io.winnow.input.fault.InputException;
import io.winnow.input.log.LogRecords;
import io.winnow.input.schema.InferredSchema;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes one stream's payloads: it reads each, checks its items, and keeps what they show of the stream's schema. Every
 * transport goes through it, so one file gives the same items by all of them.
 *
 * <p>{@link #add} does it all. A caller that journals takes the steps itself: {@link #read}, {@link #check}, its own
 * write, {@link #prepare}, {@link Summarizer#add} and {@link #adopt}. Any number of threads may read while one takes
 * the other steps. A payload that cannot be taken throws {@link InputException}, and changes nothing.
 */
public final class Ingestor {
    private final BatchReader reader;
    private volatile InferredSchema schema;

    /** A payload, and its items as they were read under one schema. */
    public record Parsed(Payload payload, boolean skipBadRows, InferredSchema under, Batch batch) {}

    public Ingestor(BatchReader reader) {
        this(reader, InferredSchema.UNKNOWN);
    }

    /** Continues a stream that has already shown its schema. */
    public Ingestor(BatchReader reader, InferredSchema known) {
        this.reader = reader;
        this.schema = known;
    }

    public InferredSchema schema() {
        return schema;
    }

    /** Adds a payload's items to a summarizer, and gives those that were added. */
    public Batch add(Payload payload, boolean skipBadRows, Summarizer summarizer) {
        Batch batch = check(read(payload, skipBadRows), summarizer);
        prepare(summarizer, batch.schema());
        summarizer.add(batch.items());
        adopt(batch.schema());
        return batch;
    }

    /** Reads a payload, and changes nothing. */
    public Parsed read(Payload payload, boolean skipBadRows) {
        InferredSchema current = schema;
        return new Parsed(payload, skipBadRows, current, reader.read(payload, current, skipBadRows));
    }

    /** As {@link #read}, by {@link BatchReader#readLazily}. */
    public Parsed readLazily(Payload payload, boolean skipBadRows) {
        InferredSchema current = schema;
        return new Parsed(payload, skipBadRows, current, reader.readLazily(payload, current, skipBadRows));
    }

    /** Reads items that are only compared with the stream's, and so need no time. */
    public Batch readForScoring(Payload payload) {
        return new BatchReader(reader.settings(), reader.requirements().forScoring(), reader.limits())
                .read(payload, schema, false);
    }

    /** Whether a payload was read under the present schema, and adds nothing to it. */
    public boolean isRoutine(Parsed parsed) {
        return parsed.under().equals(schema) && parsed.batch().schema().equals(parsed.under());
    }

    /**
     * The batch that the summarizer is sure to take. If the schema has grown since the payload was read, it is read
     * again. Changes nothing.
     */
    public Batch check(Parsed parsed, Summarizer summarizer) {
        Batch batch = current(parsed).batch();
        Batch timed = reader.requirements().eventTime() ? withFirstLinesTimed(batch, summarizer) : batch;
        return without(summarizer.check(timed.items()), timed, parsed.skipBadRows());
    }

    Parsed current(Parsed parsed) {
        return parsed.under().equals(schema) ? parsed : read(parsed.payload(), parsed.skipBadRows());
    }

    static Batch without(List<InvalidItemException> refusals, Batch batch, boolean skipBadRows) {
        if (!refusals.isEmpty() && !skipBadRows) {
            throw batch.locate(refusals.get(0));
        }
        return batch.without(refusals);
    }

    /** Tells a summarizer what a schema says of the items that it is about to take. */
    public static void prepare(Summarizer summarizer, InferredSchema schema) {
        if (schema.holdsEmbeddings()) {
            summarizer.preferKernel(KernelType.COSINE);
        }
    }

    /** Keeps the schema of a batch that was accepted. */
    public void adopt(InferredSchema accepted) {
        schema = accepted;
    }

    /** A line without a time takes that of the line before, which for a batch's first lines only the stream knows. */
    private static Batch withFirstLinesTimed(Batch batch, Summarizer summarizer) {
        List<Item> items = new ArrayList<>(batch.items());
        int untimed = 0;
        while (untimed < items.size() && items.get(untimed).attributes().time() == null) {
            untimed++;
        }
        Instant newest = summarizer.newestTime();
        Instant time = newest == null && untimed < items.size()
                ? items.get(untimed).attributes().time()
                : newest;
        if (untimed == 0 || time == null || !LogRecords.isLog(batch.schema())) {
            return batch;
        }
        for (int i = 0; i < untimed; i++) {
            items.set(
                    i, Item.of(items.get(i).content(), items.get(i).attributes().withTime(time)));
        }
        return new Batch(items, batch.places(), batch.skipped(), batch.faults(), batch.notes(), batch.schema());
    }
}
