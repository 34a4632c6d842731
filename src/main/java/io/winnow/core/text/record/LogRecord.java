package io.winnow.core.text.record;

import io.winnow.core.text.record.FieldPath.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One record of a log, whose fields are looked up by their role. */
public final class LogRecord {
    /** Docker cuts a longer line into parts of about this size. */
    private static final int DOCKERS_PART = 16_000;

    private final Members members;
    private final Index index;
    private final Map<Integer, Optional<LogRecord>> opened = new HashMap<>();
    /** The place of the object that is the real record, or -1. */
    private int real = -1;

    /**
     * A field that was found, as a member of some object.
     *
     * @param position that of the record's own field: this one, or the object that it lies within
     */
    public record Field(String name, Members within, int member, int position, boolean isNested) {
        /** Its text, or nothing if it is missing, an array or an object. */
        public String text() {
            return isString() || type() == Members.Type.LITERAL ? within.text(member) : "";
        }

        /** Its text, or its JSON. */
        public String spelling() {
            return within.text(member);
        }

        public Members.Type type() {
            return within.type(member);
        }

        public boolean isString() {
            return type() == Members.Type.STRING;
        }

        public boolean isPresent() {
            return type() != Members.Type.MISSING;
        }
    }

    public LogRecord(Members members) {
        this.members = members;
        this.index = Index.of(members.names());
    }

    public Members members() {
        return members;
    }

    public Field at(int position) {
        return new Field(members.names().get(position), members, position, position, false);
    }

    /**
     * Makes this answer with the message and the level of a record that it nests, as some operators do: where it has
     * no message of its own, or only that record's key for one.
     */
    public LogRecord innermost() {
        Field own = find(FieldRole.MESSAGE, field -> field.isString() && !field.isNested());
        for (int i = 0; real < 0 && i < members.names().size(); i++) {
            boolean mayBeReal = members.type(i) == Members.Type.NESTED
                    && (own == null || own.text().equals(members.names().get(i)));
            LogRecord inner = mayBeReal ? objectAt(i) : null;
            real = inner != null && inner.isOfLog(true) ? i : -1;
        }
        return this;
    }

    /** Whether a line that holds this object says no more than it. One that stands behind other text needs a level. */
    public boolean isOfLog(boolean isBehindText) {
        boolean hasMessage = find(FieldRole.SURE_MESSAGE, Field::isPresent) != null;
        boolean hasLevel = has(FieldRole.SURE_LEVEL) && Levels.of(this, null) != null;
        return isBehindText ? hasLevel && has(FieldRole.MESSAGE) : hasMessage || hasLevel || isOfKnownWriter();
    }

    /** Whether its names are those of a logger that needs no other evidence, or it describes a request. */
    public boolean isOfKnownWriter() {
        return has(FieldRole.SIGNATURE)
                || has(FieldRole.WINDOWS)
                || isTestEvent()
                || real >= 0
                || Requests.in(this) != null;
    }

    boolean isTestEvent() {
        return has(FieldRole.TEST_ACTION) && has(FieldRole.TEST_PACKAGE) && has(FieldRole.TIME);
    }

    /** The same for the records that one program wrote to one stream. The lower half is left for a label. */
    public long writer() {
        long[] hash = {1};
        find(FieldRole.WRITER, field -> {
            hash[0] = 1_000_003 * hash[0] + field.text().hashCode();
            return false;
        });
        return hash[0] << Integer.SIZE;
    }

    /**
     * Whether its line goes on in its writer's next record. Docker shows that only by leaving out the line's break.
     *
     * @param keepsBreaks whether the records around it do keep theirs
     */
    public boolean isPartial(BooleanSupplier keepsBreaks) {
        if (find(
                        FieldRole.PARTIAL,
                        field -> field.text().equals("P") || field.text().equals("true"))
                != null) {
            return find(FieldRole.LAST_PART, field -> field.text().equals("true")) == null;
        }
        List<String> names = members.names();
        int log = names.size() <= 4 && names.contains("stream") ? names.indexOf("log") : -1;
        String line = log < 0 || members.type(log) != Members.Type.STRING ? "\n" : members.text(log);
        return !line.endsWith("\n") && (line.length() >= DOCKERS_PART || keepsBreaks.getAsBoolean());
    }

