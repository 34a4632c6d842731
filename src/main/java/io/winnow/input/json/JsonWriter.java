package io.winnow.input.json;

import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import tools.jackson.core.io.JsonStringEncoder;

/** Writes values as JSON on one line. Numbers keep their digits. */
public final class JsonWriter {
    private final StringBuilder out = new StringBuilder();
    private boolean afterValue;

    /** A scalar's own text, or the JSON of anything else. */
    public static String plain(Value value) {
        if (value instanceof Scalar scalar) {
            return scalar.text();
        }
        JsonWriter writer = new JsonWriter();
        writer.value(value);
        return writer.toString();
    }

    public void open(char bracket) {
        separate();
        out.append(bracket);
    }

    public void close(char bracket) {
        out.append(bracket);
        afterValue = true;
    }

    public void name(String name) {
        separate();
        quote(name);
        out.append(':');
    }

    public void value(Value value) {
        if (value instanceof JsonParsing.Unparsed unparsed) {
            unparsed.write(this);
        } else if (value instanceof Nested nested) {
            Fields fields = nested.fields();
            if (fields != null) {
                value(fields);
            } else {
                open('[');
                nested.elements().forEach(this::value);
                close(']');
            }
        } else if (value instanceof Fields fields) {
            open('{');
            for (int i = 0; i < fields.names().size(); i++) {
                name(fields.names().get(i));
                value(fields.values().get(i));
            }
            close('}');
        } else if (value instanceof Scalar scalar) {
            separate();
            if (needsQuotes(scalar)) {
                quote(scalar.text());
            } else {
                out.append(scalar.text());
            }
            afterValue = true;
        }
    }

    void raw(String json) {
        separate();
        out.append(json);
        afterValue = true;
    }

    private static boolean needsQuotes(Scalar scalar) {
        String text = scalar.text();
        // JSON has no number for NaN or Infinity.
        boolean notFinite = scalar.form() == Form.NUMBER && !Character.isDigit(text.charAt(text.length() - 1));
        return notFinite || scalar.form() == Form.STRING || scalar.form() == Form.CELL;
    }

    private void separate() {
        if (afterValue) {
            out.append(',');
        }
        afterValue = false;
    }

    private void quote(String text) {
        out.append('"');
        JsonStringEncoder.getInstance().quoteAsString(text, out);
        out.append('"');
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
