package io.winnow.core.text.record;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the members of a JSON object within a line. The core has no JSON library, and needs none to learn a record's
 * message and level: this is lenient, and leaves what is nested unread until it is asked for.
 */
public final class JsonObject implements Members {
    private static final int MOST_MEMBERS = 1024;
    private static final int MALFORMED = Integer.MAX_VALUE - 1;

    private final List<String> names = new ArrayList<>();
    private final List<String> values = new ArrayList<>();

    private JsonObject() {}

    /** The object that is all of a text, or null. */
    public static @Nullable JsonObject parse(String text) {
        String json = text.strip();
        JsonObject object = new JsonObject();
        int at = 0;
        while (json.startsWith(at == 0 ? "{" : ",", at) && object.names.size() < MOST_MEMBERS) {
            int colon = endOfValue(json, at + 1, ":");
            int end = json.startsWith(":", colon) ? endOfValue(json, colon + 1, ",}") : MALFORMED;
            String name = end == MALFORMED ? "" : json.substring(at + 1, colon).strip();
            if (!isString(name)) {
                return null;
            }
            object.names.add(unquoted(name));
            object.values.add(json.substring(colon + 1, end).strip());
            at = end;
        }
        return at > 0 && at == json.length() - 1 && json.charAt(at) == '}' ? object : null;
    }

    /** The place of the first of some marks that stands outside all strings and brackets. */
    private static int endOfValue(String json, int from, String marks) {
        int depth = 0;
        boolean inString = false;
        for (int at = from; at < json.length(); at++) {
            char c = json.charAt(at);
            if (c == '"') {
                inString = !inString;
            } else if (inString) {
                at += c == '\\' ? 1 : 0;
            } else if (depth == 0 && marks.indexOf(c) >= 0) {
                return at;
            } else {
                depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
            }
        }
        return MALFORMED;
    }

    private static boolean isString(String value) {
        return value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
    }

    private static String unquoted(String string) {
        int end = string.length() - 1;
        StringBuilder text = new StringBuilder(end);
        int at = 1;
        for (int escape; (escape = string.indexOf('\\', at)) >= 0 && escape + 1 < end; ) {
            char sign = string.charAt(escape + 1);
            int control = "ntrbf".indexOf(sign);
            int code = sign == 'u' && escape + 6 <= end ? hex(string, escape + 2) : -1;
            text.append(string, at, escape);
            text.append(code >= 0 ? (char) code : control >= 0 ? "\n\t\r\b\f".charAt(control) : sign);
            at = escape + (code >= 0 ? 6 : 2);
        }
        return text.append(string, at, end).toString();
    }

    /** Negative unless four hexadecimal digits stand here. */
    private static int hex(String text, int from) {
        int code = 0;
        for (int at = from; at < from + 4; at++) {
            code = code << 4 | Character.digit(text.charAt(at), 16);
        }
        return code;
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Type type(int index) {
        String value = values.get(index);
        if (value.startsWith("{") || value.startsWith("[")) {
            return Type.NESTED;
        }
        return isString(value) ? Type.STRING : value.equals("null") ? Type.MISSING : Type.LITERAL;
    }

    @Override
    public String text(int index) {
        return type(index) == Type.STRING ? unquoted(values.get(index)) : values.get(index);
    }

    @Override
    public @Nullable Members object(int index) {
        return parse(values.get(index));
    }
}
