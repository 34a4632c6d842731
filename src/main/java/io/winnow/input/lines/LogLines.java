package io.winnow.input.lines;

import io.winnow.core.model.Content.Kind;
import io.winnow.core.text.Lexer;
import io.winnow.core.text.Reading;
import io.winnow.input.bytes.BodyFormat;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.json.JsonLines;
import io.winnow.input.json.JsonRecords;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ReadContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a body of lines. */
public final class LogLines implements Records {
    private static final int PROBE_LINES = 20;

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

    /** The first line, which in a table would be the header, has a time and a level, or a wrapper; so do most. */
    private static boolean startsAsLog(Utf8 text) {
        List<Boolean> logged = new ArrayList<>();
        text.forEachLine((number, line) -> {
            logged.add(isLogged(Lexer.readUnopened(line.array(), line.from(), line.to())));
            return logged.get(0) && logged.size() < PROBE_LINES;
        });
        return 2 * logged.stream().filter(is -> is).count() > logged.size();
    }

    /** A table between pipes looks like Compose's prefix, so such a wrapper needs a log's line within it. */
    private static boolean isLogged(Reading line) {
        boolean holdsLog = line.level() != null || line.hasTime() || line.record() != Reading.NO_RECORD;
        return line.hasTimeAndLevel()
                || line.isMessage()
                || line.afterRunner() > 0
                || (holdsLog && !line.fields().isEmpty());
    }

    /** Passes on a line of text, and returns whether to go on. A blank one counts only where lines are joined. */
    public static boolean visit(long number, Utf8 line, ReadContext context, Visitor visitor) {
        if (line.length() > context.limits().itemBytes()) {
            return visitor.visit(number, new Value.Broken(context.limits().itemTooLarge()));
        }
        return (line.firstVisible() == 0 && !areJoined(context)) || visitor.visit(number, new Value.Line(line));
    }

    /** The body, unless some of its lines may be JSON. */
    public @Nullable Utf8 plainText() {
        return mixed ? null : text;
    }

    @Override
    public void scan(Visitor visitor) {
        byte[] bytes = text.array();
        JsonRecords json = mixed ? new JsonRecords(context, visitor) : null;
        boolean goOn = true;
        long number = 1;
        for (int start = text.from(); goOn && start < text.to(); number++) {
            Utf8 line = new Utf8(bytes, start, Utf8.lineEnd(bytes, start, text.to()));
            goOn = (json != null && JsonLines.isJson(line, context.limits()))
                    ? json.scanLine(line, number)
                    : visit(number, line, context, visitor);
            start = Utf8.nextLine(bytes, line.to(), text.to());
        }
    }
}
