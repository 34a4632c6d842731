package io.winnow.input;

import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.core.text.Reading;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Place;
import io.winnow.input.item.ItemMaker;
import io.winnow.input.record.ReadLines;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import java.util.ArrayList;
import java.util.List;

/** Collects one body's items and faults. */
final class BatchBuilder {
    /** An item's place, and its slots in two lists that grow by half. */
    private static final int BYTES_BESIDE_ITEM = 56;

    /** A line's item with its time, and then its words, as if no other line shared them. */
    private static final int BYTES_OF_A_LINE = 150;

    private static final int BYTES_PER_SHAPE_CHARACTER = 12;

    private final ReadContext context;
    private final ItemMaker maker;
    private final boolean skipBadRows;
    private final BatchItems items;
    private final List<InputException> faults = new ArrayList<>();
    private int skipped;
    private int blank;

    BatchBuilder(ReadContext context, ItemMaker maker, boolean skipBadRows) {
        this.context = context;
        this.maker = maker;
        this.items = new BatchItems(maker);
        this.skipBadRows = skipBadRows;
    }

    void addAll(Records records) {
        try {
            records.scan(this::add);
        } catch (InputException fault) {
            Place place = fault.place();
            throw place.item() > 0 ? fault : fault.at(new Place(nextNumber(), place.line()));
        }
    }

    private boolean add(long line, Value record) {
        if (record instanceof Value.Run run) {
            addRun(run);
            return true;
        }
        Place place = new Place(nextNumber(), line);
        Item item;
        try {
            item = maker.make(record, place);
        } catch (InputException fault) {
            // What is ambiguous is not bad, and dropping it would lose good rows.
            boolean skips = skipBadRows || (fault.isGap() && context.settings().skipsGaps());
            if (!skips || fault.code() == InputException.Code.AMBIGUOUS_INPUT) {
                throw fault.at(place);
            }
            if (skipped++ < Batch.MAX_FAULTS) {
                faults.add(fault.at(place));
            }
            return true;
        }
        context.charge(item.bytes() + BYTES_BESIDE_ITEM);
        if (context.kind() == null) {
            context.learn(InferredSchema.ofContent(item.content().kind(), List.of()));
        }
        blank += isBlank(item.content()) ? 1 : 0;
        items.append(item, place);
        return true;
    }

    private void addRun(Value.Run run) {
        ReadLines lines = run.lines();
        long bytes = 0;
        for (int line = run.from(); line < run.to(); line++) {
            Reading reading = lines.reading(line);
            bytes += BYTES_OF_A_LINE
                    + 2L * lines.length(line)
                    + BYTES_PER_SHAPE_CHARACTER * (long) reading.shape().length();
            blank += reading.hasWords() ? 0 : 1;
        }
        context.charge(bytes);
        if (context.kind() == null) {
            context.learn(InferredSchema.ofContent(Content.Kind.TEXT, List.of()));
        }
        items.append(run, nextNumber());
    }

    boolean isEmpty() {
        return items.isEmpty();
    }

    private long nextNumber() {
        return items.size() + (long) skipped + 1;
    }

    private static boolean isBlank(Content content) {
        if (content instanceof Vector vector) {
            int zeros = 0;
            while (zeros < vector.dimension() && vector.get(zeros) == 0) {
                zeros++;
            }
            return zeros == vector.dimension();
        }
        return (content instanceof Text text ? text.words() : (Tokens) content).size() == 0;
    }

    /** The batch. One without items teaches the session nothing, and keeps the schema {@code ifEmpty}. */
    Batch build(InferredSchema ifEmpty) {
        maker.finish();
        if (2 * blank > items.size()) {
            context.note(blank + " of " + items.size() + " items " + whatIsBlank());
        }
        context.settle();
        return new Batch(
                items,
                items.places(),
                skipped,
                List.copyOf(faults),
                context.notes(),
                items.isEmpty() ? ifEmpty : context.schema());
    }

    private String whatIsBlank() {
        return switch (items.get(0).content().kind()) {
            case VECTOR -> "are zero vectors, which gain nothing under the cosine kernel";
            case TOKENS -> "have no tokens, and gain nothing";
            case TEXT ->
                "have no words once their variable parts are masked, and gain nothing. Send a table as text/csv,"
                        + " and lines of ids to a session whose objective is coverage";
        };
    }
}
