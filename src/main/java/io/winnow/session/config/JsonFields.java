package io.winnow.session.config;

import io.winnow.core.model.InvalidSettingException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.StringNode;

/** One JSON object of the settings, read without coercion. A field that is null counts as not given. */
public final class JsonFields {
    private static final int QUOTED_LENGTH = 60;

    private final String prefix;
    private final JsonNode object;

    /** Refuses any field that the record {@code shape} lacks. The path is empty for the outermost object. */
    JsonFields(String path, JsonNode object, Class<? extends Record> shape) {
        this.prefix = path.isEmpty() ? "" : path + ".";
        this.object = object;
        List<String> known = Arrays.stream(shape.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
        if (isGiven(object) && !object.isObject()) {
            throw wrong(path.isEmpty() ? "config" : path, object, "an object with any of " + String.join(", ", known));
        }
        for (String name : object.propertyNames()) {
            if (!known.contains(name)) {
                throw new InvalidSettingException(
                        prefix + shorten(name),
                        "is not a setting; the nearest is " + prefix + nearest(name, known) + " (valid here: "
                                + String.join(", ", known) + ")");
            }
        }
    }

    boolean isGiven() {
        return isGiven(object);
    }

    JsonFields object(String name, Class<? extends Record> shape) {
        return new JsonFields(prefix + name, object.path(name), shape);
    }

    List<JsonFields> objects(String name, Class<? extends Record> shape) {
        JsonNode array = read(name, JsonNode::isArray, Function.identity(), "a list");
        List<JsonFields> objects = new ArrayList<>();
        for (int i = 0; array != null && i < array.size(); i++) {
            objects.add(new JsonFields(prefix + name + "[" + i + "]", array.get(i), shape));
        }
        return objects;
    }

    @Nullable
    Integer smallInteger(String name) {
        return read(name, JsonNode::canConvertToInt, JsonNode::intValue, "a whole number, at most 2147483647");
    }

    @Nullable
    Long integer(String name) {
        return read(name, JsonNode::canConvertToLong, JsonNode::longValue, "a whole number that fits in 64 bits");
    }

    @Nullable
    Double number(String name) {
        return read(
                name,
                node -> node.isNumber() && Double.isFinite(node.numberValue().doubleValue()),
                node -> node.numberValue().doubleValue(),
                "a finite number");
    }

    @Nullable
    Boolean flag(String name) {
        return read(name, JsonNode::isBoolean, JsonNode::booleanValue, "true or false");
    }

    @Nullable
    String string(String name) {
        return read(name, JsonNode::isString, JsonNode::stringValue, "a string");
    }

    /** A list of strings, or one string on its own. */
    @Nullable
    List<String> strings(String name) {
        return read(
                name,
                node -> node.isString() || (node.isArray() && node.valueStream().allMatch(JsonNode::isString)),
                node -> node.isString()
                        ? List.of(node.stringValue())
                        : node.valueStream().map(JsonNode::stringValue).toList(),
                "a name or a list of names");
    }

    /** A list of anything, as JSON on one line of ASCII. An empty one counts as not given. */
    @Nullable
    String listAsJson(String name) {
        JsonNode list = read(name, JsonNode::isArray, Function.identity(), "a list");
        return list == null || list.isEmpty()
                ? null
                : JsonMapper.shared()
                        .writer()
                        .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                        .writeValueAsString(list);
    }

    /** A string that spells one of the choices. */
    @Nullable
    String choice(String name, Object[] choices) {
        List<String> names = Arrays.stream(choices).map(Object::toString).toList();
        String value = string(name);
        if (value != null && !names.contains(value)) {
            throw wrong(
                    prefix + name,
                    object.path(name),
                    "one of " + String.join(", ", names) + " (the nearest is " + nearest(value, names) + ")");
        }
        return value;
    }

    <T> T required(String name, @Nullable T value) {
        if (value == null) {
            throw new InvalidSettingException(prefix + name, "is missing");
        }
        return value;
    }

    /** A caller's text as a JSON string of bounded length, safe to put in a message. */
    public static String quote(String text) {
        return StringNode.valueOf(shorten(text)).toString();
    }

    private <T> @Nullable T read(String name, Predicate<JsonNode> fits, Function<JsonNode, T> value, String expected) {
        JsonNode node = object.path(name);
        if (!isGiven(node)) {
            return null;
        }
        if (!fits.test(node)) {
            throw wrong(prefix + name, node, expected);
        }
        return value.apply(node);
    }

    private static boolean isGiven(JsonNode node) {
        return !node.isMissingNode() && !node.isNull();
    }

    private static InvalidSettingException wrong(String setting, JsonNode found, String expected) {
        return new InvalidSettingException(setting, "is " + shorten(found.toString()) + "; it must be " + expected);
    }

    private static String shorten(String text) {
        return text.length() <= QUOTED_LENGTH ? text : text.substring(0, QUOTED_LENGTH) + "…";
    }

    private static String nearest(String word, List<String> candidates) {
        String typed = shorten(word).toLowerCase(Locale.ROOT);
        return candidates.stream()
                .min(Comparator.comparingInt(candidate -> editDistance(typed, candidate.toLowerCase(Locale.ROOT))))
                .orElseThrow();
    }

    /** Counts insertions and deletions only, which keeps a short name from being near to everything. */
    private static int editDistance(String a, String b) {
        int[][] shared = new int[a.length() + 1][b.length() + 1];
        for (int i = 1; i <= a.length(); i++) {
            for (int j = 1; j <= b.length(); j++) {
                shared[i][j] = a.charAt(i - 1) == b.charAt(j - 1)
                        ? shared[i - 1][j - 1] + 1
                        : Math.max(shared[i - 1][j], shared[i][j - 1]);
            }
        }
        return a.length() + b.length() - 2 * shared[a.length()][b.length()];
    }
}
