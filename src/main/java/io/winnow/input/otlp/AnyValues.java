package io.winnow.input.otlp;

import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.ArrayValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.common.v1.KeyValueList;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InputLimits;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads OpenTelemetry's values and attributes as the JSON that they stand for. */
record AnyValues(InputLimits limits) {
    private static final Scalar NULL = new Scalar(Form.NULL, "null");

    static Fields fieldsOf(Map<String, Value> attributes) {
        return new Fields(List.copyOf(attributes.keySet()), List.copyOf(attributes.values()));
    }

    /** Adds the attributes that a message has under a number. A later one replaces an earlier of its name. */
    void addAttributes(Wire message, int number, Map<String, Value> attributes, int depth) {
        message.forEach(number, pair -> {
            attributes.put(
                    pair.last(KeyValue.KEY_FIELD_NUMBER).content().text(),
                    value(pair.last(KeyValue.VALUE_FIELD_NUMBER).content(), depth));
            if (attributes.size() > limits.fields()) {
                throw limits.tooManyFields();
            }
            return true;
        });
    }

    Value value(Wire anyValue, int depth) {
        if (depth > limits.jsonDepth()) {
            throw limits.tooDeep();
        }
        Value[] value = {NULL};
        anyValue.forEach(field -> {
            value[0] = switch (field.number()) {
                case AnyValue.STRING_VALUE_FIELD_NUMBER ->
                    new Scalar(Form.STRING, field.content().text());
                case AnyValue.BOOL_VALUE_FIELD_NUMBER -> new Scalar(Form.BOOLEAN, String.valueOf(field.bits() != 0));
                case AnyValue.INT_VALUE_FIELD_NUMBER -> new Scalar(Form.NUMBER, String.valueOf(field.bits()));
                case AnyValue.DOUBLE_VALUE_FIELD_NUMBER ->
                    new Scalar(Form.NUMBER, String.valueOf(Double.longBitsToDouble(field.bits())));
                case AnyValue.ARRAY_VALUE_FIELD_NUMBER -> array(field.content(), depth + 1);
                case AnyValue.KVLIST_VALUE_FIELD_NUMBER -> object(field.content(), depth + 1);
                case AnyValue.BYTES_VALUE_FIELD_NUMBER -> base64(field.content());
                default -> value[0];
            };
            return true;
        });
        return value[0];
    }

    private Value array(Wire array, int depth) {
        List<Value> elements = new ArrayList<>();
        array.forEach(ArrayValue.VALUES_FIELD_NUMBER, element -> elements.add(value(element, depth)));
        return Nested.of(elements);
    }

    private Value object(Wire list, int depth) {
        Map<String, Value> fields = new LinkedHashMap<>();
        addAttributes(list, KeyValueList.VALUES_FIELD_NUMBER, fields, depth);
        return Nested.of(fieldsOf(fields));
    }

    private static Value base64(Wire bytes) {
        return new Scalar(
                Form.STRING,
                StandardCharsets.US_ASCII
                        .decode(Base64.getEncoder().encode(bytes.buffer()))
                        .toString());
    }
}
