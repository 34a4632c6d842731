package io.winnow.core.text.record;

import static io.winnow.core.model.Level.DEBUG;
import static io.winnow.core.model.Level.ERROR;
import static io.winnow.core.model.Level.FATAL;
import static io.winnow.core.model.Level.INFO;
import static io.winnow.core.model.Level.TRACE;
import static io.winnow.core.model.Level.WARN;

import io.winnow.core.model.Level;
import io.winnow.core.text.record.LogRecord.Field;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a record's level. A word is believed before a number, since loggers number their levels in many ways. */
public final class Levels {
    private static final List<Level> SYSLOG = List.of(FATAL, FATAL, FATAL, ERROR, WARN, INFO, INFO, DEBUG);
    private static final List<Level> WINDOWS = List.of(INFO, FATAL, ERROR, WARN, INFO, DEBUG);
    /** By tens. */
    private static final List<Level> PINO = List.of(TRACE, TRACE, DEBUG, INFO, WARN, ERROR, FATAL);
    /** By tens, and Monolog's by hundreds. */
    private static final List<Level> PYTHON = List.of(TRACE, DEBUG, INFO, WARN, ERROR, FATAL);
    /** By hundreds. */
    private static final List<Level> GOOGLE = List.of(INFO, DEBUG, INFO, INFO, WARN, ERROR, FATAL);

    /** It counts up from 0 for debug, where syslog counts down. */
    private static final List<String> NEXTCLOUD = List.of("reqId", "remoteAddr", "app");

    private Levels() {}

    /** The level that a record's fields give, or null. A field that a setting has {@code named} is tried first. */
    public static @Nullable Level of(LogRecord record, @Nullable Field named) {
        Field field = named;
        if (field == null || in(field, record) == null) {
            field = record.find(FieldRole.LEVEL, found -> ofWord(found.text()) != null);
        }
        if (field == null) {
            field = record.find(FieldRole.LEVEL, found -> mayBeNumbered(found.name()) && in(found, record) != null);
        }
        return field == null ? implied(record) : in(field, record);
    }

    public static @Nullable Level ofWord(String word) {
        Level level = Level.named(word);
        return level != null
                ? level
                : switch (word.strip().toLowerCase(Locale.ROOT)) {
                    case "d1", "d2", "d3", "d4", "d5" -> DEBUG;
                    case "http", "success", "successaudit" -> INFO;
                    case "failureaudit" -> WARN;
                    default -> word.equals(word.strip()) ? null : Level.named(word.strip());
                };
    }

    /** A ticket's priority and a request's status are no levels, but journald's PRIORITY is one. */
    private static boolean mayBeNumbered(String name) {
        return !name.equalsIgnoreCase("status") && !name.equals("s") && !name.equals("priority");
    }

    private static @Nullable Level in(Field field, LogRecord record) {
        String text = field.text();
        if (text.isEmpty() || text.length() > 3 || !text.chars().allMatch(c -> c >= '0' && c <= '9')) {
            return ofWord(text);
        }
        int number = Integer.parseInt(text);
        if (number < SYSLOG.size() && record.members().names().containsAll(NEXTCLOUD)) {
            return nearest(PYTHON, number + 1);
        }
        return number < SYSLOG.size() && record.has(FieldRole.WINDOWS)
                ? nearest(WINDOWS, number)
                : ofNumber(field.name(), number);
    }

    /** Syslog's priority, with or without its facility. */
    public static Level ofSyslog(int priority) {
        return SYSLOG.get(priority % SYSLOG.size());
    }

    /** The level that a number stands for under this key. */
    public static @Nullable Level ofNumber(String key, int number) {
        String name = key.toLowerCase(Locale.ROOT);
        if (name.equals("pri")) {
            return ofSyslog(number);
        }
        if (name.endsWith("number")) {
            return ofOpenTelemetry(number);
        }
        if (number >= 100) {
            return nearest(name.endsWith("severity") ? GOOGLE : PYTHON, number / 100);
        }
        if (name.equals("levelno")) {
            return nearest(PYTHON, number / 10);
        }
        if (number < SYSLOG.size()) {
            return ofSyslog(number);
        }
        return number % 10 != 0 && number < 25 ? ofOpenTelemetry(number) : nearest(PINO, number / 10);
    }

    private static @Nullable Level ofOpenTelemetry(int number) {
        return number == 0 ? null : nearest(List.of(Level.values()), (number - 1) / 4);
    }

    private static Level nearest(List<Level> scale, int step) {
        return scale.get(Math.min(step, scale.size() - 1));
    }

    /** Serilog's compact format leaves out the level of information. A failed test or a trace is an error. */
    private static @Nullable Level implied(LogRecord record) {
        if (record.find(FieldRole.SIGNATURE, field -> field.name().equals("@t")) != null) {
            return INFO;
        }
        if (record.isTestEvent()) {
            return record.find(FieldRole.TEST_ACTION, field -> field.text().endsWith("fail")) != null ? ERROR : null;
        }
        return record.find(FieldRole.STACK, field -> field.text().indexOf('\n') > 0) != null ? ERROR : null;
    }
}
