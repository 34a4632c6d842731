package io.winnow.core.text.record;

import io.winnow.core.text.data.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a field of a log's record may be. {@code fields.txt} has the names of each. */
public enum FieldRole {
    MESSAGE,
    /** Names of a message that only logs use. */
    SURE_MESSAGE,
    /** Names, in this very spelling, under which a record only carries another program's line. */
    CARRIED_LINE,
    /** Names, in this very spelling, that show a record's level to be syslog's or a shipper's, and not a logger's. */
    RELAYED,
    LEVEL,
    /** Names that make a record a log's if they hold a level's word. */
    SURE_LEVEL,
    TIME,
    /** The day, where the time's field holds only the time of day. */
    DATE,
    ID,
    WEIGHT,
    METHOD,
    PATH,
    /** Such as "GET /cart HTTP/1.1". */
    REQUEST_LINE,
    STATUS,
    STACK,
    /** What a logger adds of its own process. */
    ORIGIN,
    /** Says nothing of what kind of record it is. */
    BOILERPLATE,
    /** Tells apart the programs whose lines interleave. */
    WRITER,
    /** Says that the line goes on in the next record. */
    PARTIAL,
    /** Says that it does not, though the record is marked as a part. */
    LAST_PART,
    /** Found only in journald's, Serilog's, Zeek's and CloudTrail's records. */
    SIGNATURE,
    WINDOWS,
    /** This and the next are found together in the events of {@code go test -json}. */
    TEST_ACTION,
    TEST_PACKAGE;

    private static final Map<FieldRole, List<FieldPath>> PATHS = new EnumMap<>(FieldRole.class);

    static {
        for (FieldRole role : values()) {
            PATHS.put(role, new ArrayList<>());
        }
        for (List<String> row : Table.rows("fields.txt")) {
            for (String role : row.get(0).split(" ", -1)) {
                for (String name : row.get(1).split(" ", -1)) {
                    valueOf(role).paths().add(FieldPath.of(name));
                }
            }
        }
    }

    /** Whether a field of this name has the role. */
    public boolean hasName(String name) {
        String key = FieldPath.key(name);
        return paths().stream().anyMatch(path -> path.steps().get(0).key().equals(key));
    }

    List<FieldPath> paths() {
        return Objects.requireNonNull(PATHS.get(this));
    }
}
