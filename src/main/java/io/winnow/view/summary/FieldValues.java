package io.winnow.view.summary;

import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Vector;
import io.winnow.input.schema.InferredSchema;
import io.winnow.view.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/**
 * Reads one field back out of items, for a request that names a field which their session never heard of. The name may
 * be in any letter case, and a dot leads into an object.
 */
final class FieldValues {
    private static final JsonFactory JSON = new JsonFactory();
    // With no leading zero, since 007 is a code.
    private static final Pattern NUMBER =
            Pattern.compile("-?(?:0|[1-9]\\d{0,40})(?:\\.\\d{1,40})?(?:[eE][-+]?\\d{1,3})?");

    private final String name;
    private final boolean isId;
    private final int column;

    FieldValues(String name, InferredSchema schema) {
        this.name = name;
        isId = name.equalsIgnoreCase("id") || name.equalsIgnoreCase(schema.id());
        column = schema.from().size() > 1 ? schema.from().indexOf(name) : -1;
    }

    /** The field's value, or the elements of its list; none where the item lacks it. */
    List<String> of(Item item) {
        List<String> values = new ArrayList<>(1);
        String payload = item.attributes().payload();
        if (payload != null) {
            try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), payload)) {
                parser.nextToken();
                find(parser, name, values);
            } catch (JacksonException pastTheParsersLimits) {
                return values;
            }
        }
        String elsewhere = values.isEmpty() ? outsidePayload(item) : null;
        return elsewhere == null ? values : List.of(elsewhere);
    }

    /** Whether an item has one of these values. Numbers are compared as numbers. */
    Predicate<Item> isAnyOf(List<String> wanted) {
        Set<String> spellings = new HashSet<>();
        wanted.forEach(value -> spellings.add(normal(value)));
        return item -> of(item).stream().anyMatch(value -> spellings.contains(normal(value)));
    }

    private String normal(String value) {
        if (name.equalsIgnoreCase("level")) {
            return value.toLowerCase(Locale.ROOT);
        }
        boolean mayBeNumber = !value.isEmpty() && value.charAt(0) <= '9' && !isId;
        return mayBeNumber && NUMBER.matcher(value).matches()
                ? new BigDecimal(value).stripTrailingZeros().toString()
                : value;
    }

    private @Nullable String outsidePayload(Item item) {
        if (isId) {
            return item.attributes().id();
        }
        if (column >= 0 && item.content() instanceof Vector vector && column < vector.dimension()) {
            return Json.number(vector.get(column));
        }
        if (name.equalsIgnoreCase("level") && item.content() instanceof Text text && text.level() != null) {
            return text.level().toString();
        }
        return item.attributes().labels().get(name);
    }

    /** The parser is at an object's start. */
    private static void find(JsonParser parser, String path, List<String> values) {
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String field = parser.currentName();
            JsonToken value = parser.nextToken();
            if (field.equalsIgnoreCase(path)) {
                collect(parser, values);
            } else if (value == JsonToken.START_OBJECT
                    && path.regionMatches(true, 0, field + '.', 0, field.length() + 1)) {
                find(parser, path.substring(field.length() + 1), values);
            } else {
                parser.skipChildren();
            }
        }
    }

    private static void collect(JsonParser parser, List<String> values) {
        switch (parser.currentToken()) {
            case START_ARRAY -> {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    collect(parser, values);
                }
            }
            case START_OBJECT, VALUE_NULL -> parser.skipChildren();
            default -> values.add(parser.getString());
        }
    }
}
