package io.winnow.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.winnow.core.ObjectiveType;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.input.fault.InputException;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ItemRequirements;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Sends bodies to one imagined session, which keeps its schema from batch to batch. */
final class Sender {
    static final String JSON = "application/json";
    static final String NDJSON = "application/x-ndjson";
    static final String CSV = "text/csv";
    static final String PLAIN = "text/plain";
    static final String FORM = "application/x-www-form-urlencoded";

    private InputSettings settings = InputSettings.NONE;
    private ItemRequirements requirements = ItemRequirements.NONE;
    private InputLimits limits = InputLimits.DEFAULT;
    private InferredSchema schema = InferredSchema.UNKNOWN;
    private @Nullable String type;
    private boolean skip;

    static Sender untyped() {
        return new Sender();
    }

    static Sender of(@Nullable String contentType) {
        return new Sender().as(contentType);
    }

    Sender as(@Nullable String contentType) {
        type = contentType;
        return this;
    }

    /** Takes JSON with single quotes. */
    Sender settings(String json) {
        settings = JsonMapper.shared().readValue(json.replace('\'', '"'), InputSettings.class);
        return this;
    }

    Sender coverage() {
        requirements = new ItemRequirements(ObjectiveType.COVERAGE, requirements.eventTime(), requirements.labels());
        return this;
    }

    Sender eventTime() {
        requirements = new ItemRequirements(requirements.objective(), true, requirements.labels());
        return this;
    }

    Sender labels(String... fields) {
        requirements = new ItemRequirements(requirements.objective(), requirements.eventTime(), Set.of(fields));
        return this;
    }

    Sender costIn(String field) {
        requirements = new ItemRequirements(null, false, Set.of(), field);
        return this;
    }

    Sender withBandwidth() {
        requirements = requirements.withVectors(true);
        return this;
    }

    /** Continues a session whose schema was stored as this JSON, with single quotes. */
    Sender stored(String json) {
        schema = JsonMapper.shared().readValue(json(json), InferredSchema.class);
        return this;
    }

    Sender limits(InputLimits newLimits) {
        limits = newLimits;
        return this;
    }

    Sender skipping() {
        skip = true;
        return this;
    }

    BatchReader reader() {
        return new BatchReader(settings, requirements, limits);
    }

    InferredSchema schema() {
        return schema;
    }

    Batch send(byte[] body) {
        Batch batch = reader().read(Payload.of(body, type), schema, skip);
        // Through JSON, as after a restart.
        schema = JsonMapper.shared()
                .readValue(JsonMapper.shared().writeValueAsString(batch.schema()), InferredSchema.class);
        assertThat(schema).isEqualTo(batch.schema());
        return batch;
    }

    Batch send(String body) {
        return send(body.getBytes(UTF_8));
    }

    /** The items of a body, each as {@link #show} writes it. */
    List<String> read(String body) {
        return show(send(body));
    }

    InputException refusal(byte[] body) {
        InputException refusal = catchThrowableOfType(InputException.class, () -> send(body));
        assertThat(refusal).as("a refusal").isNotNull();
        return refusal;
    }

    InputException refusal(String body) {
        return refusal(body.getBytes(UTF_8));
    }

    static List<String> show(Batch batch) {
        return batch.items().stream().map(Sender::show).toList();
    }

    /** The content, a text in guillemets and tokens in angles, then ?[missing], #id, @time, *weight and the fields. */
    static String show(Item item) {
        Attributes attributes = item.attributes();
        String content = switch (item.content().kind()) {
            case VECTOR -> item.vector().toString();
            case TOKENS -> "<" + String.join("|", item.tokens().asGiven()) + ">";
            case TEXT -> "«" + ((Text) item.content()).line() + "»";
        };
        return content
                + (attributes.missing().isEmpty() ? "" : " ?" + attributes.missing())
                + (attributes.id() == null ? "" : " #" + attributes.id())
                + (attributes.time() == null ? "" : " @" + attributes.time())
                + (attributes.weight() == 1 ? "" : " *" + attributes.weight())
                + (attributes.payload() == null
                        ? ""
                        : " " + attributes.payload().replace('"', '\''));
    }

    /** JSON, written with single quotes. */
    static String json(String text) {
        return text.replace('\'', '"');
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(bytes);
        }
        return zipped.toByteArray();
    }
}
