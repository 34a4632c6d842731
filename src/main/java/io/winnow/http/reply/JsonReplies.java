package io.winnow.http.reply;

import io.winnow.core.model.Vector;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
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

/**
 * Writes replies, each as one line. Routes call it directly rather than leave the format to {@code Accept}: Spring
 * would refuse an odd one only after the batch had been applied.
 */
public final class JsonReplies {
    private static final double LARGEST_EXACT_INTEGER = 0x1p53;
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .addModule(new SimpleModule().addSerializer(Vector.class, new VectorWriter()))
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            // Without a flush, a short reply leaves in one packet with its length.
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .disable(SerializationFeature.WRAP_EXCEPTIONS)
            .build();

    private JsonReplies() {}

    public static void send(HttpServletResponse response, HttpStatus status, Record reply) throws IOException {
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        write(response.getOutputStream(), reply);
    }

    public static void write(OutputStream out, Record reply) throws IOException {
        try {
            MAPPER.writeValue(out, reply);
        } catch (JacksonIOException e) {
            throw e.getCause();
        }
        out.write('\n');
    }

    public static String text(Object value) {
        return MAPPER.writeValueAsString(value);
    }

    public static JsonParser parser(String json) {
        return MAPPER.createParser(json);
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
