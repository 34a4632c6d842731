package io.winnow.input.item;

import io.winnow.core.model.Attributes;
import io.winnow.core.model.Content;
import io.winnow.core.model.Content.Kind;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Place;
import io.winnow.input.fault.Quote;
import io.winnow.input.item.ContentChoice.Choice;
import io.winnow.input.json.JsonWriter;
import io.winnow.input.record.FieldIndex;
import io.winnow.input.record.FieldIndex.Ref;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Basket;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Line;
import io.winnow.input.record.Value.Logged;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.table.TableShape;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes items of one body's records, whatever their format. */
public final class ItemMaker {
    private static final int MAX_REMEMBERED_SHAPES = 64;

    private final ReadContext context;
    private final Records records;
    private final @Nullable TableShape table;
    private final Contents contents;
    private final ItemTimes times;
    private final Map<List<String>, Roles> rolesByNames = new HashMap<>();
    private boolean chosen;
    private @Nullable Choice choice;
    private @Nullable Roles tableRoles;

    public ItemMaker(ReadContext context, Records records, @Nullable TableShape table) {
        this.context = context;
        this.records = records;
        this.table = table;
        this.contents = new Contents(context, table == null ? null : table.separator());
        this.times = new ItemTimes(context, records);
    }

    /** Throws {@link InputException}, without a place, if the record is not an item. */
    public Item make(Value record, Place place) {
        if (record instanceof Logged logged) {
            return fromLog(logged);
        }
        if (record instanceof Nested array) {
            return Item.of(contents.bare(array));
        }
        if (record instanceof Line line) {
            return fromLine(line.text());
        }
        if (record instanceof Fields fields) {
            return fromFields(fields, place);
        }
        if (record instanceof Basket basket) {
            return Item.of(Tokens.of(basket.tokens()));
        }
        if (record instanceof Scalar scalar && scalar.form() == Form.STRING) {
            return fromText(Text.of(Contents.whole(scalar.text(), "text")), scalar.text());
        }
        throw record instanceof Broken broken
                ? broken.fault()
                : InputException.invalid(
                        null, "found " + record.describe() + "; an item is an object, an array or a string");
    }

    private Item fromLog(Logged record) {
        Content text = Text.of(record.message(), record.readAs(), record.level());
        Fields fields = record.fields();
        String payload = fields.names().isEmpty() ? null : Utf8.wellFormed(JsonWriter.plain(fields));
        return Item.of(text, new Attributes(record.id(), record.time(), record.weight(), Map.of(), payload));
    }

    private Item fromLine(String line) {
        if (context.kind() == Kind.VECTOR) {
            throw InputException.invalid(
                    null, "found the text " + Quote.of(line) + ", but the session holds vectors; send JSON or a table");
        }
        return context.tokenSets() ? Item.of(Contents.blankSeparated(line)) : fromText(Text.of(line), line);
    }

    private Item fromText(Content text, String line) {
        Instant time = times.of(line);
        return time == null ? Item.of(text) : Item.of(text, Attributes.NONE.withTime(time));
    }

    private Item fromFields(Fields record, Place place) {
        Choice source = choice(record);
        Roles roles = roles(record, source);
        Ref first = roles.content().get(0);
        Value single = first.in(record);
        if (single == null) {
            throw InputException.invalid(first.name(), "is missing, and the session takes its content from it");
        }
        Content content = roles.content().size() > 1
                ? contents.columns(record, roles.content())
                : contents.of(source.kind(), single, first.name());

        BitSet used = new BitSet();
        roles.content().forEach(ref -> use(ref, used));
        String id = id(record, roles.id(), used);
        Instant time = times.of(record, roles.time(), place);
        if (time != null) {
            roles.time().forEach(ref -> use(ref, used));
        }
        double weight = weight(record, roles.weight(), used);
        Map<String, String> labels = labels(record, roles.labels(), used);
        return Item.of(content, new Attributes(id, time, weight, labels, payload(record, used)));
    }

    private Choice choice(Fields record) {
        if (!chosen) {
            chosen = true;
            choice = choose(record).orElse(null);
        }
        if (choice == null) {
            throw InputException.invalid(
                    null,
                    "found no content among the fields [" + Quote.all(record.names()) + "]; give the item a vector,"
                            + " tokens or text, or name its content in input.vector, input.tokens or input.text."
                            + " Several items go in a bare array");
        }
        return choice;
    }

