package io.winnow.input.item;

import io.winnow.core.model.Content;
import io.winnow.core.model.Content.Kind;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Quote;
import io.winnow.input.json.JsonParsing;
import io.winnow.input.json.JsonWriter;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.NumberParser;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.Masks;
import io.winnow.input.schema.ReadContext;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** Turns values into vectors, token sets and texts, or says why they are none. */
final class Contents {
    private final ReadContext context;
    private final Masks masks;

    Contents(ReadContext context) {
        this.context = context;
        this.masks = Masks.of(context.settings().masks());
    }

    static Tokens blankSeparated(String text) {
        return Tokens.of(pieces(text, " \t\r\n"));
    }

    Text text(String line) {
        return Text.of(line, masks.apply(line), null);
    }

    Content of(Kind kind, Value value, String field) {
        return switch (kind) {
            case VECTOR -> vector(value, field);
            case TOKENS -> tokens(value, field);
            case TEXT -> {
                if (value instanceof Scalar scalar && scalar.form() == Form.NULL) {
                    throw InputException.invalid(field, "found null; a text must be a string");
                }
                String line = whole(JsonWriter.plain(value), field);
                yield text(line);
            }
        };
    }

    /** An array with no name is a vector, unless the session or its first element says that it holds tokens. */
    Content bare(Nested array) {
        boolean tokens = context.tokenSets();
        if (!tokens && array.numbers() == null && context.kind() != Kind.VECTOR) {
            List<Value> elements = array.elements();
            tokens = !elements.isEmpty() && elements.get(0) instanceof Scalar first && first.form() == Form.STRING;
        }
        return tokens ? tokens(array, "tokens") : vector(array, "vector");
    }

    /** Whether a field of the vector is meant to hold all of it, rather than one number. */
    static boolean isMeantAsArray(@Nullable Value value, String field) {
        if (value instanceof Scalar scalar && NumberParser.isNumber(scalar.text())) {
            return false;
        }
        return value instanceof Nested
                || (value instanceof Scalar scalar && isBracketed(scalar.text()))
                || FieldNames.isLikeVector(field);
    }

    private static boolean isBracketed(String text) {
        return text.startsWith("[") && text.endsWith("]");
    }

    private Vector vector(Value value, String field) {
        Vector numbers = value instanceof Nested nested
                ? nested.numbers()
                : value instanceof Scalar packed && packed.form() != Form.NUMBER
                        ? Base64Floats.read(packed.text())
                        : null;
        if (numbers != null) {
            context.limits().requireDimension(field, numbers.dimension());
            return numbers;
        }
        if (value instanceof Nested nested && nested.isArray()) {
            return coordinates(nested.elements(), field);
        }
        if (value instanceof Scalar scalar && isBracketed(scalar.text())) {
            return coordinates(
                    pieces(scalar.text(), "[], \t\r\n").stream()
                            .<Value>map(piece -> new Scalar(Form.NUMBER, piece))
                            .toList(),
                    field);
        }
        String problem = "found " + value.describe() + "; a vector is an array of numbers";
        throw value instanceof Scalar scalar && scalar.isMissing()
                ? InputException.gap(field, problem)
                : InputException.invalid(field, problem);
    }

    private Vector coordinates(List<Value> elements, String field) {
        if (elements.isEmpty()) {
            throw InputException.invalid(field, "the vector is empty; it needs at least one number");
        }
        context.limits().requireDimension(field, elements.size());
        double[] numbers = new double[elements.size()];
        for (int i = 0; i < numbers.length; i++) {
            Value element = elements.get(i);
            numbers[i] = element instanceof Scalar scalar && scalar.form() == Form.NUMBER
                    ? NumberParser.parse(scalar.text(), '.')
                    : Double.NaN;
            if (!Double.isFinite(numbers[i])) {
                throw InputException.invalid(
                        field, "coordinate " + (i + 1) + " is " + element.describe() + "; it must be a finite number");
            }
        }
        return Vector.of(numbers);
    }

    private Tokens tokens(Value value, String field) {
        if (value instanceof Scalar scalar && scalar.form() != Form.NULL) {
            Value array = scalar.text().startsWith("[") ? JsonParsing.parse(scalar.text(), context.limits()) : null;
            return array == null ? blankSeparated(whole(scalar.text(), field)) : tokens(array, field);
        }
        if (!(value instanceof Nested array) || !array.isArray()) {
            throw InputException.invalid(field, "found " + value.describe() + "; tokens are an array of strings");
        }
        List<String> tokens = new ArrayList<>();
        for (Value element : array.elements()) {
            if (!(element instanceof Scalar token) || (token.form() != Form.STRING && token.form() != Form.NUMBER)) {
                throw InputException.invalid(
                        field,
                        "token " + (tokens.size() + 1) + " is " + element.describe()
                                + "; it must be a string or a number");
            }
            tokens.add(whole(token.text(), field));
        }
        return Tokens.of(tokens);
    }

    /** Refuses half a surrogate pair, which JSON can spell but which would not survive being stored. */
    static String whole(String text, @Nullable String field) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isHighSurrogate(c) && i + 1 < text.length() && Character.isLowSurrogate(text.charAt(i + 1))) {
                i++;
            } else if (Character.isSurrogate(c)) {
                throw InputException.invalid(
                        field, "found " + Quote.of(String.valueOf(c)) + ", which is half of a character");
            }
        }
        return text;
    }

    private static List<String> pieces(String text, String separators) {
        List<String> pieces = new ArrayList<>();
        for (StringTokenizer tokenizer = new StringTokenizer(text, separators); tokenizer.hasMoreTokens(); ) {
            pieces.add(tokenizer.nextToken());
        }
        return pieces;
    }
}
