package io.winnow.input.lines;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ReadContext;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Windows' events as wevtutil and the Event Viewer export them, in XML or as text. No XML parser is used: the export
 * may lack a root, and events hold control characters that XML forbids.
 */
public final class WindowsEvents implements Records {
    private static final int PROBE_BYTES = 300;
    private static final byte[] XML_START = "<Event xmlns".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] TEXT_START = "Event[".getBytes(StandardCharsets.US_ASCII);
    private static final Pattern START = Pattern.compile("\\s*+(?:(?:<\\?xml[^>]*+>\\s*+)?(?:<Events>\\s*+)?"
            + "<Event xmlns=.http://schemas\\.microsoft\\.com/win/|Event\\[\\d++]:?\\s++Log Name:)");
    private static final Pattern ELEMENT = Pattern.compile("<(\\w++)([^<>]*+)>([^<]*+)");
    private static final Pattern ATTRIBUTE = Pattern.compile(" (?:Name|SystemTime)=['\"]([^'\"]*+)");
    private static final Pattern PROPERTY = Pattern.compile("(?m)^ {2}(\\w[\\w ]{0,20}+):(.*+)");

    private final Utf8 text;
    private final InputLimits limits;

    WindowsEvents(Utf8 text, ReadContext context) {
        this.text = text;
        this.limits = context.limits();
        context.learn(InferredSchema.ofLog());
    }

    public static boolean areIn(Utf8 text) {
        return START.matcher(text.start(PROBE_BYTES)).lookingAt();
    }

    /** Where the first event from an offset on starts, or {@code to}. */
    public static int next(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            boolean startsLine = at == from || bytes[at - 1] == '\n' || bytes[at - 1] == '\r';
            byte[] start = bytes[at] == '<' ? XML_START : TEXT_START;
            if ((bytes[at] == '<' || startsLine)
                    && Arrays.equals(bytes, at, Math.min(to, at + start.length), start, 0, start.length)) {
                return at;
            }
        }
        return to;
    }

    @Override
    public void scan(Visitor visitor) {
        byte[] bytes = text.array();
        boolean goOn = true;
        for (int start = next(bytes, text.from(), text.to()); goOn && start < text.to(); ) {
            int end = next(bytes, start + 1, text.to());
            goOn = visitor.visit(0, read(new Utf8(bytes, start, end)));
            start = end;
        }
    }

    private Value read(Utf8 event) {
        if (event.length() > limits.itemBytes()) {
            return new Broken(limits.itemTooLarge());
        }
        String whole = event.toString().replace("\r\n", "\n");
        Map<String, String> fields = whole.startsWith("<") ? ofXml(whole) : ofText(whole);
        if (fields.size() > limits.fields()) {
            return new Broken(limits.tooManyFields());
        }
        List<Value> values = fields.values().stream()
                .<Value>map(value -> new Scalar(Form.STRING, value))
                .toList();
        return new Fields(List.copyOf(fields.keySet()), values);
    }

    private static Map<String, String> ofXml(String event) {
        Map<String, String> fields = new LinkedHashMap<>();
        for (Matcher element = ELEMENT.matcher(event); element.find(); ) {
            Matcher attribute = ATTRIBUTE.matcher(element.group(2));
            String named = attribute.find() ? unescaped(attribute.group(1)) : "";
            String content = unescaped(element.group(3)).strip();
            switch (element.group(1)) {
                case "Provider" -> put(fields, "ProviderName", named);
                case "TimeCreated" -> put(fields, "TimeCreated", named);
                case "Data" -> put(fields, named.isEmpty() ? "Data" + fields.size() : named, content);
                default -> put(fields, element.group(1), content);
            }
        }
        // Only an export with its display information has messages. The id then names the kind.
        put(
                fields,
                "Message",
                fields.getOrDefault("ProviderName", "") + " event code " + fields.getOrDefault("EventID", ""));
        return fields;
    }

    private static Map<String, String> ofText(String event) {
        Map<String, String> fields = new LinkedHashMap<>();
        for (Matcher property = PROPERTY.matcher(event); property.find(); ) {
            if (property.group(1).equals("Description")) {
                put(
                        fields,
                        "Message",
                        event.substring(property.start(2)).replace("\0", "").strip());
                break;
            }
            put(fields, property.group(1), property.group(2).strip());
        }
        return fields;
    }

    private static void put(Map<String, String> fields, String name, String value) {
        if (!value.isEmpty() && !value.equals("N/A")) {
            fields.putIfAbsent(name, value);
        }
    }

    private static String unescaped(String xml) {
        return xml.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&apos;", "'")
                .replace("&amp;", "&");
    }
}
