package io.winnow.input.json;

import io.winnow.core.model.Content.Kind;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Quote;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells an object that wraps items, such as {"data": [...]}, from one that is an item, and finds the records within.
 * An object with content of its own is always an item. One among others is an envelope only under a usual name; one
 * that is the whole body, also by its form.
 */
public final class Envelopes {
    private static final int MAX_DEPTH = 4;

    /** Names that hold a reply's items, whatever else the reply has. */
    private static final Set<String> SURE = Set.of(
            "data",
            "embeddings",
            "vectors",
            "features",
            "logs",
            "records",
            "logevents",
            "results",
            "metrics",
            "rows",
            "predictions",
            "series",
            "hits");

    /** Names that may also hold the parts of one item, such as an order's. */
    private static final Set<String> LIKELY = Set.of(
            "items",
            "events",
            "entries",
            "messages",
            "lines",
            "texts",
            "documents",
            "docs",
            "value",
            "values",
            "result",
            "readings",
            "list",
            "batch");

    private static final Set<String> LEVELS = Set.of("level", "severity", "loglevel", "lvl", "levelname");
    private static final Set<String> STATUS_WORDS = Set.of("", "ok", "success");

    private final ReadContext context;

    Envelopes(ReadContext context) {
        this.context = context;
    }

    /** The records within a body that is one envelope, or null if it is anything else. */
    public static @Nullable Records ofBody(Utf8 text, ReadContext context) {
        JsonCursor cursor = new JsonCursor(text, 0);
        if (cursor.peek() != '{') {
            return null;
        }
        int start = cursor.offset();
        cursor.skipValue();
        JsonSpan whole = new JsonSpan(new JsonParsing(text, context.limits()), "", start, cursor.offset());
        boolean byForm = !Boolean.TRUE.equals(context.schema().log());
        return cursor.peek() == JsonCursor.END ? new Envelopes(context).open(whole, byForm, 0) : null;
    }

    /** The records within one of several records, or null if it is an item. {@code parsed} saves most the search. */
    @Nullable
    Records within(JsonSpan record, Value parsed) {
        return record.isObject() && mayWrap(parsed) ? open(record, false, 0) : null;
    }

