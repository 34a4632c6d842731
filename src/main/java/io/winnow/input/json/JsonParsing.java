package io.winnow.input.json;

import io.winnow.core.model.Vector;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Quote;
import io.winnow.input.record.Value;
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
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Turns a stretch of JSON into values, with no tree: an array's numbers go from the bytes straight into a vector. */
public final class JsonParsing {
    private static final Map<InputLimits, JsonFactory> FACTORIES = new ConcurrentHashMap<>();

    private final Utf8 text;
    private final InputLimits limits;
    private double[] numbers = new double[16];

    public JsonParsing(Utf8 text, InputLimits limits) {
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

    public JsonParser open() {
        return open(0, text.length());
    }

    private JsonParser open(int from, int to) {
        return FACTORIES
                .computeIfAbsent(limits, JsonParsing::factory)
                .createParser(ObjectReadContext.empty(), text.array(), text.from() + from, to - from);
    }

    /** Whether this is nothing but whole JSON values. */
    public boolean isWellFormed() {
        try (JsonParser parser = open()) {
            while (parser.nextToken() != null) {
                parser.skipChildren();
            }
            return true;
        } catch (JacksonException malformed) {
            return false;
        }
    }

    public boolean isArrayAt(int offset) {
        return text.array()[text.from() + offset] == '[';
    }

    static int startOfToken(JsonParser parser) {
        return (int) parser.currentTokenLocation().getByteOffset();
    }

    static int position(JsonParser parser) {
        return (int) parser.currentLocation().getByteOffset();
    }

    /** Reads the value that starts at the current token, in a parser that starts at {@code base}. */
    public Value value(JsonParser parser, int base) {
        JsonToken token = parser.currentToken();
        if (!token.isStructStart()) {
            return new Scalar(formOf(token), parser.getString());
        }
        int from = base + startOfToken(parser);
        if (token == JsonToken.START_ARRAY) {
            parser.nextToken();
            return restOfArray(parser, base, from);
        }
        parser.skipChildren();
        return new Nested(this, from, base + position(parser), null);
    }

    /** Reads an array whose first element, or end, is the current token. */
    Nested restOfArray(JsonParser parser, int base, int from) {
        int size = 0;
        JsonToken token = parser.currentToken();
        for (; token.isNumeric() && size < limits.dimension(); token = parser.nextToken()) {
            double number = parser.getDoubleValue();
            if (!Double.isFinite(number)) {
                break;
            }
            if (size == numbers.length) {
                numbers = Arrays.copyOf(numbers, 2 * size);
            }
            numbers[size++] = number;
        }
        Vector vector = token == JsonToken.END_ARRAY && size > 0 ? Vector.copyOf(numbers, size) : null;
        while (parser.currentToken() != JsonToken.END_ARRAY) {
            parser.skipChildren().nextToken();
        }
        return new Nested(this, from, base + position(parser), vector);
    }

    /** Reads the object that starts at the current token. Of one that has too many fields, gives null. */
    @Nullable
    Fields fields(JsonParser parser, int base) {
        List<String> names = new ArrayList<>();
        List<Value> values = new ArrayList<>();
        int start = startOfToken(parser);
        boolean fits = true;
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            parser.nextToken();
            fits = fits && names.size() < limits.fields() && position(parser) - start <= limits.itemBytes();
            if (fits) {
                names.add(name);
                values.add(value(parser, base));
            } else {
                parser.skipChildren();
            }
        }
        return fits ? new Fields(names, values) : null;
    }

    @Nullable
    public Fields fields(Nested object) {
        try (JsonParser parser = open(object.from(), object.to())) {
            parser.nextToken();
            return fields(parser, object.from());
        } catch (JacksonException e) {
            throw explain(e);
        }
    }

    public List<Value> elements(Nested array) {
        try (JsonParser parser = open(array.from(), array.to())) {
            List<Value> elements = new ArrayList<>();
            parser.nextToken();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                elements.add(value(parser, array.from()));
            }
            return elements;
        } catch (JacksonException e) {
            throw explain(e);
        }
    }

    /** Appends a value on one line. */
    void write(Nested nested, JsonWriter out) {
        try (JsonParser parser = open(nested.from(), nested.to())) {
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

    private static Form formOf(JsonToken token) {
        return switch (token) {
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Form.NUMBER;
            case VALUE_TRUE, VALUE_FALSE -> Form.BOOLEAN;
            case VALUE_NULL -> Form.NULL;
            default -> Form.STRING;
        };
    }

    /** The parser's complaint, without its advice to programmers. */
    InputException explain(JacksonException e) {
        String complaint = String.valueOf(e.getOriginalMessage());
        if (complaint.startsWith("Document nesting depth")) {
            return limits.tooDeep();
        }
        if (complaint.startsWith("String value length") || complaint.startsWith("Name length")) {
            return limits.itemTooLarge();
        }
        if (complaint.startsWith("Unexpected end-of-input")) {
            return new InputException(Code.MALFORMED_BODY, "the JSON is cut off: it ends within a value");
        }
        String cause = complaint.replaceFirst("(?s)(: enable `| \\(not recognized| \\(for |, from `).*", "");
        return new InputException(Code.MALFORMED_BODY, "the JSON is malformed: " + Quote.tame(cause, 200));
    }
}
