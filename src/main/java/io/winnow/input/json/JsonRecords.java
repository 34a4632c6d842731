package io.winnow.input.json;

import io.winnow.input.FormatDetector;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.Place;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Line;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ReadContext;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;

/** Finds the records in JSON: values one after another, of which an array of items stands for its elements. */
public final class JsonRecords {
    private final JsonParsing json;
    private final InputLimits limits;
    private final boolean stringsAreTokens;
    private final long line;

    private JsonRecords(Utf8 text, InputLimits limits, boolean stringsAreTokens, long line) {
        this.json = new JsonParsing(text, limits);
        this.limits = limits;
        this.stringsAreTokens = stringsAreTokens;
        this.line = line;
    }

    /** One document, in which line ends mean nothing and bad syntax is the end. */
    public static Records document(Utf8 text, ReadContext reading) {
        boolean stringsAreTokens = reading.kind() != null && reading.tokenSets();
        return visitor -> {
            JsonRecords records = new JsonRecords(text, reading.limits(), stringsAreTokens, 0);
            try {
                records.scan(visitor);
            } catch (JacksonException e) {
                TokenStreamLocation where = e.getLocation();
                long faultLine = where == null || where.getLineNr() <= 1 ? 0 : where.getLineNr();
                throw records.json.explain(e).at(new Place(0, faultLine));
            }
        };
    }

    /** One item a line, so that a bad line can be skipped. In a {@code mixed} log, other lines are plain text. */
    public static Records lines(Utf8 text, InputLimits limits, boolean mixed) {
        return visitor -> text.forEachLine((number, line) -> {
            if (mixed && !FormatDetector.isJsonLine(line, limits)) {
                return visitor.visit(number, plain(line, limits));
            }
            JsonRecords records = new JsonRecords(line, limits, true, number);
            try {
                return records.scan(visitor);
            } catch (JacksonException e) {
                return visitor.visit(number, new Broken(records.json.explain(e)));
            }
        });
    }

    public static Value plain(Utf8 line, InputLimits limits) {
        return line.length() > limits.itemBytes() ? new Broken(limits.itemTooLarge()) : new Line(line.toString());
    }

    private boolean scan(Records.Visitor visitor) {
        try (JsonParser parser = json.open()) {
            boolean goOn = true;
            while (goOn && parser.nextToken() != null) {
                goOn = parser.currentToken() == JsonToken.START_ARRAY
                        ? scanArray(parser, visitor)
                        : visitor.visit(line, record(parser));
            }
            return goOn;
        }
    }

    private boolean scanArray(JsonParser parser, Records.Visitor visitor) {
        int start = JsonParsing.startOfToken(parser);
        JsonToken first = parser.nextToken();
        boolean holdsItems = first.isStructStart()
                || (first == JsonToken.VALUE_STRING && !stringsAreTokens)
                || (first == JsonToken.END_ARRAY && line == 0);
        if (!holdsItems) {
            return visitor.visit(line, limited(json.restOfArray(parser, 0, start), start, parser));
        }
        for (JsonToken token = first; token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (!visitor.visit(line, record(parser))) {
                return false;
            }
        }
        return true;
    }

    private Value record(JsonParser parser) {
        int start = JsonParsing.startOfToken(parser);
        boolean isObject = parser.currentToken() == JsonToken.START_OBJECT;
        return limited(isObject ? json.fields(parser, 0) : json.value(parser, 0), start, parser);
    }

    private Value limited(@Nullable Value record, int start, JsonParser parser) {
        if (JsonParsing.position(parser) - start > limits.itemBytes()) {
            return new Broken(limits.itemTooLarge());
        }
        return record == null ? new Broken(limits.tooManyFields()) : record;
    }
}
