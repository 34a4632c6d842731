package io.winnow.mcp;

import io.winnow.input.fault.Quote;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One call of a tool, with arguments that have been checked. */
record Call(String tool, Door door, ObjectNode arguments) {
    static final int DEFAULT_BYTES = 4000;

    /** Models fill an argument that they do not want with null, or with the empty text. */
    static Call of(Tool tool, Door door, ObjectNode given) {
        for (String name : given.propertyNames()) {
            if (isGiven(given.get(name))
                    && tool.parameters().stream().noneMatch(each -> each.name().equals(name))) {
                throw new Mistake(tool.name() + " has no argument " + Quote.of(name) + "; it takes "
                        + tool.parameters().stream().map(Parameter::name).collect(Collectors.joining(", ")));
            }
        }
        ObjectNode arguments = given.objectNode();
        for (Parameter parameter : tool.parameters()) {
            JsonNode value = given.path(parameter.name());
            if (isGiven(value)) {
                arguments.set(parameter.name(), parameter.accept(value));
            } else if (tool.required().contains(parameter.name())) {
                throw new Mistake(parameter.name() + " is missing. " + parameter.description());
            }
        }
        return new Call(tool.name(), door, arguments);
    }

    private static boolean isGiven(JsonNode value) {
        return !value.isMissingNode() && !value.isNull() && !"".equals(value.stringValue(null));
    }

    boolean has(String name) {
        return arguments.has(name);
    }

    @Nullable
    String text(String name) {
        return arguments.path(name).stringValue(null);
    }

    String required(String name) {
        return Objects.requireNonNull(text(name));
    }

    int count(String name, int otherwise) {
        return arguments.path(name).asInt(otherwise);
    }

    int maxBytes() {
        return count("maxBytes", DEFAULT_BYTES);
    }

    Logs.Scope scope() {
        return scope(door.argument());
    }

    Logs.Scope scope(String argument) {
        return new Logs.Scope(argument, required(argument), text("last"), text("match"), text("format"));
    }

    /** The same call, with twice the room. */
    Call larger() {
        return with("maxBytes", Math.min(2L * maxBytes(), Parameter.MOST_BYTES));
    }

    /** A call of another tool on a log, with those of this call's arguments that are named. */
    Call onLog(String other, String log, String... kept) {
        ObjectNode named = arguments.objectNode().put(door.argument(), log);
        for (String name : kept) {
            arguments.optional(name).ifPresent(value -> named.set(name, value));
        }
        return new Call(other, door, named);
    }

    Call with(String name, long value) {
        return new Call(tool, door, arguments.deepCopy().put(name, value));
    }

    Call with(String name, String value) {
        return new Call(tool, door, arguments.deepCopy().put(name, value));
    }

    /** As a model would make it. */
    @Override
    public String toString() {
        return tool + ' ' + arguments;
    }
}
