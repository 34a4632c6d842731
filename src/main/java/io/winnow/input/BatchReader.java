package io.winnow.input;

import io.winnow.input.FormatDetector.Found;
import io.winnow.input.bytes.BodyFormat;
import io.winnow.input.bytes.ContentType;
import io.winnow.input.bytes.Encodings;
import io.winnow.input.bytes.Gzip;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.Quote;
import io.winnow.input.item.ItemMaker;
import io.winnow.input.json.JsonRecords;
import io.winnow.input.json.MessagePack;
import io.winnow.input.record.FieldIndex;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.table.TableRecords;
import io.winnow.input.table.TableShape;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads one session's bodies. The same arguments always give the same batch. Immutable. */
public record BatchReader(InputSettings settings, ItemRequirements needs, InputLimits limits) {

    /**
     * Reads a body, gzipped or not. One that holds no items gives an empty batch.
     *
     * @param contentType the header as it was sent; without one that names a format, the bytes decide
     * @param layout that of the last accepted batch, or {@link InferredSchema#UNKNOWN}
     * @param skipBadRows whether a bad item is dropped, rather than the body refused
     * @param charge is told of each further piece of heap, in bytes, that reading takes; it may throw to stop it
     * @throws InputException if the body cannot be read
     */
    public Batch read(
            byte[] body,
            @Nullable String contentType,
            InferredSchema layout,
            boolean skipBadRows,
            LongConsumer charge) {
        ContentType type = ContentType.parse(contentType);
        byte[] bytes = Gzip.inflate(body, null, limits.bodyBytes(), charge);
        ReadContext reading = new ReadContext(this, layout, charge);
        boolean packed = type.format() == BodyFormat.MESSAGE_PACK;
        Utf8 text = packed ? MessagePack.toJson(bytes, reading) : Encodings.decode(bytes, type.charset(), reading);
        Found found =
                packed ? new Found(BodyFormat.JSON, null) : FormatDetector.recognise(text, type.format(), reading);

        InferredSchema ifEmpty = layout;
        TableShape table = found.shape();
        reading.learn(InferredSchema.ofFormat(found.format().family()));
        if (table != null) {
            InferredSchema columns = InferredSchema.ofTable(table.columns(), table.separator());
            reading.learn(columns);
            // A header may come before any row, but not one whose rows were all bad.
            ifEmpty = table.hasHeader() && !table.hasRows() ? layout.or(columns) : layout;
        }
        Records records = records(text, found, reading);
        BatchBuilder batch = new BatchBuilder(reading, new ItemMaker(reading, records, table), skipBadRows);
        batch.addAll(records);
        if (layout.format() == null) {
            noteAbsentFields(records, reading);
        }
        return batch.build(ifEmpty);
    }

    /** An item may lack these fields, so a misspelt name would otherwise pass unseen. */
    private void noteAbsentFields(Records records, ReadContext reading) {
        Map<String, String> settingByField = new TreeMap<>();
        needs.labels().forEach(field -> settingByField.put(field, "a constraint"));
        Optional.ofNullable(settings.id()).ifPresent(field -> settingByField.put(field, "input.id"));
        Optional.ofNullable(settings.time()).ifPresent(field -> settingByField.put(field, "input.time"));
        Optional.ofNullable(settings.weight()).ifPresent(field -> settingByField.put(field, "input.weight"));
        List<FieldIndex> shapes = settingByField.isEmpty()
                ? List.of()
                : records.sample().stream()
                        .map(Fields::names)
                        .distinct()
                        .map(FieldIndex::new)
                        .toList();
        settingByField.forEach((field, setting) -> {
            if (!shapes.isEmpty() && shapes.stream().allMatch(shape -> shape.find(field) == null)) {
                reading.note(setting + " names " + Quote.of(field) + ", but the first items have only "
                        + Quote.all(shapes.get(0).names()));
            }
        });
    }

    private Records records(Utf8 text, Found found, ReadContext reading) {
        TableShape table = found.shape();
        if (table != null) {
            return new TableRecords(text, table, reading);
        }
        return switch (found.format()) {
            case JSON, MESSAGE_PACK -> JsonRecords.document(text, reading);
            case NDJSON -> JsonRecords.lines(text, limits, false);
            case MIXED_LINES -> JsonRecords.lines(text, limits, true);
            case TABLE, LINES ->
                visitor -> text.forEachLine((number, line) -> visitor.visit(number, JsonRecords.plain(line, limits)));
        };
    }
}
