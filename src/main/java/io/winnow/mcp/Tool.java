package io.winnow.mcp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A tool as a model is told of it, and its work.
 *
 * @param parameters all but {@code maxBytes}, which every tool takes
 */
record Tool(
        String name,
        String description,
        List<String> required,
        List<Parameter> parameters,
        BiFunction<Call, Logs, String> work) {

    Tool {
        parameters = joined(parameters, List.of(Parameter.MAX_BYTES));
    }

    static List<Parameter> joined(List<Parameter> first, List<Parameter> rest) {
        List<Parameter> all = new ArrayList<>(first);
        all.addAll(rest);
        return List.copyOf(all);
    }

    ObjectNode schema() {
        ObjectNode schema = JsonNodeFactory.instance.objectNode().put("type", "object");
        parameters.forEach(each -> schema.withObjectProperty("properties").set(each.name(), each.schema()));
        required.forEach(each -> schema.withArrayProperty("required").add(each));
        return schema;
    }
}