    private Optional<Choice> choose(Fields record) {
        InferredSchema schema = context.schema();
        Kind kind = schema.kind();
        if (kind != null && !schema.from().isEmpty() && !isFirstTableAfterArrays(record)) {
            return Optional.of(new Choice(kind, schema.from()));
        }
        ContentChoice fields = new ContentChoice(records.sample(), context);
        boolean namesSayNothing = table != null && !table.hasHeader();
        if ((namesSayNothing || context.requirements().eventTime())
                && record.names().stream().noneMatch(FieldNames::isLikeTime)) {
            context.learn(InferredSchema.ofRoles(null, fields.dates(), null));
        }
        Optional<Choice> found = fields.choose();
        found.filter(it -> kind == null || kind == it.kind())
                .ifPresent(it -> context.learn(InferredSchema.ofContent(it.kind(), it.from())));
        return found;
    }

    /** A session that began with {"vector": [...]} has named no columns that a table could lack. */
    private boolean isFirstTableAfterArrays(Fields row) {
        return table != null
                && context.settings().vector() == null
                && context.schema().from().equals(List.of("vector"))
                && new FieldIndex(row.names()).find("vector") == null;
    }

    private Roles roles(Fields record, Choice source) {
        if (table != null) {
            if (tableRoles == null) {
                tableRoles = Roles.of(record, source, true, context);
                if (source.kind() == Kind.VECTOR) {
                    boolean alike = String.valueOf(table.separator())
                            .equals(context.schema().separator());
                    contents.settleDecimalMark(records.sample(), tableRoles.content(), alike);
                }
            }
            return tableRoles;
        }
        if (rolesByNames.size() > MAX_REMEMBERED_SHAPES) {
            rolesByNames.clear();
        }
        return rolesByNames.computeIfAbsent(record.names(), names -> Roles.of(record, source, false, context));
    }

    private static @Nullable String id(Fields record, @Nullable Ref field, BitSet used) {
        Value value = field == null ? null : field.in(record);
        if (field == null || value == null) {
            return null;
        }
        if (value instanceof Scalar scalar && scalar.form() != Form.BOOLEAN) {
            use(field, used);
            return scalar.isMissing() ? null : Contents.whole(scalar.text(), field.name());
        }
        if (field.name().equals("id")) {
            throw InputException.invalid("id", "found " + value.describe() + "; an id is a string or a number");
        }
        return null;
    }

    private double weight(Fields record, @Nullable Ref field, BitSet used) {
        Value value = field == null ? null : field.in(record);
        if (field == null || value == null) {
            return 1;
        }
        use(field, used);
        if (value instanceof Scalar scalar && scalar.isMissing()) {
            return 1;
        }
        double weight = contents.number(value, field.name());
        if (weight < 0) {
            throw InputException.invalid(field.name(), "found " + value.describe() + "; a weight is not negative");
        }
        return weight;
    }

    private static Map<String, String> labels(Fields record, Map<String, Ref> fields, BitSet used) {
        if (fields.isEmpty()) {
            return Map.of();
        }
        Map<String, String> labels = new HashMap<>();
        fields.forEach((label, field) -> {
            used.clear(field.position());
            Value value = field.in(record);
            if (value != null && !(value instanceof Scalar scalar && scalar.isMissing())) {
                labels.put(label, JsonWriter.plain(value));
            }
        });
        return labels;
    }

    private static @Nullable String payload(Fields record, BitSet used) {
        int size = record.names().size();
        if (used.cardinality() == size) {
            return null;
        }
        JsonWriter payload = new JsonWriter();
        payload.open('{');
        for (int i = used.nextClearBit(0); i < size; i = used.nextClearBit(i + 1)) {
            payload.name(record.names().get(i));
            payload.value(record.values().get(i));
        }
        payload.close('}');
        return Contents.whole(payload.toString(), null);
    }

    /** A field within an object leaves that object whole. */
    private static void use(Ref field, BitSet used) {
        if (field.inner() == null) {
            used.set(field.position());
        }
    }
}
