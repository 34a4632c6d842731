package io.winnow.core.text.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.text.record.LogRecord.Field;
import io.winnow.core.text.record.Requests.Request;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds what a record says. Every record says something. */
public final class Messages {
    private static final Pattern HOLE = Pattern.compile("\\{[@$]?+(\\w{1,100}+)(?:[,:][^{}]{0,40}+)?+}");
    private static final Pattern BYTES = Pattern.compile("\\[(?: ?\\d{1,3}+(?!\\d),?)++]");
    /** A template may name one large field many times. */
    private static final int LONGEST_FILLING = 256;

    private static final int LONGEST_TEMPLATE = 4096;

    /**
     * A record's message.
     *
     * @param readAs what tells its kind: the text itself, its template, or the text and its request
     * @param field where it stood, if in one field
     */
    public record Said(String text, String readAs, @Nullable Field field) {
        Said(String text, @Nullable Field field) {
            this(text, text, field);
        }

        /** Whether the record only carries a line of some program's output. */
        public boolean isCarried() {
            for (FieldPath path : FieldRole.CARRIED_LINE.paths()) {
                if (field != null && path.name().equals(field.name())) {
                    return true;
                }
            }
            return false;
        }

        /** Whether the message's own level wins over the record's. One that only begins like a level does not. */
        public boolean yields(boolean hasTimeAndLevel) {
            return hasTimeAndLevel || isCarried() || isRelayed();
        }

        private boolean isRelayed() {
            for (FieldPath path : FieldRole.RELAYED.paths()) {
                if (field != null && field.within().names().contains(path.name())) {
                    return true;
                }
            }
            return false;
        }
    }

    private Messages() {}

    /**
     * The first of: a message in words; the request; any other value under a message's name; the record's fields.
     *
     * @param named the field to try first
     * @param known the fields that are the record's time, id and the like, and so say nothing of its kind
     */
    public static Said of(LogRecord record, @Nullable Field named, BitSet known) {
        Field field = named != null && named.isPresent() ? named : record.find(FieldRole.MESSAGE, Messages::hasWords);
        Request request = Requests.in(record);
        if (field != null) {
            return isTemplate(field) ? filled(field, record) : withRequest(textOf(field), field, request);
        }
        if (request != null) {
            return new Said(request.toString(), null);
        }
        field = record.find(FieldRole.SURE_MESSAGE, Field::isPresent);
        return field == null ? new Said(fieldsAsText(record, known), null) : new Said(textOf(field), field);
    }

    private static boolean hasWords(Field field) {
        return (field.isString() && !field.text().isBlank()) || (field.name().equals("MESSAGE") && field.isPresent());
    }

    /** "request completed" is one message for every route and status, so the request is read with it. */
    public static Said withRequest(String text, LogRecord record) {
        return withRequest(text, null, Requests.in(record));
    }

    private static Said withRequest(String text, @Nullable Field field, @Nullable Request request) {
        if (request == null || text.indexOf('\n') >= 0 || text.contains(request.method() + " ")) {
            return new Said(text, field);
        }
        return new Said(text, text + " " + request, field);
    }

    private static boolean isTemplate(Field field) {
        return (field.name().equals("@mt") || field.name().equals("MessageTemplate"))
                && field.text().length() <= LONGEST_TEMPLATE;
    }

    /** Serilog's "Cart {Id} read", whose holes are the record's own fields, or those of its Properties. */
    private static Said filled(Field template, LogRecord record) {
        Matcher holes = HOLE.matcher(template.text());
        String text = holes.replaceAll(hole -> {
            String value = property(record.members(), hole.group(1));
            String filling = value == null ? hole.group() : value;
            return Matcher.quoteReplacement(filling.length() <= LONGEST_FILLING ? filling : hole.group());
        });
        Request request = Requests.in(record);
        return new Said(text, request != null ? text : holes.replaceAll("<*>"), template);
    }

    private static @Nullable String property(Members members, String name) {
        int own = members.names().indexOf(name);
        int properties = own < 0 ? members.names().indexOf("Properties") : -1;
        Members nested = properties < 0 ? null : members.object(properties);
        return own >= 0 ? members.text(own) : nested == null ? null : property(nested, name);
    }

    /** Journald writes a message as an array of its bytes if any of them is not printable. */
    private static String textOf(Field field) {
        String text = field.spelling();
        if (field.type() != Members.Type.NESTED || !BYTES.matcher(text).matches()) {
            return text;
        }
        ByteBuffer bytes = ByteBuffer.allocate(text.length());
        for (StringTokenizer numbers = new StringTokenizer(text, "[], "); numbers.hasMoreTokens(); ) {
            int number = Integer.parseInt(numbers.nextToken());
            if (number > 0xff) {
                return text;
            }
            bytes.put((byte) number);
        }
        return UTF_8.decode(bytes.flip()).toString();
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
        String telling = pairs(record.members(), common);
        return telling.isEmpty() ? pairs(record.members(), known) : telling;
    }

    private static String pairs(Members fields, BitSet leftOut) {
        StringJoiner pairs = new StringJoiner(" ");
        for (int i = leftOut.nextClearBit(0); i < fields.names().size(); i = leftOut.nextClearBit(i + 1)) {
            if (fields.type(i) != Members.Type.MISSING) {
                String text = fields.text(i);
                boolean quoted = fields.type(i) == Members.Type.STRING && text.indexOf(' ') >= 0;
                pairs.add(fields.names().get(i) + "=" + (quoted ? '"' + text + '"' : text));
            }
        }
        return pairs.toString();
    }
}
