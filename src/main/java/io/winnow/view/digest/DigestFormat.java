package io.winnow.view.digest;

import io.winnow.core.Census;
import io.winnow.core.model.Content;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Level;
import io.winnow.input.schema.InferredSchema;
import io.winnow.view.ItemFields;
import io.winnow.view.Json;
import io.winnow.view.ReplyFormat;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the digest of a census in each format, within a limit on its size if there is one.
 *
 * @param schema names the columns of a table
 * @param session the name of the one session that was read, if it was one
 * @param sessions the names of those that were merged, if they were
 * @param notes warnings from reading the input, which are shown before the digest's own
 */
public record DigestFormat(
        Census census,
        InferredSchema schema,
        @Nullable String session,
        @Nullable List<String> sessions,
        List<String> notes) {

    public static DigestFormat ofSession(Census census, InferredSchema schema, String name) {
        return new DigestFormat(census, schema, name, null, List.of());
    }

    public static DigestFormat ofSessions(Census merged, InferredSchema schema, List<String> names) {
        return new DigestFormat(merged, schema, null, names, List.of());
    }

    public static DigestFormat ofInput(Census census, InferredSchema schema, List<String> notes) {
        return new DigestFormat(census, schema, null, null, notes);
    }

    /**
     * The whole reply. JSON is one line.
     *
     * @throws InvalidSettingException if not even a reply without groups fits in {@code maxBytes}
     */
    public byte[] render(ReplyFormat format, DigestQuery query, @Nullable Integer maxBytes) {
        DigestQuery named = named(query);
        return switch (format) {
            case PLAIN -> text(query, DigestText.Style.PLAIN, maxBytes);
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
    public byte[] text(DigestQuery query, DigestText.Style style, @Nullable Integer maxBytes) {
        DigestQuery named = named(query);
        return fitted(
                named, maxBytes, digest -> utf8(new DigestText(digest, named, style).text(warnings(digest))), bare -> {
                    DigestText layout = new DigestText(bare, named, style);
                    return group -> utf8(layout.row(group));
                });
    }

    /** One group with its examples and values, or empty if the window has none with this id. */
    public Optional<GroupView> group(String id, DigestQuery query) {
        return census.group(id, named(query)).map(GroupView::of);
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
                throw new InvalidSettingException(
                        "maxBytes", "is " + maxBytes + "; with no group at all the reply takes " + reply.length);
            }
            room = digest.groups().stream().mapToLong(cost).sum() - (reply.length - maxBytes);
        }
    }

    private DigestQuery named(DigestQuery query) {
        return query.withColumns(columns()).withFields(ItemFields::of);
    }

    /** One name may be that of a field that holds a whole vector. It is a column's if the table has it. */
    private List<String> columns() {
        boolean areColumns = schema.from().size() > 1 || "table".equals(schema.format());
        return schema.kind() == Content.Kind.VECTOR && areColumns ? schema.from() : List.of();
    }

    private DigestView view(Digest digest, boolean withTrends) {
        return new DigestView(
                session,
                sessions,
                digest.total(),
                DigestView.Span.of(digest.window()),
                byName(digest.levels()),
                withTrends ? digest.trend() : null,
                withTrends ? byName(digest.levelTrends()) : null,
                columns().isEmpty() ? null : columns(),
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
        return Stream.concat(notes.stream(), digest.warnings().stream()).toList();
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
