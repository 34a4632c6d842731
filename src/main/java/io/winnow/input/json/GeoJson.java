package io.winnow.input.json;

import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.schema.InputLimits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes a flat record of a GeoJSON feature (RFC 7946): its id, its properties, and a point's coordinates. */
final class GeoJson {
    private static final List<String> AXES = List.of("longitude", "latitude", "altitude");
    private static final int MAX_MEMBERS = 100;

    private GeoJson() {}

    static boolean isFeature(List<JsonSpan> members) {
        return hasType("Feature", members) && JsonSpan.named("geometry", members) != null;
    }

    /** Any other geometry stays a field, unless it alone would put the record past the item limit. */
    static Value record(JsonSpan feature, InputLimits limits) {
        Map<String, Value> record = new LinkedHashMap<>();
        List<JsonSpan> members = feature.children(MAX_MEMBERS);
        JsonSpan id = JsonSpan.named("id", members);
        JsonSpan properties = JsonSpan.named("properties", members);
        JsonSpan geometry = JsonSpan.named("geometry", members);
        if (id != null) {
            record.putIfAbsent("id", id.value());
        }
        Value own = properties != null && properties.isObject() ? properties.record() : null;
        if (own instanceof Broken) {
            return JsonParsing.wellFormed(own);
        }
        if (own instanceof Fields fields) {
            for (int i = 0; i < fields.names().size(); i++) {
                record.putIfAbsent(fields.names().get(i), fields.values().get(i));
            }
        }
        if (geometry != null && geometry.isObject()) {
            addGeometry(record, geometry, feature.size() <= limits.itemBytes());
        }
        return JsonTables.orFault(new Fields(List.copyOf(record.keySet()), List.copyOf(record.values())));
    }

    private static void addGeometry(Map<String, Value> record, JsonSpan geometry, boolean fits) {
        List<JsonSpan> parts = geometry.children(MAX_MEMBERS);
        JsonSpan coordinates = JsonSpan.named("coordinates", parts);
        if (hasType("Point", parts) && coordinates != null) {
            List<JsonSpan> position = coordinates.children(AXES.size());
            for (int i = 0; i < position.size(); i++) {
                record.putIfAbsent(AXES.get(i), position.get(i).value());
            }
        } else if (fits) {
            record.putIfAbsent("geometry", geometry.value());
        }
    }

    private static boolean hasType(String type, List<JsonSpan> members) {
        JsonSpan found = JsonSpan.named("type", members);
        return found != null && found.text().equals(type);
    }
}
