package io.winnow.input.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Vector;
import io.winnow.input.json.JsonWriter;
import io.winnow.input.log.LogRecord.Field;
import io.winnow.input.log.Requests.Request;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import java.util.BitSet;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what a record says. Every record says something. */
final class Messages {
    private static final Pattern HOLE = Pattern.compile("\\{[@$]?+(\\w{1,100}+)(?:[,:][^{}]{0,40}+)?+}");
    /** A template may name one large field many times. */
    private static final int LONGEST_FILLING = 256;

    private static final int LONGEST_TEMPLATE = 4096;

    /**
     * A record's message.
     *
     * @param readAs what tells its kind: the text itself, its template, or the text and its request
     * @param field where it stood, if in one field
     */
    record Message(String text, String readAs, @Nullable Field field) {
        Message(String text, @Nullable Field field) {
            this(text, text, field);
        }
    }

    private Messages() {}

    /**
     * The first of: a message in words; the request; any other value under a message's name; the record's fields.
     *
     * @param preferred the field to try first
     * @param known the fields that are the record's time, id and the like, and so say nothing of its kind
     */
    static Message of(LogRecord record, @Nullable String preferred, BitSet known) {
        Field named = record.named(preferred);
        Field field = named != null && isPresent(named) ? named : record.find(FieldRole.MESSAGE, Messages::hasWords);
        Request request = Requests.in(record);
        if (field != null) {
            return isTemplate(field) ? filled(field, record) : withRequest(textOf(field.value()), field, request);
        }
        if (request != null) {
            return new Message(request.toString(), null);
        }
        field = record.find(FieldRole.SURE_MESSAGE, Messages::isPresent);
        return field == null
                ? new Message(fieldsAsText(record, known), null)
                : new Message(textOf(field.value()), field);
    }

    private static boolean isPresent(Field field) {
        return !(field.value() instanceof Scalar scalar && scalar.isMissing());
    }

    private static boolean hasWords(Field field) {
        return (field.isString() && !field.text().isBlank()) || (field.name().equals("MESSAGE") && isPresent(field));
    }

    /** "request completed" is one message for every route and status, so the request is read with it. */
    static Message withRequest(String text, @Nullable Field field, @Nullable Request request) {
        if (request == null || text.indexOf('\n') >= 0 || text.contains(request.method() + " ")) {
            return new Message(text, field);
        }
        return new Message(text, text + " " + request, field);
    }

    private static boolean isTemplate(Field field) {
        return (field.name().equals("@mt") || field.name().equals("MessageTemplate"))
                && field.text().length() <= LONGEST_TEMPLATE;
    }

    /** Serilog's "Cart {Id} read", whose holes are the record's own fields, or those of its Properties. */
    private static Message filled(Field template, LogRecord record) {
        Matcher holes = HOLE.matcher(template.text());
        String text = holes.replaceAll(hole -> {
            Field value = record.named(hole.group(1));
            value = value != null ? value : record.named("Properties." + hole.group(1));
            String filling = value == null ? hole.group() : JsonWriter.plain(value.value());
            return Matcher.quoteReplacement(filling.length() <= LONGEST_FILLING ? filling : hole.group());
        });
        Request request = Requests.in(record);
        return new Message(text, request != null ? text : holes.replaceAll("<*>"), template);
    }

    /** Journald writes a message as an array of its bytes if any of them is not printable. */
    private static String textOf(Value value) {
        Vector numbers = value instanceof Nested nested ? nested.numbers() : null;
        if (numbers == null) {
            return JsonWriter.plain(value);
        }
        byte[] bytes = new byte[numbers.dimension()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (int) numbers.get(i);
            if ((bytes[i] & 0xff) != numbers.get(i)) {
                return JsonWriter.plain(value);
            }
        }
        return new String(bytes, UTF_8);
    }

    /** As logfmt writes them. Those that every record has are left out, unless there are no others. */
    private static String fieldsAsText(LogRecord record, BitSet known) {
        BitSet common = (BitSet) known.clone();
        for (FieldRole role : new FieldRole[] {FieldRole.SURE_LEVEL, FieldRole.BOILERPLATE}) {
            record.find(role, field -> {
                common.set(field.position(), common.get(field.position()) || !field.isNested());
                return false;
            });
        }
        String telling = pairs(record.fields(), common);
        return telling.isEmpty() ? pairs(record.fields(), known) : telling;
    }

    private static String pairs(Fields fields, BitSet leftOut) {
        StringJoiner pairs = new StringJoiner(" ");
        for (int i = leftOut.nextClearBit(0); i < fields.names().size(); i = leftOut.nextClearBit(i + 1)) {
            Value value = fields.values().get(i);
            if (!(value instanceof Scalar scalar && scalar.isMissing())) {
                String text = JsonWriter.plain(value);
                boolean quoted = value instanceof Scalar && text.indexOf(' ') >= 0;
                pairs.add(fields.names().get(i) + "=" + (quoted ? '"' + text + '"' : text));
            }
        }
        return pairs.toString();
    }
}
