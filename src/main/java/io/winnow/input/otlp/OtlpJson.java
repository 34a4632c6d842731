package io.winnow.input.otlp;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor.JavaType;
import com.google.protobuf.Message;
import io.opentelemetry.proto.logs.v1.LogRecord;
import io.opentelemetry.proto.logs.v1.LogsData;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Quote;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.HexFormat;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;

/**
 * Turns OTLP's JSON into its protobuf. Protobuf's own mapping will not do: here ids are hexadecimal, and unknown fields
 * must be passed over. So is a value of the wrong type within a record, which must not cost the others.
 */
public final class OtlpJson {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(TokenStreamFactory.Feature.CHARSET_DETECTION)
            .build();
    private static final Pattern START = Pattern.compile("\\s*+\\{\\s*+\"resourceLogs\"\\s*+:");
    private static final Pattern INTEGER = Pattern.compile("-?\\d{1,20}(?:\\.\\d{1,20})?(?:[eE]\\+?\\d\\d?)?");
    private static final int PROBE_BYTES = 64;
    private static final int BYTES_A_VALUE = 80;
    private static final int CHARGE_STEP = 1 << 16;

    private final JsonParser parser;
    private final LongConsumer charge;
    private long uncharged;

    private OtlpJson(JsonParser parser, LongConsumer charge) {
        this.parser = parser;
        this.charge = charge;
    }

    /** Whether a text starts as a request does. The Collector's file exporter writes one a line. */
    public static boolean isIn(Utf8 text) {
        return START.matcher(text.start(PROBE_BYTES)).lookingAt();
    }

    /** One request, with the records of all those in the text. */
    public static byte[] toProtobuf(Utf8 text, LongConsumer charge) {
        LogsData.Builder request = LogsData.newBuilder();
        try (JsonParser parser =
                FACTORY.createParser(ObjectReadContext.empty(), text.array(), text.from(), text.length())) {
            OtlpJson json = new OtlpJson(parser, charge);
            while (parser.nextToken() != null) {
                if (!parser.isExpectedStartObjectToken()) {
                    throw malformed("it must be an object with \"resourceLogs\"");
                }
                json.fill(request, false);
            }
        } catch (JacksonException e) {
            throw malformed(Quote.tame(
                    String.valueOf(e.getOriginalMessage())
                            .replaceFirst("(?s)[(:].*", "")
                            .strip(),
                    200));
        }
        return request.build().toByteArray();
    }

    private void fill(Message.Builder message, boolean withinRecord) {
        boolean lenient = withinRecord || message instanceof LogRecord.Builder;
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            FieldDescriptor field = fieldNamed(parser.currentName(), message);
            JsonToken token = parser.nextToken();
            if (field == null || token == JsonToken.VALUE_NULL) {
                parser.skipChildren();
            } else if (!field.isRepeated()) {
                set(message, field, lenient);
            } else if (token == JsonToken.START_ARRAY) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    set(message, field, lenient);
                }
            } else {
                passOver(field, lenient);
            }
        }
    }

    private static @Nullable FieldDescriptor fieldNamed(String name, Message.Builder message) {
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            if (field.getJsonName().equals(name) || field.getName().equals(name)) {
                return field;
            }
        }
        return null;
    }

    private void set(Message.Builder message, FieldDescriptor field, boolean lenient) {
        Object value = null;
        if (field.getJavaType() == JavaType.MESSAGE && parser.isExpectedStartObjectToken()) {
            Message.Builder inner = message.newBuilderForField(field);
            take(BYTES_A_VALUE);
            fill(inner, lenient);
            value = inner.build();
        } else if (parser.currentToken().isScalarValue()) {
            take(BYTES_A_VALUE + 3L * parser.getStringLength());
            value = scalar(field, parser.getString());
        }
        if (value == null) {
            passOver(field, lenient || field.getName().equals("log_records"));
        } else if (field.isRepeated()) {
            message.addRepeatedField(field, value);
        } else {
            message.setField(field, value);
        }
    }

    private static @Nullable Object scalar(FieldDescriptor field, String text) {
        try {
            return switch (field.getJavaType()) {
                case STRING -> text;
                case BOOLEAN -> text.equals("true");
                case INT -> (int) integer(text);
                case LONG -> integer(text);
                case DOUBLE -> Double.valueOf(text);
                case ENUM -> enumValue(field, text);
                case BYTE_STRING ->
                    ByteString.copyFrom(
                            field.getName().endsWith("_id")
                                    ? HexFormat.of().parseHex(text)
                                    : Base64.getDecoder()
                                            .decode(text.replace('-', '+').replace('_', '/')));
                case FLOAT, MESSAGE -> null;
            };
        } catch (IllegalArgumentException wrongType) {
            return null;
        }
    }

    private static @Nullable EnumValueDescriptor enumValue(FieldDescriptor field, String text) {
        EnumValueDescriptor named = field.getEnumType().findValueByName(text);
        return named != null ? named : field.getEnumType().findValueByNumber((int) integer(text));
    }

    /** JavaScript writes a large number with an exponent. */
    private static long integer(String text) {
        if (!INTEGER.matcher(text).matches()) {
            throw new NumberFormatException();
        }
        return new BigDecimal(text).longValue();
    }

    private void passOver(FieldDescriptor field, boolean lenient) {
        if (!lenient) {
            throw malformed("\"" + field.getJsonName() + "\" has a value of the wrong type");
        }
        parser.skipChildren();
    }

    private void take(long bytes) {
        uncharged += bytes;
        if (uncharged >= CHARGE_STEP) {
            charge.accept(uncharged);
            uncharged = 0;
        }
    }

    private static InputException malformed(String cause) {
        return new InputException(Code.MALFORMED_BODY, "the body is not OTLP's JSON: " + cause);
    }
}