    private boolean mayWrap(Value parsed) {
        if (!(parsed instanceof Fields fields)) {
            return parsed instanceof Broken;
        }
        for (int i = 0; i < fields.names().size(); i++) {
            if (fields.values().get(i) instanceof Nested nested
                    && nested.numbers() == null
                    && (isUsual(FieldNames.bare(fields.names().get(i)))
                            || fields.names().get(i).equals("geometry"))) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Records open(JsonSpan object, boolean byForm, int depth) {
        Records records;
        try {
            records = find(object, byForm, depth);
        } catch (InputException malformed) {
            // Read as an item, it is refused with the parser's own, better account of the fault.
            return null;
        }
        if (records != null) {
            context.learn(InferredSchema.ofEnvelope());
        }
        return records;
    }

    private @Nullable Records find(JsonSpan object, boolean byForm, int depth) {
        List<JsonSpan> members = object.children(context.limits().fields());
        if (depth > MAX_DEPTH || members.isEmpty()) {
            return null;
        }
        if (GeoJson.isFeature(members)) {
            return hasContent(members) ? null : visitor -> visitor.visit(0, GeoJson.record(object, context.limits()));
        }
        boolean fits = object.size() <= context.limits().itemBytes();
        if (fits && hasContent(members)) {
            return null;
        }
        boolean standsAlone = fits && members.stream().anyMatch(Envelopes::marksAnItem);
        JsonTables tables = new JsonTables(object, members, context.limits());
        Records table = tables.withNamedColumns();
        if (table == null && (byForm || members.stream().anyMatch(Envelopes::holdsEmbeddings))) {
            table = tables.ofColumns();
        }
        if (table == null && byForm && !standsAlone) {
            table = tables.keyed();
        }
        return table != null ? table : inMember(object, members, byForm, standsAlone, depth);
    }

    private @Nullable Records inMember(
            JsonSpan object, List<JsonSpan> members, boolean byForm, boolean standsAlone, int depth) {
        List<JsonSpan> candidates = members.stream()
                .filter(member -> member.isObject() || holdsItems(member))
                .filter(member -> isCandidate(member, object, byForm, standsAlone))
                .sorted(Comparator.comparing((JsonSpan member) -> !InferredSchema.isNameOfEmbedding(member.name()))
                        .thenComparing(member -> !(member.isArray() && SURE.contains(FieldNames.bare(member.name()))))
                        .thenComparing(member -> -member.size()))
                .toList();
        if (candidates.isEmpty()) {
            return null;
        }
        JsonSpan chosen = candidates.get(0);
        Records records = chosen.isArray() ? elements(chosen, depth) : inObject(chosen, byForm, depth);
        List<String> rivals = members.stream()
                .filter(member ->
                        !member.equals(chosen) && member.opening() == '{' && 10L * member.size() > chosen.size())
                .map(JsonSpan::name)
                .toList();
        if (records != null && !rivals.isEmpty()) {
            context.note("the items were taken from " + Quote.of(chosen.name()) + ", and " + Quote.all(rivals)
                    + " left out");
        }
        return records;
    }

    private static boolean isCandidate(JsonSpan member, JsonSpan object, boolean byForm, boolean standsAlone) {
        String name = FieldNames.bare(member.name());
        if (SURE.contains(name)) {
            return byForm || !standsAlone || holdsEmbeddings(member) || isOfEmbeddings(member);
        }
        if (standsAlone) {
            return false;
        }
        boolean dominant = 3L * member.size() > object.size() && member.opening() != '"';
        return (LIKELY.contains(name) && (dominant || byForm)) || (byForm && dominant);
    }

    private @Nullable Records inObject(JsonSpan member, boolean byForm, int depth) {
        if (InferredSchema.isNameOfEmbedding(member.name())) {
            // Some services give one matrix for each type of number that was asked for.
            JsonSpan matrix = member.children(1).stream().findFirst().orElse(member);
            return matrix.opening() == '[' ? embeddings(matrix) : null;
        }
        return find(member, byForm, depth + 1);
    }

    private Records elements(JsonSpan array, int depth) {
        if (InferredSchema.isNameOfEmbedding(array.name())) {
            return embeddings(array);
        }
        return visitor -> {
            boolean[] goOn = {true};
            for (Iterator<JsonSpan> all = array.children(); goOn[0] && all.hasNext(); ) {
                JsonSpan element = all.next();
                Value record = element.record();
                Records inner = element.isObject() && mayWrap(record) ? open(element, false, depth + 1) : null;
                if (inner == null) {
                    goOn[0] = visitor.visit(0, JsonParsing.wellFormed(record));
                } else {
                    inner.scan((line, each) -> goOn[0] = visitor.visit(0, each));
                }
            }
        };
    }

    /** Each element under the name "embedding", by which the session knows what it holds. */
    private static Records embeddings(JsonSpan array) {
        List<String> names = List.of("embedding");
        return visitor -> {
            boolean goOn = true;
            for (Iterator<JsonSpan> all = array.children(); goOn && all.hasNext(); ) {
                JsonSpan element = all.next();
                Value value = JsonParsing.wellFormed(element.isObject() ? element.record() : element.value());
                boolean isNamed = value instanceof Fields fields
                        && fields.names().stream().anyMatch(FieldNames::isLikeVector);
                Value content = value instanceof Fields fields ? soleArray(fields) : value;
                goOn = visitor.visit(
                        0, isNamed || value instanceof Broken ? value : new Fields(names, List.of(content)));
            }
        };
    }

    private static Value soleArray(Fields fields) {
        return fields.values().stream()
                .filter(value -> value instanceof Nested nested && nested.isArray())
                .findFirst()
                .orElse(Nested.of(fields));
    }

    private boolean hasContent(List<JsonSpan> members) {
        List<String> from = context.schema().from();
        boolean mayBeColumn =
                from.size() > 1 || Boolean.TRUE.equals(context.schema().enveloped());
        Set<String> expected = Set.copyOf(from.stream()
                .flatMap(name -> Stream.of(name, name.split("\\.", 2)[0]))
                .map(FieldNames::fold)
                .toList());
        return members.stream().anyMatch(member -> {
            if (expected.contains(FieldNames.fold(member.name()))) {
                return member.isScalar() || !(mayBeColumn || member.opening() == '[');
            }
            return isUsualContent(member);
        });
    }

    private static boolean isUsualContent(JsonSpan member) {
        String name = FieldNames.bare(member.name());
        if (FieldNames.isLikeVector(member.name())) {
            return member.isString() || (member.isArray() && !holdsItems(member));
        }
        if (name.equals("tokens")) {
            return member.isArray() && member.opening() != '[';
        }
        boolean isText = FieldNames.of(Kind.TEXT).contains(name) && member.isString();
        return (isText && !STATUS_WORDS.contains(FieldNames.fold(member.text())))
                || (LEVELS.contains(name) && member.isScalar());
    }

    /** An id or a time says that an object is a thing in its own right. */
    private static boolean marksAnItem(JsonSpan member) {
        String name = FieldNames.bare(member.name());
        return member.isScalar() && (FieldNames.ID.contains(name) || FieldNames.TIME.contains(name));
    }

    private static boolean holdsItems(JsonSpan member) {
        int opening = member.opening();
        return opening == '{' || opening == '[' || opening == '"' || (opening == ']' && isUsual(member.name()));
    }

    private static boolean holdsEmbeddings(JsonSpan member) {
        return InferredSchema.isNameOfEmbedding(member.name()) && (member.isObject() || holdsItems(member));
    }

    private static boolean isOfEmbeddings(JsonSpan array) {
        return array.opening() == '{'
                && array.children(1).get(0).children(MAX_DEPTH).stream()
                        .anyMatch(member -> InferredSchema.isNameOfEmbedding(member.name()));
    }

    private static boolean isUsual(String bareName) {
        return SURE.contains(bareName) || LIKELY.contains(bareName);
    }
}
