package io.winnow.cluster.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Text;
import io.winnow.input.BatchReader;
import io.winnow.input.Payload;
import io.winnow.input.fault.InputException;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ItemRequirements;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive records of one session that travel as one body. A push costs a Kafka transaction, so records that are
 * one item each, as most are, are joined line by line.
 *
 * @param lineType the content type of the joined lines, or null for one record that must travel alone
 */
record RecordBatch(
        List<ConsumerRecord<byte[], byte[]>> records,
        @Nullable String lineType) {
    private static final String JSON_LINES = "application/x-ndjson";
    private static final String TEXT_LINES = "text/plain";
    private static final Set<String> JSON_TYPES = Set.of("application/json", JSON_LINES);
    private static final Pattern NOT_ONE_PLAIN_LINE = Pattern.compile("[\\n\\r\\x00\\x{FEFF}\\x{FFFD}]");
    private static final BatchReader READER =
            new BatchReader(InputSettings.NONE, ItemRequirements.NONE, InputLimits.DEFAULT);

    /** The same records always give the same batches. */
    static List<RecordBatch> of(List<ConsumerRecord<byte[], byte[]>> records) {
        List<RecordBatch> batches = new ArrayList<>();
        for (var record : records) {
            String type = lineType(record);
            if (type == null || batches.isEmpty() || !type.equals(batches.get(batches.size() - 1).lineType)) {
                batches.add(new RecordBatch(new ArrayList<>(), type));
            }
            batches.get(batches.size() - 1).records.add(record);
        }
        return batches;
    }

    List<RecordBatch> halves() {
        int middle = records.size() / 2;
        return List.of(
                new RecordBatch(records.subList(0, middle), lineType),
                new RecordBatch(records.subList(middle, records.size()), lineType));
    }

    /**
     * Made from the first record alone, so a batch and its first half have the same key. If the half was accepted and
     * the round is repeated, the whole batch is refused for reusing that key, and is halved again, so nothing doubles.
     * The timestamp keeps keys apart if the topic is deleted and made again.
     */
    String idempotencyKey() {
        var first = records.get(0);
        return "kafka-%d-%d-%d".formatted(first.partition(), first.offset(), first.timestamp());
    }

    @Nullable
    String contentType() {
        return records.size() == 1 ? declaredType(records.get(0)) : lineType;
    }

    byte[] body() {
        if (records.size() == 1) {
            return records.get(0).value();
        }
        var body = new ByteArrayOutputStream();
        for (var record : records) {
            body.write(record.value(), 0, lineLength(record.value()));
            body.write('\n');
        }
        return body.toByteArray();
    }

    private static @Nullable String lineType(ConsumerRecord<byte[], byte[]> record) {
        byte[] value = record.value();
        String line = new String(value, 0, lineLength(value), UTF_8);
        // Line breaks, byte-order marks and other encodings mean something else in the middle of a body.
        if (NOT_ONE_PLAIN_LINE.matcher(line).find()) {
            return null;
        }
        String declared = declaredType(record);
        if (declared != null && !JSON_TYPES.contains(declared)) {
            return declared.equals(TEXT_LINES) ? TEXT_LINES : null;
        }
        try {
            var items = READER.read(Payload.of(value, declared), InferredSchema.UNKNOWN, false)
                    .items();
            if (items.size() != 1) {
                return null;
            }
            if (items.get(0).content() instanceof Text text && text.line().equals(line)) {
                return TEXT_LINES;
            }
            return isOneJsonItem(line) ? JSON_LINES : null;
        } catch (InputException e) {
            // The session's own settings may make sense of an object that the defaults cannot.
            return line.startsWith("{") && line.endsWith("}") ? JSON_LINES : null;
        }
    }

    /** An object or a bare vector; any other array is a list of items. */
    private static boolean isOneJsonItem(String line) {
        return line.startsWith("{") || line.matches("\\[[-+.,\\deE ]+]");
    }

    private static int lineLength(byte[] value) {
        int length = value.length;
        while (length > 0 && (value[length - 1] == '\n' || value[length - 1] == '\r')) {
            length--;
        }
        return length;
    }

    private static @Nullable String declaredType(ConsumerRecord<byte[], byte[]> record) {
        String type = null;
        for (Header header : record.headers()) {
            if (header.key().equalsIgnoreCase("content-type") && header.value() != null) {
                // Whatever cannot be an HTTP header is made a type that the service refuses by name.
                type = new String(header.value(), 0, Math.min(200, header.value().length), UTF_8)
                        .replaceAll("[^ -~]", "?");
            }
        }
        return type;
    }
}
