package io.winnow.input.record;

import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Nested;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds fields by name in the records that share one list of names. */
public final class FieldIndex {
    /** Looking through so few names is quicker than indexing them. */
    private static final int FEW_NAMES = 32;

    private final List<String> names;
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> folded = new HashMap<>();
    private final Map<String, Integer> bare = new HashMap<>();

    /**
     * The way to a field.
     *
     * @param inner the rest of a dotted name, which leads into the object at the position
     */
    public record Ref(String name, int position, @Nullable String inner) {

        /** A field that the records lack. */
        public static Ref absent(String name) {
            return new Ref(name, -1, null);
        }

        public boolean isAbsent() {
            return position < 0;
        }

        /** Whether the field is the record's own, and not within an object. */
        public boolean isOuter() {
            return position >= 0 && inner == null;
        }

        public @Nullable Value in(Fields record) {
            Value value = isAbsent() ? null : record.values().get(position);
            if (inner == null) {
                return value;
            }
            return value instanceof Nested nested ? inside(nested, inner) : null;
        }

        private static @Nullable Value inside(Nested nested, String name) {
            Fields object = nested.fields();
            if (object == null) {
                return null;
            }
            int exact = object.names().size() <= FEW_NAMES ? object.names().indexOf(name) : -1;
            Ref next = exact >= 0 ? new Ref(name, exact, null) : nested.index().find(name);
            return next == null ? null : next.in(object);
        }
    }

    public FieldIndex(List<String> names) {
        this.names = names;
        for (int i = 0; i < names.size(); i++) {
            exact.putIfAbsent(names.get(i), i);
            folded.putIfAbsent(FieldNames.fold(names.get(i)), i);
            bare.putIfAbsent(FieldNames.bare(names.get(i)), i);
        }
    }

    public List<String> names() {
        return names;
    }

    public Ref at(int position) {
        return new Ref(names.get(position), position, null);
    }

    /** The field of this name, in any letter case if not in this one; "a.b" may also be b within a. */
    @Nullable
    public Ref find(@Nullable String name) {
        if (name == null) {
            return null;
        }
        Integer position = positionOf(name);
        if (position != null) {
            return at(position);
        }
        int dot = name.indexOf('.');
        Integer outer = dot < 0 ? null : positionOf(name.substring(0, dot));
        return outer == null ? null : new Ref(name, outer, name.substring(dot + 1));
    }

    /** The fields that have one of these usual names, in the order of the names. */
    public List<Ref> usual(List<String> usualNames) {
        return usualNames.stream()
                .filter(bare::containsKey)
                .map(name -> at(exact.getOrDefault(name, bare.getOrDefault(name, 0))))
                .toList();
    }

    private @Nullable Integer positionOf(String name) {
        Integer position = exact.get(name);
        return position != null ? position : folded.get(FieldNames.fold(name));
    }
}
