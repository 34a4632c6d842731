package io.winnow.input.otlp;

import io.opentelemetry.proto.common.v1.InstrumentationScope;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.logs.v1.LogsData;
import io.opentelemetry.proto.logs.v1.ResourceLogs;
import io.opentelemetry.proto.logs.v1.ScopeLogs;
import io.opentelemetry.proto.resource.v1.Resource;
import io.winnow.core.model.Level;
import io.winnow.input.fault.InputException;
import io.winnow.input.json.JsonWriter;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Logged;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ReadContext;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The records of an OTLP request in protobuf. The attributes of each, its scope and its resource are its fields. */
public final class OtlpRecords implements Records {
    private static final int NUMBERS_A_LEVEL = 4;
    private static final long NANOS = 1_000_000_000;

    private final Wire request;
    private final InputLimits limits;
    private final AnyValues values;

    /** The attributes that records share, with their size as sent; or why they cannot be had. */
    private record Shared(
            Map<String, Value> attributes,
            long size,
            @Nullable InputException fault) {}

    public OtlpRecords(byte[] request, ReadContext context) {
        this.request = Wire.of(request);
        this.limits = context.limits();
        this.values = new AnyValues(limits);
        context.learn(InferredSchema.ofLog());
    }

    @Override
    public void scan(Visitor visitor) {
        request.forEach(LogsData.RESOURCE_LOGS_FIELD_NUMBER, logs -> {
            Wire resource = logs.last(ResourceLogs.RESOURCE_FIELD_NUMBER).content();
            Shared ofResource = shared(resource, Resource.ATTRIBUTES_FIELD_NUMBER);
            return logs.forEach(ResourceLogs.SCOPE_LOGS_FIELD_NUMBER, scoped -> scan(scoped, ofResource, visitor));
        });
    }

    private boolean scan(Wire scoped, Shared ofResource, Visitor visitor) {
        Wire scope = scoped.last(ScopeLogs.SCOPE_FIELD_NUMBER).content();
        Shared ofScope = shared(scope, InstrumentationScope.ATTRIBUTES_FIELD_NUMBER);
        if (ofScope.fault() == null) {
            put(
                    ofScope.attributes(),
                    "otel.scope.name",
                    scope.last(InstrumentationScope.NAME_FIELD_NUMBER).content().text());
        }
        return scoped.forEach(
                ScopeLogs.LOG_RECORDS_FIELD_NUMBER, record -> visitor.visit(0, read(record, ofResource, ofScope)));
    }

    private Shared shared(Wire message, int attributesNumber) {
        Map<String, Value> attributes = new LinkedHashMap<>();
        if (message.size() > limits.itemBytes()) {
            return new Shared(attributes, 0, limits.itemTooLarge());
        }
        try {
            values.addAttributes(message, attributesNumber, attributes, 1);
            return new Shared(attributes, message.size(), null);
        } catch (InputException fault) {
            return new Shared(attributes, 0, fault);
        }
    }

    private Value read(Wire record, Shared ofResource, Shared ofScope) {
        InputException fault = ofResource.fault() != null ? ofResource.fault() : ofScope.fault();
        if (fault != null || record.size() + ofResource.size() + ofScope.size() > limits.itemBytes()) {
            return new Broken(fault != null ? fault : limits.itemTooLarge());
        }
        Map<String, Value> fields = new LinkedHashMap<>(ofResource.attributes());
        fields.putAll(ofScope.attributes());
        try {
            return read(record, fields);
        } catch (InputException broken) {
            return new Broken(broken);
        }
    }

    private Logged read(Wire record, Map<String, Value> fields) {
        String event = record.last(LogRecord.EVENT_NAME_FIELD_NUMBER).content().text();
        put(fields, "event.name", event);
        put(fields, "trace_id", hex(record.last(LogRecord.TRACE_ID_FIELD_NUMBER).content()));
        put(fields, "span_id", hex(record.last(LogRecord.SPAN_ID_FIELD_NUMBER).content()));
        values.addAttributes(record, LogRecord.ATTRIBUTES_FIELD_NUMBER, fields, 1);
        Value body = values.value(record.last(LogRecord.BODY_FIELD_NUMBER).content(), 1);
        String message = body instanceof Scalar scalar && scalar.isMissing() ? event : JsonWriter.plain(body);
        return new Logged(message, message, level(record), time(record), null, 1, AnyValues.fieldsOf(fields));
    }

    private static @Nullable Level level(Wire record) {
        long number = record.last(LogRecord.SEVERITY_NUMBER_FIELD_NUMBER).bits();
        Level[] levels = Level.values();
        return number >= 1 && number <= (long) NUMBERS_A_LEVEL * levels.length
                ? levels[(int) (number - 1) / NUMBERS_A_LEVEL]
                : Level.named(record.last(LogRecord.SEVERITY_TEXT_FIELD_NUMBER)
                        .content()
                        .text());
    }

    /** The data model says to take the time at which a record was observed where it has none of its own. */
    private static @Nullable Instant time(Wire record) {
        long nanos = record.last(LogRecord.TIME_UNIX_NANO_FIELD_NUMBER).bits();
        nanos = nanos > 0
                ? nanos
                : record.last(LogRecord.OBSERVED_TIME_UNIX_NANO_FIELD_NUMBER).bits();
        return nanos > 0 ? Instant.ofEpochSecond(nanos / NANOS, nanos % NANOS) : null;
    }

    private static String hex(Wire id) {
        return HexFormat.of().formatHex(id.bytes(), id.from(), id.to());
    }

    private static void put(Map<String, Value> fields, String name, String text) {
        if (!text.isEmpty()) {
            fields.put(name, new Scalar(Form.STRING, text));
        }
    }
}
