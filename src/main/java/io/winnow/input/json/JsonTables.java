package io.winnow.input.json;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Quote;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which one JSON object holds a table other than row by row, pandas' orientations among them. */
final class JsonTables {
    private static final Pattern ROW_KEY = Pattern.compile("-?\\d[-\\d.:T Z+/]*+");

    /** A date, or milliseconds since 1970. */
    private static final Pattern TIME_KEY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*+|\\d{12,13}");

    /** Keys that are neither numbers nor dates are taken for rows only if there are so many. */
    private static final int MANY_KEYS = 10;

    private final JsonSpan object;
    private final List<JsonSpan> members;
    private final InputLimits limits;

    JsonTables(JsonSpan object, List<JsonSpan> members, InputLimits limits) {
        this.object = object;
        this.members = members;
        this.limits = limits;
    }

    /** {"columns": ["a", "b"], "index": [0], "data": [[1, 2]]}, or null. */
    @Nullable
    Records withNamedColumns() {
        JsonSpan header = first(
                member -> member.opening() == '"' || member.name().equals("columns"),
                "columns",
                "fields",
                "column_names",
                "headers");
        JsonSpan rows = first(member -> member.opening() == '[', "data", "values", "rows");
        if (header == null || rows == null || !header.isArray()) {
            return null;
        }
        List<String> columns = header.children(limits.fields()).stream()
                .map(JsonTables::nameOf)
                .toList();
        JsonSpan index = first(JsonSpan::isArray, "index");
        List<String> names = index == null
                ? columns
                : withKey(
                        index.children(1).stream()
                                .map(JsonTables::nameOf)
                                .findFirst()
                                .orElse(""),
                        columns);
        return visitor -> {
            Iterator<JsonSpan> keys = index == null ? Collections.emptyIterator() : index.children();
            boolean goOn = true;
            for (Iterator<JsonSpan> all = rows.children(); goOn && all.hasNext(); ) {
                List<JsonSpan> cells = all.next().children(columns.size() + 1);
                if (keys.hasNext()) {
                    cells.add(0, keys.next());
                }
                goOn = visitor.visit(
                        0, cells.size() == names.size() ? row(names, cells, List.of()) : misshapen(columns));
            }
        };
    }

    /** {"a": [1, 2], "b": [3, 4]}, or null. Members that are not arrays describe the whole, and are left out. */
    @Nullable
    Records ofColumns() {
        List<JsonSpan> arrays = members.stream()
                .filter(member -> member.isArray() && member.opening() != ']')
                .toList();
        JsonSpan embeddings = arrays.stream()
                .filter(array -> InferredSchema.isNameOfEmbedding(array.name()) && array.opening() == '[')
                .findFirst()
                .orElse(null);
        if (embeddings != null) {
            long rows = embeddings.count();
            List<JsonSpan> alike =
                    arrays.stream().filter(array -> array.count() == rows).toList();
            return alike.size() < 2 ? null : zip(alike, false);
        }
        if (arrays.size() < 2
                || arrays.stream().anyMatch(array -> array.opening() == '{')
                || isOneLabelledVector(arrays)) {
            return null;
        }
        long rows = arrays.get(0).count();
        return arrays.stream().allMatch(array -> array.count() == rows) ? zip(arrays, false) : null;
    }

    /** {"name": "a", "values": [1, 2], "tags": ["x", "y"]} is one item, though its arrays happen to be as long. */
    private boolean isOneLabelledVector(List<JsonSpan> arrays) {
        long numeric = arrays.stream()
                .filter(array -> array.children(1).get(0).isNumber())
                .count();
        boolean timed = arrays.stream().anyMatch(array -> FieldNames.isLikeTime(array.name()));
        boolean named = arrays.stream().anyMatch(array -> array.name().equals("values"));
        return numeric < 2 && !timed && (named || arrays.size() < members.size());
    }

    /** {"a": {"0": 1}, "b": {"0": 2}} or {"0": {"a": 1, "b": 2}}, or null. */
    @Nullable
    Records keyed() {
        if (!members.stream().allMatch(JsonSpan::isObject)) {
            return null;
        }
        List<JsonSpan> inner = members.get(0).children(MANY_KEYS);
        if (inner.isEmpty()
                || inner.stream().anyMatch(JsonSpan::isObject)
                || !members.stream().allMatch(member -> startsLike(inner, member))) {
            return null;
        }
        if (areRowKeys(inner)) {
            return zip(members, true);
        }
        if (areRowKeys(members)
                || (members.size() >= MANY_KEYS
                        && members.size() >= members.get(0).count())) {
            return byRow();
        }
        return inner.size() >= MANY_KEYS && members.size() > 1 ? zip(members, true) : null;
    }

