package io.winnow.view.digest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.Census;
import io.winnow.core.CensusTaker;
import io.winnow.core.Extract;
import io.winnow.core.model.Content;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.input.schema.InferredSchema;
import io.winnow.view.ItemFields;
import io.winnow.view.Json;
import io.winnow.view.ReplyFormat;
import io.winnow.view.Searched;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes the digest of a census in each format, within a limit on its size if there is one.
 *
 * @param schema names the columns of a table
 * @param session the name of the one session that was read, if it was one
 * @param sessions the names of those that were merged, if they were
 * @param notes warnings from reading the input, which are shown before the digest's own
 * @param search if the census is of only the items that match
 * @param next the last line of plain text, which says how to get from a row to its items
 */
public record DigestFormat(
        Census census,
        InferredSchema schema,
        @Nullable String session,
        @Nullable List<String> sessions,
        List<String> notes,
        @Nullable Search search,
        @Nullable String next) {

    /** What was looked for, and among how many items. */
    public record Search(@Nullable String match, Stretch stretch, Searched searched) {
        private Predicate<Item> test(InferredSchema schema) {
            return match == null ? stretch : stretch.and(new Match(match, () -> schema));
        }
    }

    /**
     * The digest of one session, or with a null name of a merge. The extract needs the request's
     * {@link DigestRequest#part part}.
     *
     * @param charge is told of the heap that counting the matches takes
     */
    public static DigestFormat ofSessions(
            Extract extract, InferredSchema schema, @Nullable String name, DigestRequest request, LongConsumer charge) {
        List<String> names = name == null ? List.copyOf(extract.sources().keySet()) : null;
        if (!request.searches()) {
            return new DigestFormat(extract.census(), schema, name, names, extract.warnings(), null, null);
        }
        Search search = new Search(request.match(), request.stretch(), Searched.of(extract));
        Census matches = matches(extract, search.test(schema), charge);
        List<String> notes = new ArrayList<>(extract.warnings());
        notes.addAll(search.searched.warnings());
        return new DigestFormat(matches, schema, name, names, notes, search, null);
    }

    /** The digest of files or a body, of which so many items were read. Its census has only those that match. */
    public static DigestFormat ofInput(
            Census census, InferredSchema schema, List<String> notes, @Nullable String match, long read) {
        Search search = match == null ? null : new Search(match, Stretch.WHOLE, new Searched(read, read));
        return new DigestFormat(census, schema, null, null, notes, search, null);
    }

    private static Census matches(Extract extract, Predicate<Item> match, LongConsumer charge) {
        if (!extract.sources().isEmpty()) {
            Map<String, Census> byName = new LinkedHashMap<>();
            extract.sources().forEach((name, source) -> byName.put(name, matches(source, match, charge)));
            return Census.merge(byName);
        }
        List<Item> found = extract.items().stream().filter(match).toList();
        charge.accept(Census.estimateGrowth(found));
        CensusTaker taker = CensusTaker.create();
        taker.add(found);
        return taker.census();
    }

    /** The same, with a last line of plain text that says what to type next. */
    public DigestFormat withNext(@Nullable String advice) {
        return new DigestFormat(census, schema, session, sessions, notes, search, advice);
    }

    /**
     * The whole reply. JSON is one line.
     *
     * @throws InvalidSettingException if not even a reply without groups fits in {@code maxBytes}
     */
    public byte[] render(ReplyFormat format, DigestQuery query, @Nullable Integer maxBytes) {
        DigestQuery named = named(query, schema);
        return switch (format) {
            case PLAIN -> text(query, TextStyle.PLAIN, maxBytes);
            case CSV ->
                fitted(named, maxBytes, digest -> DigestCsv.table(digest, warnings(digest)), bare -> DigestCsv::row);
            case JSON ->
                fitted(
                        named,
                        maxBytes,
                        digest -> Json.bytes(view(digest, maxBytes == null)),
                        bare -> group -> Json.bytes(GroupView.of(group)));
        };
    }

    /** As {@link #render}, for a terminal too. */
    public byte[] text(DigestQuery query, TextStyle style, @Nullable Integer maxBytes) {
        DigestQuery named = named(query, schema);
        return fitted(
                named,
                maxBytes,
                digest -> (new DigestText(this, digest, named, style).text()
                                + style.footer(
                                        warnings(digest),
                                        digest.groups().isEmpty() ? null : Fitting.affordable(next, maxBytes)))
                        .getBytes(UTF_8),
                bare -> {
                    DigestText layout = new DigestText(this, bare, named, style);
                    return group -> layout.row(group).getBytes(UTF_8);
                });
    }

    /** Tells which items are counted in a group, or is empty if no group's id begins so. */
    public Optional<Predicate<Item>> members(String id, DigestQuery query) {
        return census.members(id, named(query, schema))
                .map(isMember -> search == null ? isMember : isMember.and(search.test(schema)));
    }

    /** The heading and the last line depend a little on the rows, so a reply that is too long is made again. */
    private byte[] fitted(
            DigestQuery query,
            @Nullable Integer maxBytes,
            Function<Digest, byte[]> whole,
            Function<Digest, Function<Digest.Group, byte[]>> rowsUnder) {
        Digest unlimited = census.digest(query);
        byte[] reply = whole.apply(unlimited);
        if (maxBytes == null || reply.length <= maxBytes) {
            return reply;
        }
        Function<Digest.Group, byte[]> row = rowsUnder.apply(unlimited);
        ToLongFunction<Digest.Group> cost = group -> row.apply(group).length;
        long room = maxBytes
                - (reply.length - unlimited.groups().stream().mapToLong(cost).sum());
        while (true) {
            Digest digest = census.digest(query.withBudget(room, cost));
            reply = whole.apply(digest);
            if (reply.length <= maxBytes) {
                return reply;
            }
            if (digest.groups().isEmpty()) {
                throw Fitting.tooFew(maxBytes, "group", reply.length);
            }
            room = digest.groups().stream().mapToLong(cost).sum() - (reply.length - maxBytes);
        }
    }

    static DigestQuery named(DigestQuery query, InferredSchema schema) {
        return query.withColumns(columns(schema)).withFields(ItemFields::of);
    }

    /** One name may be that of a field that holds a whole vector. It is a column's if the table has it. */
    static List<String> columns(InferredSchema schema) {
        boolean areColumns = schema.from().size() > 1 || "table".equals(schema.format());
        return schema.kind() == Content.Kind.VECTOR && areColumns ? schema.from() : List.of();
    }

    String noun(Digest digest) {
        boolean isText = schema.kind() == Content.Kind.TEXT
                || !digest.levels().isEmpty()
                || digest.groups().stream().anyMatch(group -> group.pattern() != null);
        return Captions.noun(isText, digest.multiline());
    }

    private DigestView view(Digest digest, boolean withTrends) {
        return new DigestView(
                session,
                sessions,
                digest.total(),
                search == null ? null : search.searched,
                digest.multiline() ? true : null,
                DigestView.Span.of(digest.window()),
                byName(digest.levels()),
                withTrends ? digest.trend() : null,
                withTrends ? byName(digest.levelTrends()) : null,
                columns(schema).isEmpty() ? null : columns(schema),
                digest.groups().stream().map(GroupView::of).toList(),
                DigestView.Remainder.of(digest.other()),
                warnings(digest));
    }

    private static <T> Map<String, T> byName(Map<Level, T> byLevel) {
        Map<String, T> named = new LinkedHashMap<>();
        byLevel.forEach((level, value) -> named.put(level.toString(), value));
        return named;
    }

    private List<String> warnings(Digest digest) {
        List<String> warnings = new ArrayList<>(notes);
        warnings.addAll(digest.warnings());
        return warnings;
    }
}
