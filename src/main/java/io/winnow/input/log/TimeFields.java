package io.winnow.input.log;

import io.winnow.input.fault.InputException;
import io.winnow.input.log.LogRecord.Field;
import io.winnow.input.record.FieldNames;
import io.winnow.input.time.Stamp;
import io.winnow.input.time.StampFinder;
import io.winnow.input.time.Times;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the field that says when a record was written. */
final class TimeFields {
    /** How Windows PowerShell writes a time in JSON. */
    private static final Pattern WRAPPED_MILLIS = Pattern.compile("/Date\\((\\d{1,15})(?:[+-]\\d{4})?\\)/");

    private final @Nullable String preferred;
    private final boolean needed;

    /** A time, and the one field or the two that gave it. */
    record Found(Stamp stamp, List<Field> fields) {}

    /**
     * A finder for one body.
     *
     * @param preferred the field to try first
     * @param needed whether the session depends on times, so that a date under any name will do
     */
    TimeFields(@Nullable String preferred, boolean needed) {
        this.preferred = preferred;
        this.needed = needed;
    }

    @Nullable
    Found in(LogRecord record) {
        Field named = record.named(preferred);
        Found[] found = {named == null ? null : read(named, record, true)};
        if (found[0] == null) {
            record.find(FieldRole.TIME, field -> (found[0] = read(field, record, false)) != null);
        }
        for (int i = 0; found[0] == null && i < record.fields().names().size(); i++) {
            Field field = record.at(i);
            if (startsWithDigit(field.text()) && (FieldNames.isLikeTime(field.name()) || isNeededDate(field))) {
                found[0] = read(field, record, false);
            }
        }
        return found[0];
    }

    /** A field that is named as the time and is not empty, for a warning where none could be read. */
    @Nullable
    Field unreadIn(LogRecord record) {
        Field named = record.named(preferred);
        return named != null ? named : record.find(FieldRole.TIME, field -> FieldNames.isLikeTime(field.name()));
    }

    private boolean isNeededDate(Field field) {
        return needed && Times.isDate(field.text());
    }

    private @Nullable Found read(Field field, LogRecord record, boolean certain) {
        String text = field.text().strip();
        Stamp stamp = StampFinder.inField(text);
        if (stamp != null && !stamp.lacksDate()) {
            return new Found(stamp, List.of(field));
        }
        if (!startsWithDigit(text) && !text.startsWith("/") && !Times.isDate(text)) {
            return null;
        }
        Field date = record.find(FieldRole.DATE, other -> other.position() != field.position());
        Stamp joined = date == null ? null : StampFinder.inField(date.text().strip() + " " + text);
        if (date != null && joined != null && !joined.lacksDate()) {
            return new Found(joined, List.of(date, field));
        }
        Stamp other = stamp != null ? stamp : lessUsual(text, field.name(), certain);
        return other == null ? null : new Found(other, List.of(field));
    }

    private @Nullable Stamp lessUsual(String text, String name, boolean certain) {
        Stamp midnight = Times.isDate(text) ? StampFinder.inField(text + " 00:00:00") : null;
        if (midnight != null) {
            return midnight;
        }
        Matcher wrapped = WRAPPED_MILLIS.matcher(text);
        try {
            boolean countsFromEpoch = needed && (certain || FieldNames.isLikeTime(name));
            String plain = wrapped.matches() ? wrapped.group(1) : text;
            return Stamp.of(Times.parse(plain, null, FieldNames.isLikeDate(name), countsFromEpoch));
        } catch (InputException notATime) {
            return null;
        }
    }

    private static boolean startsWithDigit(String text) {
        return !text.isEmpty() && Character.isDigit(text.charAt(0));
    }
}