    private static boolean startsLike(List<JsonSpan> model, JsonSpan member) {
        return member.children(1).stream()
                .anyMatch(first -> first.name().equals(model.get(0).name()));
    }

    private static boolean areRowKeys(List<JsonSpan> spans) {
        return spans.stream().allMatch(span -> ROW_KEY.matcher(span.name()).matches());
    }

    private Records byRow() {
        return visitor -> {
            boolean goOn = true;
            for (Iterator<JsonSpan> rows = object.children(); goOn && rows.hasNext(); ) {
                JsonSpan row = rows.next();
                Value record = JsonParsing.wellFormed(row.record());
                if (record instanceof Fields fields) {
                    List<Value> values = new ArrayList<>(fields.values());
                    values.add(0, new Scalar(Form.STRING, row.name()));
                    record = new Fields(withKey(row.name(), fields.names()), values);
                }
                goOn = visitor.visit(0, record);
            }
        };
    }

    /** The rows that these columns make. Where they are {@code keyed}, each row starts with its key. */
    private Records zip(List<JsonSpan> columns, boolean keyed) {
        if (members.size() >= limits.fields()) {
            return visitor -> visitor.visit(0, new Broken(limits.tooManyFields()));
        }
        List<String> given = columns.stream().map(JsonSpan::name).toList();
        List<String> names = keyed ? withKey(columns.get(0).children(1).get(0).name(), given) : given;
        return visitor -> {
            List<Iterator<JsonSpan>> cursors =
                    columns.stream().map(JsonSpan::children).toList();
            boolean goOn = true;
            while (goOn && cursors.stream().anyMatch(Iterator::hasNext)) {
                List<JsonSpan> cells = new ArrayList<>(cursors.size());
                for (Iterator<JsonSpan> cursor : cursors) {
                    JsonSpan cell = cursor.hasNext() ? cursor.next() : null;
                    if (cell == null
                            || (!cells.isEmpty()
                                    && !cell.name().equals(cells.get(0).name()))) {
                        throw new InputException(
                                Code.MALFORMED_BODY, "the columns " + Quote.all(given) + " do not list the same rows");
                    }
                    cells.add(cell);
                }
                List<Value> key =
                        keyed ? List.of(new Scalar(Form.STRING, cells.get(0).name())) : List.of();
                goOn = visitor.visit(0, row(names, cells, key));
            }
        };
    }

    private Value row(List<String> names, List<JsonSpan> cells, List<Value> key) {
        if (cells.stream().mapToLong(JsonSpan::size).sum() > limits.itemBytes()) {
            return new Broken(limits.itemTooLarge());
        }
        List<Value> values = new ArrayList<>(key);
        cells.forEach(cell -> values.add(cell.value()));
        return orFault(new Fields(names, values));
    }

    /** A record, or the fault of its first value that could not be read. */
    static Value orFault(Fields record) {
        return record.values().stream()
                .filter(Broken.class::isInstance)
                .findFirst()
                .map(JsonParsing::wellFormed)
                .orElse(record);
    }

    private static Value misshapen(List<String> columns) {
        return new Broken(InputException.invalid(
                null, "the row does not have one value for each of the columns " + Quote.all(columns)));
    }

    private static List<String> withKey(String sample, List<String> columns) {
        String name = TIME_KEY.matcher(sample).matches() ? "time" : FieldNames.ROW_NAME;
        return Stream.concat(Stream.of(columns.contains(name) ? "index" : name), columns.stream())
                .toList();
    }

    /** A column's name, which may be a number, or be given as {"name": ...}. */
    private static String nameOf(JsonSpan column) {
        JsonSpan name = Objects.requireNonNullElse(JsonSpan.named("name", column.children(MANY_KEYS)), column);
        return name.value() instanceof Scalar scalar ? scalar.text() : "";
    }

    private @Nullable JsonSpan first(Predicate<JsonSpan> fits, String... names) {
        return Stream.of(names)
                .map(name -> JsonSpan.named(name, members))
                .filter(member -> member != null && fits.test(member))
                .findFirst()
                .orElse(null);
    }
}
