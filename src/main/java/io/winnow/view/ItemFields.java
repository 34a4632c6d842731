package io.winnow.view;

import io.winnow.core.model.Item;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.json.JsonFactory;

/** An item's fields as flat text. Nested names are joined by dots, and arrays are left out. */
public final class ItemFields {
    private static final int MOST_FIELDS = 64;
    private static final int DEEPEST = 4;

    private ItemFields() {}

    /** Loaded only if some item has fields, which keeps a short run of the command short. */
    private static final class Parsers {
        static final JsonFactory FACTORY = new JsonFactory();
    }

    /** The first few, for a digest's traits. Arrays are left out. */
    public static Map<String, String> of(Item item) {
        String payload = item.attributes().payload();
        if (payload == null) {
            return item.attributes().labels();
        }
        Map<String, String> fields = new HashMap<>(item.attributes().labels());
        try (JsonParser parser = Parsers.FACTORY.createParser(ObjectReadContext.empty(), payload)) {
            parser.nextToken();
            read(parser, "", 1, fields);
        } catch (JacksonException pastTheParsersLimits) {
            // Traits are an extra, and those read so far will do.
            return fields;
        }
        return fields;
    }

    /** Whether any field passes a test of its name and value. It sees all, and each element under its array's name. */
    public static boolean any(Item item, BiPredicate<String, String> test) {
        if (item.attributes().labels().entrySet().stream()
                .anyMatch(label -> test.test(label.getKey(), label.getValue()))) {
            return true;
        }
        String payload = item.attributes().payload();
        if (payload == null) {
            return false;
        }
        try (JsonParser parser = Parsers.FACTORY.createParser(ObjectReadContext.empty(), payload)) {
            for (JsonToken token; (token = parser.nextToken()) != null; ) {
                if (token.isScalarValue()
                        && token != JsonToken.VALUE_NULL
                        && test.test(nameOf(parser.streamReadContext()), parser.getString())) {
                    return true;
                }
            }
            return false;
        } catch (JacksonException pastTheParsersLimits) {
            return test.test("", payload);
        }
    }

    private static String nameOf(TokenStreamContext innermost) {
        String name = "";
        for (TokenStreamContext level = innermost; level != null; level = level.getParent()) {
            if (level.inObject()) {
                name = name.isEmpty() ? level.currentName() : level.currentName() + '.' + name;
            }
        }
        return name;
    }

    private static void read(JsonParser parser, String prefix, int depth, Map<String, String> fields) {
        while (fields.size() < MOST_FIELDS && parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String name = prefix + parser.currentName();
            JsonToken value = parser.nextToken();
            if (value == JsonToken.START_OBJECT && depth < DEEPEST) {
                read(parser, name + '.', depth + 1, fields);
            } else if (value.isStructStart()) {
                parser.skipChildren();
            } else if (value != JsonToken.VALUE_NULL) {
                fields.put(name, parser.getString());
            }
        }
    }
}
