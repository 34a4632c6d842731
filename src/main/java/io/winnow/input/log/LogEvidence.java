package io.winnow.input.log;

import io.winnow.core.text.record.FieldRole;
import io.winnow.core.text.record.Levels;
import io.winnow.core.text.record.LogRecord;
import io.winnow.core.text.record.LogRecord.Field;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.NumberParser;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Tells a log from other records. A numeric level alone is no evidence: rivers have levels too. */
final class LogEvidence {
    private LogEvidence() {}

    /** Whether a body's first records are a log's. */
    static boolean isLog(List<LogRecord> sample) {
        return sample.stream().anyMatch(LogEvidence::hasMessage) || most(sample, LogEvidence::looksLogged);
    }

    /** Whether a session's text comes from a field that only logs have. */
    static boolean namesAMessage(List<String> from) {
        return !from.isEmpty() && FieldRole.SURE_MESSAGE.hasName(from.get(0));
    }

    /** Whether they bring vectors or tokens, beside which a message is only a label. */
    static boolean bringOtherContent(List<LogRecord> sample) {
        return most(
                sample,
                record -> IntStream.range(0, record.members().names().size())
                        .anyMatch(position -> isOtherContent(record.at(position))));
    }

    private static boolean most(List<LogRecord> sample, Predicate<LogRecord> test) {
        return !sample.isEmpty() && 2 * sample.stream().filter(test).count() >= sample.size();
    }

    private static boolean isOtherContent(Field field) {
        String name = FieldNames.bare(field.name());
        boolean isArray = ValueMembers.valueOf(field) instanceof Nested nested
                ? nested.isArray()
                : field.text().startsWith("[");
        return isArray
                ? name.equals("tokens") || name.contains("vector") || name.contains("embedding")
                : name.equals("embedding") && field.isString();
    }

    private static boolean hasMessage(LogRecord record) {
        return record.find(FieldRole.SURE_MESSAGE, field -> isMessage(ValueMembers.valueOf(field))) != null;
    }

    /** A column of numbers that is named "log" holds logarithms. */
    private static boolean isMessage(Value value) {
        if (value instanceof Scalar cell && cell.form() == Form.CELL) {
            return !NumberParser.isNumber(cell.text()) && !NumberParser.isNotAvailable(cell.text());
        }
        return value instanceof Nested nested
                ? !nested.isArray()
                : value instanceof Scalar s && s.form() == Form.STRING;
    }

    private static boolean looksLogged(LogRecord record) {
        boolean hasWords = record.find(FieldRole.MESSAGE, Field::isString) != null;
        // One letter may be a grade.
        Predicate<Field> namesLevel =
                field -> (hasWords || field.text().length() > 1) && Levels.ofWord(field.text()) != null;
        boolean hasProcess = record.find(FieldRole.ORIGIN, field -> field.name().equals("pid")) != null;
        return record.find(FieldRole.SURE_LEVEL, namesLevel) != null
                || (hasProcess && hasWords)
                || (hasPinosLevel(record) && (record.has(FieldRole.ORIGIN) || (hasWords && startsAsPinos(record))))
                || record.innermost().isOfKnownWriter();
    }

    private static boolean hasPinosLevel(LogRecord record) {
        return record.find(FieldRole.SURE_LEVEL, field -> field.text().matches("[1-6]0")) != null;
    }

    private static boolean startsAsPinos(LogRecord record) {
        List<String> names = record.members().names();
        return names.size() > 1 && names.subList(0, 2).equals(List.of("level", "time"));
    }
}
