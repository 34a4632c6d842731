package io.winnow.input;

import io.winnow.core.model.Item;
import io.winnow.core.text.LazyLines;
import io.winnow.input.FormatDetector.Found;
import io.winnow.input.bytes.BodyFormat;
import io.winnow.input.bytes.Compression;
import io.winnow.input.bytes.ContentType;
import io.winnow.input.bytes.Encodings;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.item.ItemMaker;
import io.winnow.input.json.Envelopes;
import io.winnow.input.json.JsonLines;
import io.winnow.input.json.JsonRecords;
import io.winnow.input.json.MessagePackRecords;
import io.winnow.input.lines.LogLines;
import io.winnow.input.log.LogRecords;
import io.winnow.input.npy.NpyRecords;
import io.winnow.input.otlp.OtlpJson;
import io.winnow.input.otlp.OtlpRecords;
import io.winnow.input.record.Records;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.table.TableLayout;
import io.winnow.input.table.TableRecords;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads one session's bodies. The same arguments always give the same batch. Immutable. */
public record BatchReader(InputSettings settings, ItemRequirements requirements, InputLimits limits) {

    /**
     * Reads a payload. One that holds no items gives an empty batch.
     *
     * @param known the schema of the last accepted batch, or {@link InferredSchema#UNKNOWN}
     * @param skipBadRows whether a bad item is dropped, rather than the payload refused
     * @throws InputException if the payload cannot be read
     */
    public Batch read(Payload payload, InferredSchema known, boolean skipBadRows) {
        Batch lazy = readLazily(payload, known, skipBadRows);
        int size = lazy.items().size();
        List<Item> items = new ArrayList<>(size);
        for (int index = 0; index < size; index++) {
            items.add(lazy.items().get(index));
        }
        return new Batch(
                Collections.unmodifiableList(items),
                lazy.places(),
                lazy.skipped(),
                lazy.faults(),
                lazy.notes(),
                lazy.schema());
    }

    /** As {@link #read}, for one thread at a time that only counts most lines: the items are {@link LazyLines}. */
    public Batch readLazily(Payload payload, InferredSchema known, boolean skipBadRows) {
        ReadContext context = context(known, payload.charge());
        try {
            return read(payload, context, known, skipBadRows);
        } catch (InputException fault) {
            throw JoinedLines.explain(fault, context);
        }
    }

    private Batch read(Payload payload, ReadContext context, InferredSchema known, boolean skipBadRows) {
        Records records = records(payload, context);
        context.learn(InferredSchema.ofFormat(BodyFormat.JSON.family()));
        InferredSchema ifEmpty = known;
        TableLayout table = records instanceof TableRecords rows ? rows.layout() : null;
        if (table != null) {
            InferredSchema columns = InferredSchema.ofTable(table.columns(), table.separator());
            context.learn(columns);
            // A header may come before any row, but not one whose rows were all bad.
            ifEmpty = table.hasHeader() && !table.hasRows() ? known.or(columns) : known;
        }
        Records understood = LogRecords.recognise(records, context);
        ItemMaker maker = new ItemMaker(context, understood, table, settings.fillsGaps() && !skipBadRows);
        BatchBuilder batch = new BatchBuilder(context, maker, skipBadRows);
        batch.addAll(understood);
        if (context.isFirstBatch() && !batch.isEmpty()) {
            NamedFields.noteAbsent(records, context);
        }
        return batch.build(ifEmpty);
    }

    /** A fresh context for one body. */
    public ReadContext context(InferredSchema known, LongConsumer charge) {
        return new ReadContext(settings, requirements, limits, known, charge);
    }

    private Records records(Payload payload, ReadContext context) {
        ContentType type = ContentType.parse(payload.contentType());
        byte[] bytes = Compression.undo(payload.bytes(), null, limits.bodyBytes(), payload.charge());
        if (type.format() == BodyFormat.MESSAGE_PACK) {
            return new MessagePackRecords(bytes, limits);
        }
        if (type.format() == BodyFormat.OTLP) {
            return new OtlpRecords(bytes, context);
        }
        if (type.format() == BodyFormat.NPY || NpyRecords.isNpy(bytes)) {
            context.learn(InferredSchema.ofFormat(BodyFormat.NPY.family()));
            return new NpyRecords(bytes, limits);
        }
        Utf8 text = Encodings.decode(bytes, type.charset(), context);
        JoinedLines.note(text, payload.contentType(), context);
        return records(text, type.format(), context);
    }

    private static Records records(Utf8 text, @Nullable BodyFormat declared, ReadContext context) {
        if (declared != BodyFormat.LINES && OtlpJson.isIn(text)) {
            return new OtlpRecords(OtlpJson.toProtobuf(text, context::charge), context);
        }
        Found found = FormatDetector.recognise(text, declared, context);
        context.learn(InferredSchema.ofFormat(found.format().family()));
        Records wrapped =
                found.format().family().equals(BodyFormat.JSON.family()) ? Envelopes.ofBody(text, context) : null;
        if (wrapped != null) {
            return wrapped;
        }
        return switch (found.format()) {
            case JSON -> JsonRecords.document(text, context);
            case NDJSON -> JsonLines.records(text, context);
            case MIXED_LINES -> LogLines.mixed(text, context);
            case TABLE -> new TableRecords(text, Objects.requireNonNull(found.layout()), context);
            default -> LogLines.plain(text, context);
        };
    }
}
