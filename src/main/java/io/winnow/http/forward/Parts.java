package io.winnow.http.forward;

import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.fault.Quote;
import io.winnow.input.schema.InferredSchema;
import io.winnow.session.config.SessionConfig;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What some sessions contribute to one reply.
 *
 * @param bySession not empty
 * @param config the settings of one of them
 * @param schema names the columns of their vectors, if any of them does
 */
public record Parts<T>(SortedMap<String, T> bySession, SessionConfig config, InferredSchema schema) {

    /** One session's part. */
    record Part<T>(String session, SessionConfig config, InferredSchema schema, T value) {}

    /** Refuses sessions whose vectors have different columns, which the core cannot know of. */
    static <T> Parts<T> of(List<Part<T>> parts) {
        SortedMap<String, T> bySession = new TreeMap<>();
        Map<List<String>, List<Part<T>>> byColumns = new LinkedHashMap<>();
        for (Part<T> part :
                parts.stream().sorted(Comparator.comparing(Part::session)).toList()) {
            bySession.put(part.session(), part.value());
            if ("vector".equals(part.schema().content()) && part.schema().from().size() > 1) {
                byColumns
                        .computeIfAbsent(part.schema().from(), columns -> new ArrayList<>())
                        .add(part);
            }
        }
        List<Part<T>> commonestFirst = byColumns.values().stream()
                .sorted(Comparator.comparingInt(alike -> -alike.size()))
                .map(alike -> alike.get(0))
                .toList();
        if (commonestFirst.size() > 1) {
            throw new InvalidSettingException(
                    "sessions",
                    "cannot be combined: " + describe(commonestFirst.get(1)) + ", and "
                            + describe(commonestFirst.get(0))
                            + ". They need the same columns in the same order, which input.vector can fix");
        }
        return new Parts<>(
                bySession,
                parts.get(0).config(),
                commonestFirst.isEmpty()
                        ? InferredSchema.UNKNOWN
                        : commonestFirst.get(0).schema());
    }

    public List<String> sessions() {
        return List.copyOf(bySession.keySet());
    }

    private static String describe(Part<?> part) {
        return Quote.of(part.session()) + " has the columns "
                + Quote.all(part.schema().from());
    }
}
