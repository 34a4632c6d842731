package io.winnow.input.table;

import io.winnow.core.model.Level;
import io.winnow.input.table.Rows.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The CSV of Windows' Event Viewer, which names its columns in the user's language and the last one not at all. */
final class EventViewer {
    private static final List<String> NAMES = List.of("Level", "Date and Time", "Source", "Event ID", "Task Category");
    private static final Pattern EVENT_ID = Pattern.compile("(?iu).*(?:id|код|識別|kimli|azonos|tunnus|αναγν).*");
    private static final Pattern DATE_AND_TIME =
            Pattern.compile("\\d{1,4}[-./]\\D?\\d\\d?[-./].*\\d[:.]\\d\\d[:.]\\d\\d.*");

    private EventViewer() {}

    /** The rows, with the English names and "Message" in their header if they are such an export. */
    static List<Row> named(List<Row> rows) {
        if (rows.size() < 2 || rows.get(0).width() < 2) {
            return rows;
        }
        Row header = rows.get(0);
        List<String> names = new ArrayList<>(header.cells());
        if (names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        Row event = rows.get(1);
        if (event.width() <= names.size()) {
            return rows;
        }
        if (!names.get(names.size() - 1).equals("Task Category")) {
            if (names.size() != NAMES.size()
                    || !isEvent(event)
                    || !EVENT_ID.matcher(names.get(3)).matches()) {
                return rows;
            }
            // The security log has keywords in the place of levels.
            boolean hasLevels = rows.stream().skip(1).anyMatch(row -> Level.named(row.cell(0)) != null);
            names = new ArrayList<>(NAMES);
            names.set(0, hasLevels ? "Level" : header.cell(0));
        }
        names.add("Message");
        List<Row> named = new ArrayList<>(rows);
        named.set(0, header.with(names, header.padded()));
        return named;
    }

    private static boolean isEvent(Row row) {
        return !Grid.isMeasured(row.cell(0))
                && DATE_AND_TIME.matcher(row.cell(1)).matches()
                && row.cell(3).matches("\\d{1,5}")
                && row.cell(5).chars().anyMatch(Character::isLetter);
    }
}
