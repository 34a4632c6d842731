package io.winnow.input.otlp;

import com.google.protobuf.CodedOutputStream;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.logs.v1.LogsData;
import io.opentelemetry.proto.logs.v1.ResourceLogs;
import io.opentelemetry.proto.logs.v1.ScopeLogs;
import io.opentelemetry.proto.resource.v1.Resource;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Divides an OTLP request among sessions, without reading its records. */
public final class OtlpRequests {
    /** Each costs a write to disk. */
    private static final int MOST_SESSIONS = 1000;

    private static final int BUFFER_BYTES = 32;

    /** The part of a request that goes to one session. It is a request itself. */
    public static final class Share {
        private final ByteArrayOutputStream request = new ByteArrayOutputStream();
        private long records;

        private Share() {}

        public byte[] request() {
            return request.toByteArray();
        }

        public long records() {
            return records;
        }

        private void add(Wire resourceLogs, long count) {
            records += count;
            try {
                CodedOutputStream out = CodedOutputStream.newInstance(request, BUFFER_BYTES);
                out.writeByteArray(
                        LogsData.RESOURCE_LOGS_FIELD_NUMBER,
                        resourceLogs.bytes(),
                        resourceLogs.from(),
                        resourceLogs.size());
                out.flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private OtlpRequests() {}

    /**
     * The share of each session that gets any record.
     *
     * @param sessionOf gives the session for a {@code service.name}, which is empty where there is none
     */
    public static Map<String, Share> divide(byte[] request, UnaryOperator<String> sessionOf) {
        Map<String, Share> shares = new LinkedHashMap<>();
        Wire.of(request).forEach(LogsData.RESOURCE_LOGS_FIELD_NUMBER, logs -> {
            long records = count(logs);
            if (records > 0) {
                shares.computeIfAbsent(sessionOf.apply(service(logs)), session -> new Share())
                        .add(logs, records);
            }
            return shares.size() <= MOST_SESSIONS;
        });
        if (shares.size() > MOST_SESSIONS) {
            throw new InputException(
                    Code.LIMIT_EXCEEDED, "the request names over " + MOST_SESSIONS + " services; send smaller batches");
        }
        return shares;
    }

    private static long count(Wire resourceLogs) {
        long[] records = {0};
        resourceLogs.forEach(
                ResourceLogs.SCOPE_LOGS_FIELD_NUMBER,
                scoped -> scoped.forEach(ScopeLogs.LOG_RECORDS_FIELD_NUMBER, record -> ++records[0] > 0));
        return records[0];
    }

    private static String service(Wire resourceLogs) {
        String[] service = {""};
        resourceLogs
                .last(ResourceLogs.RESOURCE_FIELD_NUMBER)
                .content()
                .forEach(Resource.ATTRIBUTES_FIELD_NUMBER, pair -> {
                    if (pair.last(KeyValue.KEY_FIELD_NUMBER).content().text().equals("service.name")) {
                        Wire value = pair.last(KeyValue.VALUE_FIELD_NUMBER).content();
                        service[0] = value.last(AnyValue.STRING_VALUE_FIELD_NUMBER)
                                .content()
                                .text();
                    }
                    return true;
                });
        return service[0];
    }
}
