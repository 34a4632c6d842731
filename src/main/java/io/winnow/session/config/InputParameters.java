package io.winnow.session.config;

import io.winnow.input.schema.InputSettings;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A session's {@code input} settings as query parameters, such as {@code input.dateOrder=dmy}. */
public final class InputParameters {
    private static final String PREFIX = "input.";
    private static final Map<String, Class<?>> TYPES = Stream.of(InputSettings.class.getRecordComponents())
            .collect(Collectors.toMap(
                    setting -> PREFIX + setting.getName(),
                    RecordComponent::getType,
                    (first, same) -> first,
                    LinkedHashMap::new));

    private InputParameters() {}

    public static List<String> names() {
        return List.copyOf(TYPES.keySet());
    }

    /** Whether the parameter may be given several times. */
    public static boolean takesList(String name) {
        return TYPES.get(name) == List.class;
    }

    /**
     * The settings among some parameters.
     *
     * @throws InvalidSettingException as a session's settings would
     */
    public static InputSettings parse(Map<String, List<String>> parameters) {
        ObjectNode input = JsonMapper.shared().createObjectNode();
        parameters.forEach((name, values) -> {
            if (TYPES.containsKey(name)) {
                put(input, name, values);
            }
        });
        return InputConfig.parse(new JsonFields("input", input, InputSettings.class));
    }

    private static void put(ObjectNode input, String name, List<String> values) {
        String setting = name.substring(PREFIX.length());
        String first = values.get(0);
        if (takesList(name)) {
            ArrayNode list = input.putArray(setting);
            // Commas part the names of columns, but belong to a regular expression or a marker such as -99,9.
            boolean areColumns = setting.equals("vector") || setting.equals("drop");
            values.stream()
                    .flatMap(value -> areColumns ? Stream.of(value.split(",", -1)) : Stream.of(value))
                    .forEach(list::add);
        } else if (TYPES.get(name) == Boolean.class && (first.equals("true") || first.equals("false"))) {
            input.put(setting, Boolean.parseBoolean(first));
        } else {
            input.put(setting, first);
        }
    }
}
