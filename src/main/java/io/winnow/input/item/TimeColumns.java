package io.winnow.input.item;

import io.winnow.input.record.FieldNames;
import io.winnow.input.time.Times;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Finds the time in a sample whose columns have no usual name for it: dates under another name, or a date's parts. */
final class TimeColumns {
    private final List<FieldProfile> columns;
    private final int records;
    private final Map<DatePart, FieldProfile> parts = new EnumMap<>(DatePart.class);

    TimeColumns(List<FieldProfile> columns, int records) {
        this.columns = columns;
        this.records = records;
        for (FieldProfile column : columns) {
            for (DatePart part : DatePart.values()) {
                if (!parts.containsKey(part) && part.isIn(column) && isPlausible(part)) {
                    parts.put(part, column);
                    break;
                }
            }
        }
    }

    /** "min" and "sec" are more often a minimum and a duration. */
    private boolean isPlausible(DatePart part) {
        return switch (part) {
            case MINUTE -> parts.containsKey(DatePart.HOUR);
            case SECOND -> parts.containsKey(DatePart.MINUTE);
            default -> true;
        };
    }

    /** Whether a column with a usual name for a time does hold moments. */
    boolean hasNamedTime() {
        return columns.stream().anyMatch(column -> FieldNames.isLikeTime(column.name) && holdsMoments(column));
    }

    /** Whether a column is a part of the rows' date. On its own, a "day" or an "hour" may well be a measurement. */
    boolean isPart(FieldProfile column) {
        return parts.containsValue(column)
                && (parts.size() > 1
                        || parts.containsKey(DatePart.YEAR)
                        || columns.stream().anyMatch(this::holdsDates)
                        || hasNamedTime());
    }

    /** The year and as many finer parts as follow it without a gap, or none. */
    List<String> dateInParts() {
        List<String> names = new ArrayList<>();
        List<DatePart> candidates = List.of(DatePart.YEAR);
        for (int i = 0; i < candidates.size(); i++) {
            FieldProfile column = parts.get(candidates.get(i));
            if (column != null) {
                names.add(column.name);
                candidates = candidates.get(i).finer();
                i = -1;
            }
        }
        return names;
    }

    /** The first column of dates whose name fits, and the next one too if that holds their times of day. */
    List<String> dates(Predicate<String> nameFits) {
        for (int i = 0; i < columns.size(); i++) {
            if (holdsDates(columns.get(i)) && nameFits.test(columns.get(i).name)) {
                boolean clockFollows = i + 1 < columns.size() && 2 * columns.get(i + 1).clocks > records;
                return columns.subList(i, i + (clockFollows ? 2 : 1)).stream()
                        .map(column -> column.name)
                        .toList();
            }
        }
        return List.of();
    }

    /** Whether a name is that of a stretch of the calendar, such as "month". */
    static boolean isNameOfPeriod(String name) {
        return DatePart.isNameOfAny(name)
                || List.of("period", "timeperiod", "yearmonth", FieldNames.ROW_NAME)
                        .contains(FieldNames.bare(name));
    }

    private boolean holdsDates(FieldProfile column) {
        return 2 * column.dates > records;
    }

    private boolean holdsMoments(FieldProfile column) {
        return holdsDates(column)
                || (!column.texts.isEmpty()
                        && Times.isEvidentNumber(column.texts.get(0), FieldNames.isLikeDate(column.name)));
    }
}
