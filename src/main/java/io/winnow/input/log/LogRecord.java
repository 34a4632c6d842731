package io.winnow.input.log;

import io.winnow.input.log.FieldPath.Step;
import io.winnow.input.record.FieldIndex;
import io.winnow.input.record.FieldIndex.Ref;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One record of a log, whose fields are looked up by their role. */
final class LogRecord {
    private final Fields fields;
    private final Shapes shapes;
    private final Shape shape;
    private final Map<Integer, Optional<LogRecord>> opened = new HashMap<>();

    /**
     * A field that was found.
     *
     * @param position that of the record's own field: this one, or the object that it lies within
     */
    record Field(String name, Value value, int position, boolean isNested) {
        /** Its text, or nothing if it is null, an array or an object. */
        String text() {
            return value instanceof Scalar scalar && scalar.form() != Form.NULL ? scalar.text() : "";
        }

        boolean isString() {
            return value instanceof Scalar scalar && (scalar.form() == Form.STRING || scalar.form() == Form.CELL);
        }
    }

    LogRecord(Fields fields, Shapes shapes) {
        this.fields = fields;
        this.shapes = shapes;
        this.shape = shapes.of(fields.names());
    }

    Fields fields() {
        return fields;
    }

    /** Another record of the same body. */
    LogRecord sibling(Fields other) {
        return new LogRecord(other, shapes);
    }

    Field at(int position) {
        return new Field(fields.names().get(position), fields.values().get(position), position, false);
    }

    boolean has(FieldRole role) {
        return find(role, field -> true) != null;
    }

    /** The first field that has one of the role's names, and fits. */
    @Nullable
    Field find(FieldRole role, Predicate<Field> fits) {
        for (FieldPath path : shape.possible(role)) {
            Field field = follow(path);
            if (field != null && fits.test(field)) {
                return field;
            }
        }
        return null;
    }

    /** The field that a setting names, if there is a setting and the record has it. */
    @Nullable
    Field named(@Nullable String name) {
        Ref ref = name == null ? null : shape.named(name);
        Value value = ref == null ? null : ref.in(fields);
        return ref == null || value == null ? null : new Field(ref.name(), value, ref.position(), ref.inner() != null);
    }

    private @Nullable Field follow(FieldPath path) {
        for (Step step : path.steps()) {
            Integer position = shape.positions.get(step.key());
            FieldPath rest = step.rest();
            if (position != null && rest == null) {
                return at(position);
            }
            LogRecord inner = position == null ? null : objectAt(position);
            Field field = inner == null || rest == null ? null : inner.follow(rest);
            if (field != null && position != null) {
                return new Field(path.name(), field.value(), position, true);
            }
        }
        return null;
    }

    private @Nullable LogRecord objectAt(int position) {
        if (!(fields.values().get(position) instanceof Nested nested)) {
            return null;
        }
        return opened.computeIfAbsent(
                        position, unused -> Optional.ofNullable(nested.fields()).map(this::sibling))
                .orElse(null);
    }

    /** What is known of each list of names. A log has few, so most records cost one look-up. */
    static final class Shapes {
        private static final int MOST_NAMES = 1 << 13;

        private final Map<List<String>, Shape> known = new HashMap<>();
        private int names;

        private Shape of(List<String> fieldNames) {
            Shape shape = known.get(fieldNames);
            if (shape == null) {
                names += fieldNames.size();
                if (names > MOST_NAMES) {
                    known.clear();
                    names = fieldNames.size();
                }
                shape = new Shape(fieldNames);
                known.put(fieldNames, shape);
            }
            return shape;
        }
    }

    private static final class Shape {
        private final List<String> names;
        private final Map<String, Integer> positions = new HashMap<>();
        private final Map<FieldRole, List<FieldPath>> possible = new EnumMap<>(FieldRole.class);
        private @Nullable FieldIndex index;

        Shape(List<String> names) {
            this.names = names;
            for (int i = 0; i < names.size(); i++) {
                String key = FieldPath.key(names.get(i));
                // Of "_id" and "id", the plain spelling is the one that is meant.
                if (key.equals(names.get(i)) || !positions.containsKey(key)) {
                    positions.put(key, i);
                }
            }
        }

        List<FieldPath> possible(FieldRole role) {
            List<FieldPath> paths = possible.get(role);
            if (paths == null) {
                paths = new ArrayList<>(role.paths());
                paths.removeIf(path -> path.steps().stream().noneMatch(step -> positions.containsKey(step.key())));
                possible.put(role, paths);
            }
            return paths;
        }

        @Nullable
        Ref named(String name) {
            if (index == null) {
                index = new FieldIndex(names);
            }
            return index.find(name);
        }
    }
}
