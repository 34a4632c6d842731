package io.winnow.mcp;

import io.winnow.input.fault.Quote;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * One argument of a tool: how it is described to a model, and what it accepts.
 *
 * @param types as JSON Schema names them
 * @param least for an integer, as is {@code most}
 * @param choices for a text that must be one of these
 */
record Parameter(String name, String description, List<String> types, long least, long most, List<String> choices) {
    static final int MOST_BYTES = 1_000_000;
    static final Parameter MAX_BYTES = count("maxBytes", "Limit on the result. Default 4000", 200, MOST_BYTES);
    static final Parameter LAST = text("last", "Only the newest items: a count such as 5000, or a time such as 10m");
    static final Parameter FORMAT = choice(
            "format",
            "Default: inferred. With lines, a table is read as text",
            "lines",
            "csv",
            "tsv",
            "json",
            "ndjson");

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    static Parameter text(String name, String description) {
        return of(name, description, "string");
    }

    static Parameter count(String name, String description, long least, long most) {
        return new Parameter(name, description, List.of("integer"), least, most, List.of());
    }

    static Parameter choice(String name, String description, String... choices) {
        return new Parameter(name, description, List.of("string"), 0, 0, List.of(choices));
    }

    static Parameter of(String name, String description, String... types) {
        return new Parameter(name, description, List.of(types), 0, 0, List.of());
    }

    /** Some models' APIs refuse a list of types, and an array whose items have no schema. */
    ObjectNode schema() {
        ObjectNode schema = NODES.objectNode();
        for (String type : types) {
            ObjectNode one = types.size() == 1
                    ? schema
                    : schema.withArrayProperty("anyOf").addObject();
            one.put("type", type);
            if (type.equals("array")) {
                one.putObject("items");
            }
        }
        choices.forEach(choice -> schema.withArrayProperty("enum").add(choice));
        return schema.put("description", description);
    }

    /** The value in its proper type. Models often quote a number, or fail to quote an id that is all digits. */
    JsonNode accept(JsonNode value) {
        String text = value.isValueNode() ? value.asString() : "";
        if (!choices.isEmpty()) {
            String choice = text.toLowerCase(Locale.ROOT);
            require(choices.contains(choice), value, "one of " + String.join(", ", choices));
            return NODES.stringNode(choice);
        }
        if ((value.isArray() && types.contains("array")) || (value.isObject() && types.contains("object"))) {
            return value;
        }
        return switch (types.get(0)) {
            case "integer" -> integer(value, text);
            case "number" -> {
                require(value.isNumber() || text.matches("\\d{0,9}\\.?\\d{1,17}"), value, "a number");
                yield NODES.numberNode(Double.parseDouble(text));
            }
            case "boolean" -> {
                require(text.matches("true|false"), value, "true or false");
                yield NODES.booleanNode(text.equals("true"));
            }
            default -> {
                require(types.contains("string") && value.isValueNode(), value, "a JSON " + String.join(" or ", types));
                yield NODES.stringNode(text);
            }
        };
    }

    private JsonNode integer(JsonNode value, String text) {
        long number = text.matches("\\d{1,18}(\\.0+)?") ? Long.parseLong(text.split("\\.", -1)[0]) : -1;
        require(
                number >= least && number <= most,
                value,
                "a whole number from " + least + (most == Long.MAX_VALUE ? " up" : " to " + most));
        return NODES.numberNode(number);
    }

    private void require(boolean isMet, JsonNode value, String expected) {
        if (!isMet) {
            throw new Mistake(name + " is " + Quote.tame(value.toString()) + "; it must be " + expected);
        }
    }
}
