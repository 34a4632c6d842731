package io.winnow.input.json;

import io.winnow.core.model.Vector;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Place;
import io.winnow.input.fault.Quote;
import io.winnow.input.record.FieldIndex;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InputLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Turns a stretch of JSON into values, with no tree: an array's numbers go from the bytes straight into a vector. */
public final class JsonParsing {
    private static final int HEAP_PER_BYTE = 16;
    private static final Map<InputLimits, JsonFactory> FACTORIES = new ConcurrentHashMap<>();

    private final Utf8 text;
    private final InputLimits limits;
    private @Nullable FlatJson flat;
    private double[] numbers = {};

    public JsonParsing(Utf8 text, InputLimits limits) {
        this(text, limits, null);
    }

    /** Shares the fast path's buffers with the other lines of a body. */
    JsonParsing(Utf8 text, InputLimits limits, @Nullable FlatJson flat) {
        this.flat = flat;
        this.text = text;
        this.limits = limits;
    }

    private static JsonFactory factory(InputLimits limits) {
        return JsonFactory.builder()
                .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                // Python writes NaN. Reading it lets the refusal name the item and the field.
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .disable(TokenStreamFactory.Feature.CHARSET_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.jsonDepth())
                        .maxStringLength(limits.itemBytes())
                        .maxNameLength(limits.itemBytes())
                        .build())
                .build();
    }

    /** The one value that a text holds, such as JSON within a string. Null if it is anything else. */
    public static @Nullable Value parse(String text, InputLimits limits) {
        Utf8 bytes = Utf8.of(text);
        JsonParsing json = new JsonParsing(bytes, limits);
        try (JsonParser parser = json.open(0, bytes.length())) {
            Value value = parser.nextToken() == null ? null : json.value(parser, 0);
            return parser.nextToken() == null ? value : null;
        } catch (JacksonException malformed) {
            return null;
        }
    }

    private JsonParser open(int from, int to) {
        return FACTORIES
                .computeIfAbsent(limits, JsonParsing::factory)
                .createParser(ObjectReadContext.empty(), text.array(), text.from() + from, to - from);
    }

    /** Whether this is nothing but whole JSON values. */
    public boolean isWellFormed() {
        try (JsonParser parser = open(0, text.length())) {
            while (parser.nextToken() != null) {
                parser.skipChildren();
            }
            return true;
        } catch (JacksonException malformed) {
            return false;
        }
    }

    Utf8 text() {
        return text;
    }

    /** The record that these bytes hold, or what is wrong with it. */
    Value record(int from, int to) {
        Value plain = flat().record(this, from);
        return plain != null && flat().end() == to ? plain : parseRecord(from, to);
    }

    /** As {@link #record}, for the value of a field. */
    Value value(int from, int to) {
        Value plain = flat().value(this, from, to);
        Value value = plain != null ? plain : parseRecord(from, to);
        return value instanceof Fields fields ? Nested.of(fields) : value;
    }

    /** A record as it is, unless its syntax is wrong, after which the others cannot be trusted either. */
    static Value wellFormed(Value record) {
        if (record instanceof Broken broken && broken.fault().code() == Code.MALFORMED_BODY) {
            throw broken.fault();
        }
        return record;
    }

    private FlatJson flat() {
        if (flat == null) {
            flat = new FlatJson(limits);
        }
        return flat;
    }

    Nested unparsed(int from, int to, Vector vector) {
        return new Unparsed(from, to, vector, false);
    }

    /** An array or object that is not a vector, and is written as {@link JsonWriter} would write it. */
    Nested plain(int from, int to) {
        return new Unparsed(from, to, null, true);
    }

    /** The fault of finding something else than the syntax allows at the cursor. */
    InputException unexpected(JsonCursor cursor, String cause) {
        return (cursor.peek() == JsonCursor.END ? cutOff() : malformed(cause)).at(placeOf(cursor.offset()));
    }

    /** As {@link #record}, by the general parser alone. */
    Value parseRecord(int from, int to) {
        try (JsonParser parser = open(from, to)) {
            JsonToken first = parser.nextToken();
            if (to - from > limits.itemBytes()) {
                // A lost quote makes many items look like one large one, so the syntax is checked first.
                parser.skipChildren().nextToken();
                return new Broken(limits.itemTooLarge());
            }
            Value record = first == JsonToken.START_OBJECT ? fields(parser, from) : value(parser, from);
            return record == null ? new Broken(limits.tooManyFields()) : record;
        } catch (JacksonException e) {
            TokenStreamLocation where = e.getLocation();
            return new Broken(explain(e).at(placeOf(where == null ? from : from + (int) where.getByteOffset())));
        }
    }

    /** The line of an offset. The first is left unnamed, since most documents have no other. */
    private Place placeOf(int offset) {
        long line = 1;
        for (int at = text.from(); at < text.from() + offset; at++) {
            line += text.array()[at] == '\n' ? 1 : 0;
        }
        return new Place(0, line > 1 ? line : 0);
    }

    /** Reads the value that starts at the current token, in a parser that starts at {@code base}. */
    private Value value(JsonParser parser, int base) {
        JsonToken token = parser.currentToken();
        if (!token.isStructStart()) {
            return new Scalar(formOf(token), parser.getString());
        }
        int from = base + (int) parser.currentTokenLocation().getByteOffset();
        Vector vector = token == JsonToken.START_ARRAY ? skipArray(parser) : null;
        parser.skipChildren();
        return new Unparsed(from, base + (int) parser.currentLocation().getByteOffset(), vector, false);
    }

    /** Goes to the end of an array, and gives its numbers if it is a vector. */
    private @Nullable Vector skipArray(JsonParser parser) {
        int size = 0;
        JsonToken token = parser.nextToken();
        for (; token.isNumeric() && size < limits.dimension(); token = parser.nextToken()) {
            double number = parser.getDoubleValue();
            if (!Double.isFinite(number)) {
                break;
            }
            if (size == numbers.length) {
                numbers = Arrays.copyOf(numbers, Math.max(16, 2 * size));
            }
            numbers[size++] = number;
        }
        Vector vector = token == JsonToken.END_ARRAY && size > 0 ? Vector.copyOf(numbers, size) : null;
        while (parser.currentToken() != JsonToken.END_ARRAY) {
            parser.skipChildren().nextToken();
        }
        return vector;
    }

    /** Reads the object that starts at the current token. Of one that has too many fields, gives null. */
    private @Nullable Fields fields(JsonParser parser, int base) {
        List<String> names = new ArrayList<>();
        List<Value> values = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            if (names.size() == limits.fields()) {
                return null;
            }
            names.add(parser.currentName());
            parser.nextToken();
            values.add(value(parser, base));
        }
        return new Fields(names, values);
    }

    private static Form formOf(JsonToken token) {
        return switch (token) {
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Form.NUMBER;
            case VALUE_TRUE, VALUE_FALSE -> Form.BOOLEAN;
            case VALUE_NULL -> Form.NULL;
            default -> Form.STRING;
        };
    }

    /** The parser's complaint, without its advice to programmers. */
    private InputException explain(JacksonException e) {
        String complaint = String.valueOf(e.getOriginalMessage());
        if (complaint.startsWith("Document nesting depth")) {
            return limits.tooDeep();
        }
        if (complaint.startsWith("String value length") || complaint.startsWith("Name length")) {
            return limits.itemTooLarge();
        }
        if (complaint.startsWith("Number value length")) {
            return new InputException(Code.LIMIT_EXCEEDED, "a number is over the limit of 1000 digits");
        }
        if (complaint.startsWith("Unexpected end-of-input")) {
            return cutOff();
        }
        String cause = complaint.replaceFirst("(?s)(: enable `| \\(not recognized| \\(for |, from `).*", "");
        return malformed(Quote.tame(cause, 200));
    }

    private static InputException cutOff() {
        return new InputException(Code.MALFORMED_BODY, "the JSON is cut off: it ends within a value");
    }

    private static InputException malformed(String cause) {
        return new InputException(Code.MALFORMED_BODY, "the JSON is malformed: " + cause);
    }

    /** An array or object that is parsed further only on demand. */
    final class Unparsed implements Nested {
        private final int from;
        private final int to;
        private final @Nullable Vector vector;
        private final boolean plain;
        private @Nullable Fields fields;
        private @Nullable FieldIndex index;

        Unparsed(int from, int to, @Nullable Vector vector, boolean plain) {
            this.plain = plain;
            this.from = from;
            this.to = to;
            this.vector = vector;
        }

        @Override
        public boolean isArray() {
            return text.array()[text.from() + from] == '[';
        }

        @Override
        public @Nullable Vector numbers() {
            return vector;
        }

        @Override
        public @Nullable Fields fields() {
            if (fields == null && !isArray() && record(from, to) instanceof Fields parsed) {
                fields = parsed;
            }
            return fields;
        }

        @Override
        public FieldIndex index() {
            if (index == null) {
                index = Nested.super.index();
            }
            return index;
        }

        @Override
        public long heap() {
            return vector != null ? vector.bytes() : (long) HEAP_PER_BYTE * (to - from);
        }

        @Override
        public List<Value> elements() {
            List<Value> elements = new ArrayList<>();
            try (JsonParser parser = open(from, to)) {
                boolean isArray = parser.nextToken() == JsonToken.START_ARRAY;
                while (isArray && parser.nextToken() != JsonToken.END_ARRAY) {
                    elements.add(value(parser, from));
                }
                return elements;
            } catch (JacksonException e) {
                throw explain(e);
            }
        }

        /** Appends this value on one line. */
        void write(JsonWriter out) {
            if (plain) {
                out.raw(new Utf8(text.array(), text.from() + from, text.from() + to).toString());
                return;
            }
            try (JsonParser parser = open(from, to)) {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    switch (token) {
                        case START_ARRAY -> out.open('[');
                        case START_OBJECT -> out.open('{');
                        case END_ARRAY -> out.close(']');
                        case END_OBJECT -> out.close('}');
                        case PROPERTY_NAME -> out.name(parser.currentName());
                        default -> out.value(new Scalar(formOf(token), parser.getString()));
                    }
                }
            } catch (JacksonException e) {
                throw explain(e);
            }
        }
    }
}
