package io.winnow.input.json;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.record.Records;
import io.winnow.input.record.Records.Visitor;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ReadContext;

/** Finds the records in JSON: values one after another, of which an array of items stands for its elements. */
public final class JsonRecords {
    private final Utf8 text;
    private final InputLimits limits;
    private final JsonParsing json;
    private final JsonCursor cursor;
    private final boolean stringsAreTokens;
    private final long line;
    private final Visitor visitor;
    private boolean wanted = true;
    private boolean malformed;

    private JsonRecords(Utf8 text, InputLimits limits, boolean stringsAreTokens, long line, Visitor visitor) {
        this.text = text;
        this.limits = limits;
        this.json = new JsonParsing(text, limits);
        this.cursor = new JsonCursor(text, 0);
        this.stringsAreTokens = stringsAreTokens;
        this.line = line;
        this.visitor = visitor;
    }

    /** One document, in which line ends mean nothing and bad syntax is the end. */
    public static Records document(Utf8 text, ReadContext context) {
        boolean stringsAreTokens = context.kind() != null && context.tokenSets();
        return visitor -> new JsonRecords(text, context.limits(), stringsAreTokens, 0, visitor).scan();
    }

    /** Visits the records of one line, where bad syntax is one bad record. Returns whether to go on. */
    public static boolean scanLine(Utf8 line, long number, InputLimits limits, Visitor visitor) {
        return new JsonRecords(line, limits, true, number, visitor).scan();
    }

    private boolean scan() {
        while (goesOn() && cursor.peek() != JsonCursor.END) {
            if (entersArrayOfItems()) {
                scanElements();
            } else {
                visit(record());
            }
        }
        return wanted;
    }

    private boolean entersArrayOfItems() {
        int start = cursor.offset();
        int first = cursor.take('[') ? cursor.peek() : JsonCursor.END;
        boolean holdsItems =
                first == '[' || first == '{' || (first == '"' && !stringsAreTokens) || (first == ']' && line == 0);
        if (!holdsItems) {
            cursor.moveTo(start);
        }
        return holdsItems;
    }

    private void scanElements() {
        for (boolean first = true; goesOn() && !cursor.take(']'); first = false) {
            visit(first || cursor.take(',') ? record() : unexpected("a comma or ] must follow an item"));
        }
    }

    private Value record() {
        int first = cursor.peek();
        if (first == JsonCursor.END || first == ']' || first == '}' || first == ',') {
            return unexpected("found " + (char) first + " where an item must be");
        }
        int start = cursor.offset();
        cursor.skipValue();
        return json.record(start, cursor.offset());
    }

    private Value unexpected(String cause) {
        InputException fault = cursor.peek() == JsonCursor.END ? JsonParsing.cutOff() : JsonParsing.malformed(cause);
        return new Broken(fault.at(json.placeOf(cursor.offset())));
    }

    private void visit(Value record) {
        if (!(record instanceof Broken broken) || broken.fault().code() != Code.MALFORMED_BODY) {
            wanted = visitor.visit(line, record);
        } else if (line == 0) {
            throw broken.fault();
        } else {
            malformed = true;
            boolean fits = text.length() <= limits.itemBytes();
            wanted = visitor.visit(line, new Broken(broken.fault(), fits ? text.toString() : null));
        }
    }

    private boolean goesOn() {
        return wanted && !malformed;
    }
}
