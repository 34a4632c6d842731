package io.winnow.input.json;

import io.winnow.input.fault.InputException;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Scalar;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value that is located but not parsed. It may be of any size, since its children are found one at a time.
 *
 * @param name its name in the object that holds it, or nothing
 */
record JsonSpan(JsonParsing json, String name, int from, int to) {

    int size() {
        return to - from;
    }

    boolean isArray() {
        return firstByte() == '[';
    }

    boolean isObject() {
        return firstByte() == '{';
    }

    boolean isString() {
        return firstByte() == '"';
    }

    boolean isScalar() {
        return !isArray() && !isObject();
    }

    boolean isNumber() {
        return firstByte() == '-' || (firstByte() >= '0' && firstByte() <= '9');
    }

    /** The first byte of an array's first element, or 0 if this is no array. */
    int opening() {
        return isArray() ? new JsonCursor(json.text(), from + 1).peek() : 0;
    }

    /** The text of a string, or nothing. */
    String text() {
        return isString() && value() instanceof Scalar scalar ? scalar.text() : "";
    }

    /** This as a field's value, or as a broken one. */
    Value value() {
        return json.value(from, to);
    }

    /** This as a record, or as a broken one. */
    Value record() {
        return json.record(from, to);
    }

    /** The first children, up to so many. */
    List<JsonSpan> children(int most) {
        List<JsonSpan> children = new ArrayList<>();
        for (Iterator<JsonSpan> all = children(); children.size() < most && all.hasNext(); ) {
            children.add(all.next());
        }
        return children;
    }

    long count() {
        long count = 0;
        for (Iterator<JsonSpan> all = children(); all.hasNext(); all.next()) {
            count++;
        }
        return count;
    }

    /** An array's elements or an object's members. The iterator throws {@link InputException} at bad syntax. */
    Iterator<JsonSpan> children() {
        return new Children();
    }

    static @Nullable JsonSpan named(String name, List<JsonSpan> members) {
        return members.stream()
                .filter(member -> member.name.equals(name))
                .findFirst()
                .orElse(null);
    }

    private int firstByte() {
        return json.text().array()[json.text().from() + from];
    }

    private final class Children implements Iterator<JsonSpan> {
        private final JsonCursor cursor = new JsonCursor(json.text(), from + 1);
        private boolean first = true;

        @Override
        public boolean hasNext() {
            return !isScalar() && cursor.peek() != (isArray() ? ']' : '}');
        }

        @Override
        public JsonSpan next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            require(first || cursor.take(','), "a comma must stand between values");
            first = false;
            if (isArray()) {
                return take("");
            }
            Value key = take("").value();
            if (!(key instanceof Scalar scalar && scalar.form() == Form.STRING && cursor.take(':'))) {
                throw fault("a name in quotes and a colon must stand before a value");
            }
            return take(scalar.text());
        }

        private JsonSpan take(String childName) {
            require(cursor.startsValue(), "a value is missing");
            int start = cursor.offset();
            cursor.skipValue();
            return new JsonSpan(json, childName, start, cursor.offset());
        }

        private void require(boolean wellFormed, String cause) {
            if (!wellFormed) {
                throw fault(cause);
            }
        }

        private InputException fault(String cause) {
            return json.unexpected(cursor, cause);
        }
    }
}
