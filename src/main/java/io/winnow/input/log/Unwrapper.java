package io.winnow.input.log;

import io.winnow.core.model.Level;
import io.winnow.core.text.Lexer;
import io.winnow.core.text.Reading;
import io.winnow.core.text.record.LogRecord;
import io.winnow.core.text.record.Messages;
import io.winnow.core.text.record.Messages.Said;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.json.JsonParsing;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.ReadContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Opens the wrappers of a body's lines, and the records within them, down to the innermost message. */
final class Unwrapper {
    private static final int MOST_NESTED = 4;
    private static final int MOST_WRITERS = 256;

    private final ReadContext context;
    private final LogClock clock;
    private final TimeFields times;
    private final RecordRoles roles;
    private final Map<Long, Fields> fieldsByWriter = new HashMap<>();

    Unwrapper(ReadContext context, LogClock clock, TimeFields times, RecordRoles roles) {
        this.context = context;
        this.clock = clock;
        this.times = times;
        this.roles = roles;
    }

    /** A line of a body, without its break. */
    LogLine line(long number, Utf8 bytes) {
        Reading reading = Lexer.readUnopened(bytes.array(), bytes.from(), bytes.to());
        LogLine line = new LogLine(number, bytes.toString(), reading);
        line.size = bytes.length();
        line.readAs = reading.isPlain() ? null : line.shown;
        open(line, bytes, reading, 0);
        return line;
    }

    LogLine saying(long number, Said said, @Nullable Level level, @Nullable Instant time, Fields fields) {
        Utf8 first = firstLine(said.readAs());
        LogLine line = new LogLine(number, "", read(first));
        line.time = time;
        line.fields = fields;
        say(line, said, level, first, 0);
        return line;
    }

    /** The innermost message and level win. */
    private void say(LogLine line, Said said, @Nullable Level level, Utf8 first, int depth) {
        Reading reading = depth == 0 ? line.reading : read(first);
        if (level != null) {
            boolean yields =
                    said.yields(reading.hasTimeAndLevel()) && context.settings().level() == null;
            line.given = yields ? null : level;
            line.otherwise = level;
        }
        // A line of a body comes back as it was sent, whatever it holds.
        if (depth == 0 || line.size == 0) {
            line.shown = Utf8.wellFormed(said.text());
        }
        int firstBreak = said.readAs().indexOf('\n');
        boolean isOneLine = firstBreak < 0 || firstBreak == said.readAs().length() - 1;
        line.readAs = isOneLine && reading.isPlain() && said.readAs().equals(line.shown)
                ? null
                : Utf8.wellFormed(said.readAs());
        if (isOneLine || reading.record() == Reading.NO_RECORD) {
            open(line, first, reading, depth);
        }
    }

    /** Takes what a line's wrappers say, and then the record within them, if there is one. */
    private void open(LogLine line, Utf8 text, Reading reading, int depth) {
        line.reading = reading;
        if (line.time == null) {
            line.time = clock.readInLine(reading.time(text.array(), text.from()));
        }
        line.isPartial |= reading.isPartial();
        line.isOutput &= !reading.isMessage();
        if (!reading.fields().isEmpty()) {
            line.wrappers += reading.writer(text.array(), text.from());
            line.fields = merged(line.fields, wrapperFields(reading, text));
        }
        if (reading.record() != Reading.NO_RECORD && depth < MOST_NESTED) {
            openRecord(line, new Utf8(text.array(), text.from() + reading.record(), text.to()), reading, depth);
        }
    }

    private void openRecord(LogLine line, Utf8 json, Reading around, int depth) {
        Fields fields =
                JsonParsing.parse(json.toString(), context.limits()) instanceof Nested nested ? nested.fields() : null;
        LogRecord inner = fields == null ? null : new LogRecord(new ValueMembers(fields)).innermost();
        if (inner == null || !inner.isOfLog(around.record() > around.ownText())) {
            return;
        }
        BitSet used = new BitSet();
        TimeFields.Found found = times.in(inner, null);
        if (found != null) {
            found.fields().forEach(field -> RecordRoles.use(field, used));
            line.time = line.time != null ? line.time : times.read(found);
        }
        Said said = Messages.of(inner, null, used);
        RecordRoles.use(said.field(), used);
        line.fields = merged(line.fields, roles.rest(inner, used));
        line.otherwise = around.wrapperLevel() != null ? around.wrapperLevel() : line.otherwise;
        line.isOutput &= said.isCarried();
        line.wrappers += said.isCarried() ? inner.writer() : 0;
        say(line, said, roles.level(inner), firstLine(said.readAs()), depth + 1);
    }

    /** Lines of one writer share theirs. Syslog's host is in every line, and a digest finds it there. */
    Fields wrapperFields(Reading reading, Utf8 text) {
        if (reading.fields().isEmpty() || reading.isMessage()) {
            return LogLine.NO_FIELDS;
        }
        long writer = reading.writer(text.array(), text.from());
        Fields known = fieldsByWriter.get(writer);
        if (known == null) {
            Map<String, Value> named = new LinkedHashMap<>();
            for (Reading.Field field : reading.fields()) {
                if (!field.isId()) {
                    named.put(field.name(), new Scalar(Form.STRING, field.in(text.array(), text.from())));
                }
            }
            known = new Fields(List.copyOf(named.keySet()), List.copyOf(named.values()));
            if (fieldsByWriter.size() < MOST_WRITERS) {
                fieldsByWriter.put(writer, known);
            }
        }
        return known;
    }

    static Reading read(Utf8 line) {
        return Lexer.readUnopened(line.array(), line.from(), line.to());
    }

    static Utf8 firstLine(String text) {
        byte[] line = Lexer.firstLine(text);
        return new Utf8(line, 0, line.length);
    }

    /** An inner field whose name is taken gets a prefix. */
    private static Fields merged(Fields outer, Fields inner) {
        if (outer.names().isEmpty() || inner.names().isEmpty()) {
            return outer.names().isEmpty() ? inner : outer;
        }
        Set<String> taken = new HashSet<>(outer.names());
        List<String> names = new ArrayList<>(outer.names());
        inner.names().forEach(name -> names.add(taken.contains(name) ? "message." + name : name));
        List<Value> values = new ArrayList<>(outer.values());
        values.addAll(inner.values());
        return new Fields(names, values);
    }
}
