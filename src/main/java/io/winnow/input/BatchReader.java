package io.winnow.input;

import io.winnow.input.FormatDetector.Found;
import io.winnow.input.bytes.BodyFormat;
import io.winnow.input.bytes.ContentType;
import io.winnow.input.bytes.Encodings;
import io.winnow.input.bytes.Gzip;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.Quote;
import io.winnow.input.item.ItemMaker;
import io.winnow.input.json.JsonLines;
import io.winnow.input.json.JsonRecords;
import io.winnow.input.json.MessagePackRecords;
import io.winnow.input.lines.LogLines;
import io.winnow.input.log.LogRecords;
import io.winnow.input.otlp.OtlpJson;
import io.winnow.input.otlp.OtlpRecords;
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
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads one session's bodies. The same arguments always give the same batch. Immutable. */
public record BatchReader(InputSettings settings, ItemRequirements requirements, InputLimits limits) {

    public ItemRequirements needs() {
        return requirements;
    }

    /** Reads bytes. See {@link Payload#of(byte[], String, LongConsumer)}. */
    public Batch read(
            byte[] body, @Nullable String contentType, InferredSchema known, boolean skipBadRows, LongConsumer charge) {
        return read(Payload.of(body, contentType, charge), known, skipBadRows);
    }

    /**
     * Reads a payload. One that holds no items gives an empty batch.
     *
     * @param known the schema of the last accepted batch, or {@link InferredSchema#UNKNOWN}
     * @param skipBadRows whether a bad item is dropped, rather than the payload refused
     * @throws InputException if the payload cannot be read
     */
    public Batch read(Payload payload, InferredSchema known, boolean skipBadRows) {
        ReadContext context = context(known, payload.charge());
        Records records = records(payload, context);
        context.learn(InferredSchema.ofFormat(BodyFormat.JSON.family()));
        InferredSchema ifEmpty = known;
        TableShape table = records instanceof TableRecords rows ? rows.shape() : null;
        if (table != null) {
            InferredSchema columns = InferredSchema.ofTable(table.columns(), table.separator());
            context.learn(columns);
            // A header may come before any row, but not one whose rows were all bad.
            ifEmpty = table.hasHeader() && !table.hasRows() ? known.or(columns) : known;
        }
        Records understood = LogRecords.recognise(records, context);
        BatchBuilder batch = new BatchBuilder(context, new ItemMaker(context, understood, table), skipBadRows);
        batch.addAll(understood);
        if (known.format() == null) {
            noteAbsentFields(records, context);
        }
        return batch.build(ifEmpty);
    }

    /** A fresh context for one body. */
    public ReadContext context(InferredSchema known, LongConsumer charge) {
        return new ReadContext(settings, requirements, limits, known, charge);
    }

    /** An item may lack these fields, so a misspelt name would otherwise pass unseen. */
    private void noteAbsentFields(Records records, ReadContext context) {
        Map<String, String> settingByField = new TreeMap<>();
        requirements.labels().forEach(field -> settingByField.put(field, "a constraint"));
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
                context.note(setting + " names " + Quote.of(field) + ", but the first items have only "
                        + Quote.all(shapes.get(0).names()));
            }
        });
    }

    private Records records(Payload payload, ReadContext context) {
        Records decoded = payload.records();
        if (decoded != null) {
            return decoded;
        }
        ContentType type = ContentType.parse(payload.contentType());
        byte[] bytes = Gzip.inflate(payload.bytes(), null, limits.bodyBytes(), payload.charge());
        if (type.format() == BodyFormat.MESSAGE_PACK) {
            return new MessagePackRecords(bytes, limits);
        }
        if (type.format() == BodyFormat.OTLP) {
            return new OtlpRecords(bytes, context);
        }
        Utf8 text = Encodings.decode(bytes, type.charset(), context);
        if (type.format() != BodyFormat.LINES && OtlpJson.isIn(text)) {
            return new OtlpRecords(OtlpJson.toProtobuf(text, context::charge), context);
        }
        Found found = FormatDetector.recognise(text, type.format(), context);
        context.learn(InferredSchema.ofFormat(found.format().family()));
        return switch (found.format()) {
            case JSON -> JsonRecords.document(text, context);
            case NDJSON -> JsonLines.records(text, limits, false);
            case MIXED_LINES -> LogLines.mixed(text, context);
            case TABLE -> new TableRecords(text, Objects.requireNonNull(found.shape()), context);
            default -> LogLines.plain(text, context);
        };
    }
}
