package io.winnow.input.json;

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
 * The fast path for the commonest records: an array of numbers, or an object whose strings have no escapes. It reads
 * them in one pass over the bytes, and declines all else, errors included, which {@link JsonParsing} then reads.
 * Objects that repeat the names of the one before share its list. Not thread-safe.
 */
final class FlatJson {
    private static final int MAX_DEPTH = 16;

    private final InputLimits limits;
    private final NumberScanner scanner = new NumberScanner();
    private final PlainStructure structure = new PlainStructure();
    private boolean nests;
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

    /** Whether the last record holds an object, or an array of anything but numbers. */
    boolean nests() {
        return nests;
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
        nests = false;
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
            at = PlainStructure.endOfString(bytes, at - 1, limit);
            if (at == PlainStructure.DECLINED) {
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
        int first = at < limit ? bytes[at] : 0;
        if (first == '[' || first == '{') {
            return appendNested(json, values);
        }
        if (first == '"') {
            at = PlainStructure.endOfString(bytes, from, limit);
            values.append(Form.STRING, from + 1, at - 1, Double.NaN);
        } else if (first > '9') {
            at = PlainStructure.endOfWord(bytes, from, limit);
            values.append(first == 'n' ? Form.NULL : Form.BOOLEAN, from, at, Double.NaN);
        } else {
            double number = scanner.scan(bytes, from, limit);
            at = Double.isNaN(number) ? PlainStructure.DECLINED : scanner.end();
            values.append(Form.NUMBER, from, at, number);
        }
        return at != PlainStructure.DECLINED;
    }

    private boolean appendNested(JsonParsing json, ByteValues values) {
        int from = at;
        Value nested = bytes[from] == '[' && limits.jsonDepth() > 1 ? vector(json) : null;
        if (nested == null) {
            at = structure.endOf(bytes, from, limit, Math.min(limits.jsonDepth() - 1, MAX_DEPTH));
            if (at == PlainStructure.DECLINED) {
                return false;
            }
            nests = true;
            nested = json.plain(from - base, at - base);
        }
        values.append(nested);
        return true;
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
