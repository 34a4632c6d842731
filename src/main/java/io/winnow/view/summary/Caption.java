package io.winnow.view.summary;

import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.view.ItemFields;
import io.winnow.view.ItemView;
import io.winnow.view.Printable;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The words that came with a vector. Nobody can read an embedding, so they stand in its place. */
final class Caption {
    private static final List<String> USUAL_FIELDS =
            List.of("text", "content", "page_content", "chunk", "document", "body", "message", "title");
    private static final int SHORTEST_EMBEDDING = 64;

    private Caption() {}

    /** A pick as one line that is safe for a terminal. */
    static String lineOf(ItemView pick) {
        Vector vector = pick.vector();
        String caption = vector == null ? null : of(vector.dimension(), pick.fields());
        if (caption == null && vector != null && vector.dimension() >= SHORTEST_EMBEDDING) {
            caption = pick.id();
        }
        return Printable.of(caption != null ? caption : pick.content());
    }

    /** The text in a usual field; failing that, for an embedding, its longest field with a letter; or null. */
    static @Nullable String of(int dimension, @Nullable String fieldsAsJson) {
        Map<String, String> fields = new TreeMap<>(
                ItemFields.of(Item.of(Tokens.of(), new Attributes(null, null, 1, Map.of(), fieldsAsJson))));
        fields.values().removeIf(String::isBlank);
        for (String usual : USUAL_FIELDS) {
            String found = fields.containsKey(usual) ? fields.get(usual) : endingIn(usual, fields);
            if (found != null) {
                return found;
            }
        }
        return dimension < SHORTEST_EMBEDDING
                ? null
                : fields.values().stream()
                        .filter(value -> value.chars().anyMatch(Character::isLetter))
                        .max(Comparator.comparingInt(String::length))
                        .orElse(null);
    }

    private static @Nullable String endingIn(String name, Map<String, String> fields) {
        return fields.entrySet().stream()
                .filter(field -> ("." + field.getKey().toLowerCase(Locale.ROOT)).endsWith("." + name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }
}
