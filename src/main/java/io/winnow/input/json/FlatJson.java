package io.winnow.input.json;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Vector;
import io.winnow.input.record.ByteValues;
import io.winnow.input.record.NumberScanner;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.schema.InputLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for the commonest records: an array of numbers, or an object of such arrays and of scalars without
 * escapes. It reads them in one pass over the bytes, and declines all else, errors included, which {@link JsonParsing}
 * then reads. Objects that repeat the names of the one before share its list. Not thread-safe.
 */
final class FlatJson {
    private static final byte[] TRUE = "true".getBytes(US_ASCII);
    private static final byte[] FALSE = "false".getBytes(US_ASCII);
    private static final byte[] NULL = "null".getBytes(US_ASCII);

    private final InputLimits limits;
    private final NumberScanner scanner = new NumberScanner();
    private double[] numbers = new double[16];
    private byte[] bytes = {};
    private int base;
    private int at;
    private int limit;

    private List<String> lastNames = List.of();
    private int[] lastNameBounds = new int[32];
    private int[] nameBounds = new int[32];

    FlatJson(InputLimits limits) {
        this.limits = limits;
    }

    /** The record that starts at this offset, or null if it is not one of the plain kinds. */
    @Nullable
    Value record(JsonParsing json, int offset) {
        start(json, offset);
        if (take('{')) {
            return object(json);
        }
        return at < limit && bytes[at] == '[' ? vector(json) : null;
    }

    /** The scalar or array of numbers that is all of these bytes, or null. */
    @Nullable
    Value value(JsonParsing json, int from, int to) {
        start(json, from);
        ByteValues one = new ByteValues(bytes, 1);
        return appendValue(json, one) && end() == to ? one.get(0) : null;
    }

    /** The offset at which the last record ended. */
    int end() {
        return at - base;
    }

    private void start(JsonParsing json, int offset) {
        if (json.text().array() != bytes) {
            lastNames = List.of();
        }
        bytes = json.text().array();
        base = json.text().from();
        at = base + offset;
        limit = at + Math.min(json.text().length() - offset, limits.itemBytes());
    }

    private @Nullable Value vector(JsonParsing json) {
        int from = at++;
        int size = 0;
        do {
            skipSpace();
            double number = scanner.scan(bytes, at, limit);
            if (Double.isNaN(number) || size == limits.dimension()) {
                return null;
            }
            if (size == numbers.length) {
                numbers = Arrays.copyOf(numbers, 2 * size);
            }
            numbers[size++] = number;
            at = scanner.end();
        } while (take(','));
        return take(']') ? json.unparsed(from - base, at - base, Vector.copyOf(numbers, size)) : null;
    }

    private @Nullable Value object(JsonParsing json) {
        ByteValues values = new ByteValues(bytes, lastNames.size());
        do {
            int field = values.size();
            if (field == limits.fields() || !take('"')) {
                return null;
            }
            if (2 * field == nameBounds.length) {
                nameBounds = Arrays.copyOf(nameBounds, 4 * field);
            }
            nameBounds[2 * field] = at;
            if (!skipRestOfString()) {
                return null;
            }
            nameBounds[2 * field + 1] = at - 1;
            if (!take(':') || !appendValue(json, values)) {
                return null;
            }
        } while (take(','));
        return take('}') ? new Fields(names(values.size()), values) : null;
    }

    private boolean appendValue(JsonParsing json, ByteValues values) {
        skipSpace();
        int from = at;
        switch (at < limit ? bytes[at] : 0) {
            case '"' -> {
                at++;
                boolean plain = skipRestOfString();
                values.append(Form.STRING, from + 1, at - 1, Double.NaN);
                return plain;
            }
            case '[' -> {
                Value vector = limits.jsonDepth() > 1 ? vector(json) : null;
                if (vector != null) {
                    values.append(vector);
                }
                return vector != null;
            }
            case 't' -> {
                return appendWord(TRUE, Form.BOOLEAN, values);
            }
            case 'f' -> {
                return appendWord(FALSE, Form.BOOLEAN, values);
            }
            case 'n' -> {
                return appendWord(NULL, Form.NULL, values);
            }
            default -> {
                double number = scanner.scan(bytes, at, limit);
                at = scanner.end();
                values.append(Form.NUMBER, from, at, number);
                return !Double.isNaN(number);
            }
        }
    }

    private boolean appendWord(byte[] word, Form form, ByteValues values) {
        int from = at;
        at = Math.min(limit, at + word.length);
        values.append(form, from, at, Double.NaN);
        return Arrays.equals(bytes, from, at, word, 0, word.length);
    }

    /** Moves past the closing quote. Returns false at an escape, a control character or the limit. */
    private boolean skipRestOfString() {
        for (int next = at; next < limit; next++) {
            byte c = bytes[next];
            if (c == '"') {
                at = next + 1;
                return true;
            }
            if (c == '\\' || (c & 0xe0) == 0) {
                break;
            }
        }
        return false;
    }

    private List<String> names(int count) {
        boolean same = count == lastNames.size();
        for (int i = 0; same && i < 2 * count; i += 2) {
            same = Arrays.equals(
                    bytes, nameBounds[i], nameBounds[i + 1], bytes, lastNameBounds[i], lastNameBounds[i + 1]);
        }
        if (!same) {
            List<String> names = new ArrayList<>(count);
            for (int i = 0; i < 2 * count; i += 2) {
                names.add(new String(bytes, nameBounds[i], nameBounds[i + 1] - nameBounds[i], UTF_8));
            }
            lastNames = List.copyOf(names);
            lastNameBounds = Arrays.copyOf(nameBounds, 2 * count);
        }
        return lastNames;
    }

    private boolean take(char expected) {
        skipSpace();
        boolean found = at < limit && bytes[at] == expected;
        at += found ? 1 : 0;
        return found;
    }

    private void skipSpace() {
        while (at < limit && JsonCursor.isSpace(bytes[at])) {
            at++;
        }
    }
}
