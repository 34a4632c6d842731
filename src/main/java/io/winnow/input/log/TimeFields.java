package io.winnow.input.log;

import io.winnow.core.text.record.FieldRole;
import io.winnow.core.text.record.LogRecord;
import io.winnow.core.text.record.LogRecord.Field;
import io.winnow.core.text.time.Stamp;
import io.winnow.input.fault.InputException;
import io.winnow.input.record.FieldNames;
import io.winnow.input.time.Times;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the field that says when a record was written. */
final class TimeFields {
    /** How Windows PowerShell writes a time in JSON. */
    private static final Pattern WRAPPED_MILLIS = Pattern.compile("/Date\\((\\d{1,15})(?:[+-]\\d{4})?\\)/");

    private final LogClock clock;
    private final boolean needed;

    /** A time as it is written, or else as it was worked out; and the one field or the two that gave it. */
    record Found(@Nullable Stamp stamp, @Nullable Instant exact, List<Field> fields) {}

    /** {@code needed} says whether the session depends on times, so that a date under any name will do. */
    TimeFields(LogClock clock, boolean needed) {
        this.clock = clock;
        this.needed = needed;
    }

    /** The time, in its turn among the body's. */
    @Nullable
    Instant read(Found found) {
        return found.exact == null ? clock.read(found.stamp) : clock.take(found.exact);
    }

    /** A field that a setting has {@code named} is tried first. */
    @Nullable
    Found in(LogRecord record, @Nullable Field named) {
        Found[] found = {named == null ? null : read(named, record, true)};
        if (found[0] == null) {
            record.find(FieldRole.TIME, field -> (found[0] = read(field, record, false)) != null);
        }
        for (int i = 0; found[0] == null && i < record.members().names().size(); i++) {
            Field field = record.at(i);
            if (startsWithDigit(field.text()) && (FieldNames.isLikeTime(field.name()) || isNeededDate(field))) {
                found[0] = read(field, record, false);
            }
        }
        return found[0];
    }

    private boolean isNeededDate(Field field) {
        return needed && Times.isDate(field.text());
    }

    private @Nullable Found read(Field field, LogRecord record, boolean certain) {
        String text = field.text().strip();
        Stamp stamp = Stamp.of(text);
        if (stamp != null
                && (stamp.form().isEpoch()
                        || (stamp.form().hasDate() && stamp.form().hasClock()))) {
            return new Found(stamp, null, List.of(field));
        }
        if (!startsWithDigit(text) && !text.startsWith("/") && !Times.isDate(text)) {
            return null;
        }
        Field date = record.find(FieldRole.DATE, other -> other.position() != field.position());
        Stamp joined = date == null ? null : Stamp.of(date.text().strip() + " " + text);
        if (date != null && joined != null && joined.form().hasDate()) {
            return new Found(joined, null, List.of(date, field));
        }
        Instant exact = stamp != null ? null : lessUsual(text, field.name(), certain);
        return stamp == null && exact == null ? null : new Found(stamp, exact, List.of(field));
    }

    private @Nullable Instant lessUsual(String text, String name, boolean certain) {
        Matcher wrapped = WRAPPED_MILLIS.matcher(text);
        try {
            boolean countsFromEpoch = needed && (certain || FieldNames.isLikeTime(name));
            String plain = wrapped.matches() ? wrapped.group(1) : text;
            return Times.parse(plain, null, FieldNames.isLikeDate(name), countsFromEpoch);
        } catch (InputException notATime) {
            return null;
        }
    }

    private static boolean startsWithDigit(String text) {
        return !text.isEmpty() && Character.isDigit(text.charAt(0));
    }
}
