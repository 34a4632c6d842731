package io.winnow.input.lines;

import io.winnow.core.model.Content.Kind;
import io.winnow.core.model.Text;
import io.winnow.input.bytes.BodyFormat;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.json.JsonLines;
import io.winnow.input.json.JsonRecords;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.time.StampFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The records of a body of lines. */
public final class LogLines implements Records {
    private static final int PROBE_LINES = 20;
    private static final int PROBE_BYTES = 512;
    private static final Pattern SYSLOG = Pattern.compile("[A-Z][a-z]{2} [ \\d]\\d [\\d:]{8} [\\w.-]++ [a-zA-Z]");

    private final Utf8 text;
    private final ReadContext context;
    private final boolean mixed;

    private LogLines(Utf8 text, ReadContext context, boolean mixed) {
        this.text = text;
        this.context = context;
        this.mixed = mixed;
    }

    /** Whether a body is a log, however much it may look like a table. */
    public static boolean isLog(Utf8 text, ReadContext context) {
        InputSettings settings = context.settings();
        if (!holdsText(context) || settings.separator() != null || settings.header() != null) {
            return false;
        }
        return DeclaredColumns.areDeclaredIn(text)
                || WindowsEvents.areIn(text)
                || (context.schema().columns().isEmpty() && startsAsLog(text));
    }

    /** Whether lines are joined into entries. Lines of tokens never are. */
    public static boolean areJoined(ReadContext context) {
        return context.settings().joinsLines() && holdsText(context);
    }

    /** Lines of text. */
    public static Records plain(Utf8 text, ReadContext context) {
        if (holdsText(context) && WindowsEvents.areIn(text)) {
            return new WindowsEvents(text, context);
        }
        InferredSchema schema = context.schema();
        boolean declaredBefore = BodyFormat.LINES.family().equals(schema.format())
                && Boolean.TRUE.equals(schema.log())
                && !schema.columns().isEmpty();
        return declaredBefore || (holdsText(context) && DeclaredColumns.areDeclaredIn(text))
                ? new DeclaredColumns(text, context)
                : new LogLines(text, context, false);
    }

    /** Lines of JSON, with lines of text among them. */
    public static Records mixed(Utf8 text, ReadContext context) {
        return new LogLines(text, context, true);
    }

    private static boolean holdsText(ReadContext context) {
        return context.kind() != Kind.VECTOR && !context.tokenSets();
    }

    /** The first line, which in a table would be the header, has a time and a level or syslog's tag; so do most. */
    private static boolean startsAsLog(Utf8 text) {
        List<Boolean> logged = new ArrayList<>();
        text.forEachLine((number, line) -> {
            String start = line.start(PROBE_BYTES);
            logged.add(StampFinder.inLine(start) != null
                    && (SYSLOG.matcher(start).lookingAt() || Text.of(start).level() != null));
            return logged.get(0) && logged.size() < PROBE_LINES;
        });
        return 2 * logged.stream().filter(is -> is).count() > logged.size();
    }

    @Override
    public void scan(Visitor visitor) {
        byte[] bytes = text.array();
        Entries entries = new Entries(context.limits().itemBytes());
        JsonRecords json = new JsonRecords(context, visitor);
        boolean joins = areJoined(context);
        long number = 1;
        boolean goOn = true;
        for (int start = text.from(); goOn && start < text.to(); number++) {
            int end = entries.endOfLine(bytes, start, text.to());
            Utf8 line = new Utf8(bytes, start, end);
            if (mixed && JsonLines.isJson(line, context.limits())) {
                goOn = json.scanLine(line, number);
            } else if (line.firstVisible() != 0) {
                int last = joins ? entries.endOf(bytes, start, text.to()) : end;
                if (last == end) {
                    goOn = visitor.visit(number, JsonLines.plain(line, context.limits()));
                } else {
                    String entry = new Utf8(bytes, start, last)
                            .toString()
                            .replace("\r\n", "\n")
                            .replace('\r', '\n');
                    goOn = visitor.visit(number, new Value.Line(entry));
                    number += entry.chars().filter(c -> c == '\n').count();
                    end = last;
                }
            }
            start = Utf8.nextLine(bytes, end, text.to());
        }
    }
}
