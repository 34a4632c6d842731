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

/**
 * Finds the records in JSON: values one after another, of which an array of items stands for its elements, and an
 * envelope for what it wraps. One instance serves one scan of a body.
 */
public final class JsonRecords {
    private final InputLimits limits;
    private final Visitor visitor;
    private final FlatJson flat;
    private final Envelopes envelopes;
    private boolean wanted = true;

    public JsonRecords(ReadContext context, Visitor visitor) {
        this.limits = context.limits();
        this.visitor = visitor;
        this.flat = new FlatJson(limits);
        this.envelopes = new Envelopes(context);
    }

    /** One document, in which line ends mean nothing and bad syntax is the end. */
    public static Records document(Utf8 text, ReadContext context) {
        boolean stringsAreTokens = context.kind() != null && context.tokenSets();
        return visitor -> new JsonRecords(context, visitor).new Scan(text, 0).run(stringsAreTokens);
    }

    /** Visits the records of one line, where bad syntax is one bad record. Returns whether to go on. */
    public boolean scanLine(Utf8 line, long number) {
        try {
            new Scan(line, number).run(true);
        } catch (Malformed malformed) {
            boolean fits = line.length() <= limits.itemBytes();
            wanted = visitor.visit(number, new Broken(malformed.fault, fits ? line.toString() : null));
        }
        return wanted;
    }

    /** Ends the scan of a line. It is not an {@link InputException}, since the visitor throws those. */
    private static final class Malformed extends RuntimeException {
        private final InputException fault;

        Malformed(InputException fault) {
            super(null, null, false, false);
            this.fault = fault;
        }
    }

    /** The scan of a document, or of the line with this number. */
    private final class Scan {
        private final JsonParsing json;
        private final JsonCursor cursor;
        private final long line;

        Scan(Utf8 text, long line) {
            this.json = new JsonParsing(text, limits, flat);
            this.cursor = new JsonCursor(text, 0);
            this.line = line;
        }

        void run(boolean stringsAreTokens) {
            while (wanted && cursor.peek() != JsonCursor.END) {
                if (entersArrayOfItems(stringsAreTokens)) {
                    scanElements();
                } else {
                    scanRecord();
                }
            }
        }

        private boolean entersArrayOfItems(boolean stringsAreTokens) {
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
            for (boolean first = true; wanted && !cursor.take(']'); first = false) {
                if (!first && !cursor.take(',')) {
                    throw stop(json.unexpected(cursor, "a comma or ] must follow an item"));
                }
                scanRecord();
            }
        }

        private void scanRecord() {
            if (!cursor.startsValue()) {
                throw stop(json.unexpected(cursor, "found " + (char) cursor.peek() + " where an item must be"));
            }
            int start = cursor.offset();
            Value record = flat.record(json, start);
            boolean mayWrap = record == null || flat.nests();
            if (record == null) {
                record = parse(start);
            } else {
                cursor.moveTo(flat.end());
            }
            Records wrapped = mayWrap ? envelopes.within(new JsonSpan(json, "", start, cursor.offset()), record) : null;
            if (wrapped == null) {
                wanted = visitor.visit(line, record);
            } else {
                wrapped.scan((none, each) -> wanted = visitor.visit(line, each));
            }
        }

        private Value parse(int start) {
            cursor.skipValue();
            Value record = json.parseRecord(start, cursor.offset());
            if (record instanceof Broken broken && broken.fault().code() == Code.MALFORMED_BODY) {
                throw stop(broken.fault());
            }
            return record;
        }

        private RuntimeException stop(InputException fault) {
            return line == 0 ? fault : new Malformed(fault);
        }
    }
}
