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
import io.winnow.input.record.FieldIndex.Ref;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.NumberParser;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** Turns values into vectors, token sets and texts, or says why they are none. */
final class Contents {
    private final ReadContext context;
    private final boolean pointIsUsual;
    private char mark = NumberParser.UNKNOWN_MARK;

    /** Numbers in a table with this separator, or with none in JSON. */
    Contents(ReadContext context, @Nullable Character separator) {
        this.context = context;
        this.pointIsUsual = separator == null || separator != ';';
        String setting = context.settings().decimal();
        if (setting != null) {
            mark = setting.charAt(0);
        }
    }

    static Tokens blankSeparated(String text) {
        return Tokens.of(pieces(text, " \t\r\n"));
    }

    /** Takes the decimal mark that most of these cells show, or else the one that the session has seen. */
    void settleDecimalMark(List<Fields> sample, List<Ref> columns, boolean likeEarlierTables) {
        if (mark != NumberParser.UNKNOWN_MARK) {
            return;
        }
        int lead = 0;
        for (Fields row : sample) {
            for (Ref column : columns) {
                char shown = column.in(row) instanceof Scalar cell ? NumberParser.markShownBy(cell.text()) : 0;
                lead += (shown == '.' ? 1 : 0) - (shown == ',' ? 1 : 0);
            }
        }
        String earlier = context.schema().decimal();
        if (lead != 0) {
            mark = lead > 0 ? '.' : ',';
            context.learn(InferredSchema.ofSpelling(String.valueOf(mark), null));
        } else if (earlier != null && likeEarlierTables) {
            mark = earlier.equals(",") ? ',' : '.';
        }
    }

    Content of(Kind kind, Value value, String field) {
        return switch (kind) {
            case VECTOR -> vector(value, field);
            case TOKENS -> tokens(value, field);
            case TEXT -> {
                if (value instanceof Scalar scalar && scalar.form() == Form.NULL) {
                    throw InputException.invalid(field, "found null; a text must be a string");
                }
                yield Text.of(whole(JsonWriter.plain(value), field));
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

    Vector columns(Fields record, List<Ref> columns) {
        context.limits().requireDimension("vector", columns.size());
        double[] numbers = new double[columns.size()];
        for (int i = 0; i < numbers.length; i++) {
            Ref column = columns.get(i);
            numbers[i] = number(column.in(record), column.name());
        }
        return Vector.of(numbers);
    }

    double number(@Nullable Value value, String field) {
        double number = Double.NaN;
        if (value instanceof Scalar scalar) {
            if (scalar.form() != Form.CELL) {
                number = scalar.form() == Form.STRING && scalar.text().indexOf(',') >= 0
                        ? Double.NaN
                        : NumberParser.parse(scalar.text(), '.');
            } else if (mark == NumberParser.UNKNOWN_MARK) {
                number = NumberParser.parseUnmarked(scalar.text(), pointIsUsual, field);
            } else {
                number = NumberParser.parse(scalar.text(), mark);
            }
        }
        if (!Double.isFinite(number)) {
            throw InputException.invalid(
                    field, "found " + (value == null ? "nothing" : value.describe()) + need(value));
        }
        return number;
    }

    private String need(@Nullable Value found) {
        if (found instanceof Scalar cell && cell.form() == Form.CELL && mark != NumberParser.UNKNOWN_MARK) {
            char shown = NumberParser.markShownBy(cell.text());
            if (shown != NumberParser.UNKNOWN_MARK && shown != mark) {
                return ", but the decimal mark is \"" + mark + "\" (input.decimal)";
            }
        }
        return " where a finite number must be; correct it, or drop such items with onError=skip";
    }

    private Vector vector(Value value, String field) {
        Vector numbers = value instanceof Nested nested ? nested.numbers() : null;
        if (numbers != null) {
            context.limits().requireDimension(field, numbers.dimension());
            return numbers;
        }
        List<Value> elements;
        if (value instanceof Nested nested && nested.isArray()) {
            elements = nested.elements();
        } else if (value instanceof Scalar scalar
                && scalar.text().startsWith("[")
                && scalar.text().endsWith("]")) {
            elements = pieces(scalar.text(), "[], \t\r\n").stream()
                    .<Value>map(piece -> new Scalar(Form.NUMBER, piece))
                    .toList();
        } else if (FieldNames.of(Kind.VECTOR).contains(field) && !isNumber(value)) {
            throw InputException.invalid(field, "found " + value.describe() + "; a vector is an array of numbers");
        } else {
            return Vector.of(number(value, field));
        }
        return coordinates(elements, field);
    }

    private static boolean isNumber(Value value) {
        return value instanceof Scalar scalar && NumberParser.isNumber(scalar.text());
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
