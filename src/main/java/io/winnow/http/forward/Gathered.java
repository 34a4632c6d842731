package io.winnow.http.forward;

import io.winnow.core.Extract;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.fault.Quote;
import io.winnow.input.schema.InferredSchema;
import io.winnow.session.config.SessionConfig;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The extracts of some sessions, as one.
 *
 * @param extract the merge, whose sources are the sessions
 * @param config the settings of one of them
 * @param schema names the columns of their vectors, if any of them does
 */
public record Gathered(Extract extract, SessionConfig config, InferredSchema schema) {

    /** What one session gave. */
    record Source(String session, SessionConfig config, InferredSchema schema, Extract extract) {}

    /** Refuses sessions whose vectors have different columns, which the core cannot know of. */
    static Gathered of(List<Source> sources) {
        Map<String, Extract> bySession = new TreeMap<>();
        Map<List<String>, List<Source>> byColumns = new LinkedHashMap<>();
        for (Source source :
                sources.stream().sorted(Comparator.comparing(Source::session)).toList()) {
            bySession.put(source.session(), source.extract());
            if ("vector".equals(source.schema().content())
                    && source.schema().from().size() > 1) {
                byColumns
                        .computeIfAbsent(source.schema().from(), columns -> new ArrayList<>())
                        .add(source);
            }
        }
        List<Source> commonestFirst = byColumns.values().stream()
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
        return new Gathered(
                Extract.merge(bySession),
                sources.get(0).config(),
                commonestFirst.isEmpty()
                        ? InferredSchema.UNKNOWN
                        : commonestFirst.get(0).schema());
    }

    public List<String> sessions() {
        return List.copyOf(extract.sources().keySet());
    }

    private static String describe(Source source) {
        return Quote.of(source.session()) + " has the columns "
                + Quote.all(source.schema().from());
    }
}
