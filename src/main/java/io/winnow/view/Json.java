package io.winnow.view;

import io.winnow.core.model.Vector;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** Writes views as JSON, each on one line. */
public final class Json {
    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    private Json() {}

    /** Setting up a mapper is much of a short run, so plain text must not cause it. */
    private static final class Lazy {
        static final JsonMapper MAPPER = JsonMapper.builder()
                .addModule(new SimpleModule().addSerializer(Vector.class, new VectorWriter()))
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                // Without a flush, a short reply leaves in one packet with its length.
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
                .disable(SerializationFeature.WRAP_EXCEPTIONS)
                .build();
    }

    public static byte[] bytes(Record reply) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Lazy.MAPPER.writeValue(out, reply);
        out.write('\n');
        return out.toByteArray();
    }

    public static void write(OutputStream out, Record reply) throws IOException {
        try {
            Lazy.MAPPER.writeValue(out, reply);
        } catch (JacksonIOException e) {
            throw e.getCause();
        }
        out.write('\n');
    }

    public static String text(Object value) {
        return Lazy.MAPPER.writeValueAsString(value);
    }

    public static JsonParser parser(String json) {
        return Lazy.MAPPER.createParser(json);
    }

    /** A number in the fewest digits that give it back, and without a fraction if it has none. */
    public static String number(double value) {
        return isInteger(value) ? Long.toString((long) value) : NumberOutput.toString(value, true);
    }

    private static boolean isInteger(double value) {
        return Math.abs(value) <= LARGEST_EXACT_INTEGER && Double.compare(value, (double) (long) value) == 0;
    }

    private static final class VectorWriter extends ValueSerializer<Vector> {
        @Override
        public void serialize(Vector vector, JsonGenerator out, SerializationContext context) {
            out.writeStartArray();
            for (int i = 0; i < vector.dimension(); i++) {
                out.writeNumber(number(vector.get(i)));
            }
            out.writeEndArray();
        }
    }
}