    public boolean has(FieldRole role) {
        return find(role, field -> true) != null;
    }

    /** The first field that has one of the role's names, and fits. */
    public @Nullable Field find(FieldRole role, Predicate<Field> fits) {
        LogRecord inner = real >= 0 && (role == FieldRole.MESSAGE || role == FieldRole.LEVEL) ? objectAt(real) : null;
        Field nested = inner == null ? null : inner.find(role, fits);
        if (nested != null) {
            return new Field(members.names().get(real) + "." + nested.name, nested.within, nested.member, real, true);
        }
        if (inner != null && role == FieldRole.LEVEL) {
            // The outer word must not win over the real record's number.
            return null;
        }
        for (FieldPath path : index.possible(role)) {
            Field field = follow(path);
            if (field != null && fits.test(field)) {
                return field;
            }
        }
        return null;
    }

    private @Nullable Field follow(FieldPath path) {
        for (Step step : path.steps()) {
            Integer position = index.positions.get(step.key());
            FieldPath rest = step.rest();
            if (position != null && rest == null) {
                return at(position);
            }
            LogRecord inner = position == null ? null : objectAt(position);
            Field field = inner == null || rest == null ? null : inner.follow(rest);
            if (field != null && position != null) {
                return new Field(path.name(), field.within, field.member, position, true);
            }
        }
        return null;
    }

    private @Nullable LogRecord objectAt(int position) {
        if (members.type(position) != Members.Type.NESTED) {
            return null;
        }
        return opened.computeIfAbsent(
                        position,
                        unused -> Optional.ofNullable(members.object(position)).map(LogRecord::new))
                .orElse(null);
    }

    /** What is known of one list of names. A log has few, so most records cost one look-up. Races are harmless. */
    private static final class Index {
        private static final int SLOTS = 256;
        private static final int FEW_NAMES = 128;
        // Long lists share the last slot, which bounds the memory.
        private static final @Nullable Index[] KNOWN = new Index[SLOTS + 1];

        private final List<String> names;
        private final Map<String, Integer> positions = new HashMap<>();
        private final @Nullable Paths[] byRole = new Paths[FieldRole.values().length];

        private record Paths(List<FieldPath> possible) {}

        private Index(List<String> names) {
            this.names = names;
            for (int i = 0; i < names.size(); i++) {
                String key = FieldPath.key(names.get(i));
                // Of "_id" and "id", the plain spelling is the one that is meant.
                if (key.equals(names.get(i)) || !positions.containsKey(key)) {
                    positions.put(key, i);
                }
            }
        }

        static Index of(List<String> names) {
            int slot = names.size() > FEW_NAMES ? SLOTS : names.hashCode() & (SLOTS - 1);
            Index index = KNOWN[slot];
            if (index == null || !index.names.equals(names)) {
                index = new Index(names);
                KNOWN[slot] = index.isSmall() ? index : null;
            }
            return index;
        }

        private boolean isSmall() {
            return names.stream().mapToLong(String::length).sum() <= 64L * Math.max(FEW_NAMES, names.size());
        }

        @SuppressWarnings("EnumOrdinal") // Only an index.
        List<FieldPath> possible(FieldRole role) {
            Paths paths = byRole[role.ordinal()];
            if (paths == null) {
                List<FieldPath> possible = new ArrayList<>(role.paths());
                possible.removeIf(path -> path.steps().stream().noneMatch(step -> positions.containsKey(step.key())));
                paths = new Paths(possible);
                byRole[role.ordinal()] = paths;
            }
            return paths.possible;
        }
    }
}
