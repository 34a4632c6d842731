package io.winnow.view;

import io.winnow.core.model.Item;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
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
