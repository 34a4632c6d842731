package io.winnow.input.item;

import io.winnow.core.model.Attributes;
import io.winnow.core.model.Content;
import io.winnow.core.model.Content.Kind;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Place;
import io.winnow.input.fault.Quote;
import io.winnow.input.item.ContentChoice.Choice;
import io.winnow.input.record.FieldIndex;
import io.winnow.input.record.FieldIndex.Ref;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Basket;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Entry;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Line;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.table.TableLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes items of one body's records, whatever their format. */
public final class ItemMaker {
    private static final int MAX_REMEMBERED_PLANS = 64;

    private final ReadContext context;
    private final Records records;
    private final @Nullable TableLayout table;
    private final CellNumbers numbers;
    private final Contents contents;
    private final Columns columns;
    private final AttributeReader attributeReader;
    private final Map<List<String>, FieldPlan> plans = new HashMap<>();
    private final List<String> filled = new ArrayList<>();
    private boolean chosen;
    private @Nullable Choice choice;
    private @Nullable LateFields lateFields;
    private @Nullable FieldPlan lastPlan;

    /** What the records with one list of names have in common. */
    private static final class FieldPlan {
        final List<String> names;
        final Roles roles;
        final int[] suspects;

        FieldPlan(List<String> names, Roles roles, int[] suspects) {
            this.names = names;
            this.roles = roles;
            this.suspects = suspects;
        }
    }

    /** With {@code fillsGaps}, a column's median stands in for a missing number. */
    public ItemMaker(ReadContext context, Records records, @Nullable TableLayout table, boolean fillsGaps) {
        this.context = context;
        this.records = records;
        this.table = table;
        this.numbers = new CellNumbers(context, table == null ? null : table.separator());
        this.contents = new Contents(context);
        this.columns = new Columns(context, records, numbers, fillsGaps);
        this.attributeReader = new AttributeReader(context, numbers, new ItemTimes(context, records));
    }

    /** Throws {@link InputException}, without a place, if the record is not an item. */
    public Item make(Value record, Place place) {
        if (record instanceof Entry entry) {
            return make(entry);
        }
        filled.clear();
        Item item = record instanceof Fields fields ? fromFields(fields, place) : withoutFields(record);
        if (!filled.isEmpty()) {
            columns.countGaps(filled);
        }
        return item;
    }

    public Item make(Entry entry) {
        return Item.of(entry.text(), attributeReader.of(entry));
    }

    /** Warns of what only the whole body shows. */
    public void finish() {
        columns.noteGaps();
        if (lateFields != null) {
            lateFields.note();
        }
    }

    private Item withoutFields(Value record) {
        if (record instanceof Nested array) {
            Content content = narrowed(contents.bare(array));
            Attributes none = attributeReader.ofNoFields();
            return Item.of(content, filled.isEmpty() ? none : none.withMissing(filled));
        }
        if (record instanceof Line line) {
            return fromLine(line.bytes().toString());
        }
        if (record instanceof Basket basket) {
            return Item.of(Tokens.of(basket.tokens()), attributeReader.ofNoFields());
        }
        if (record instanceof Scalar scalar && scalar.form() == Form.STRING) {
            return fromText(Contents.whole(scalar.text(), "text"));
        }
        throw record instanceof Broken broken
                ? broken.fault()
                : InputException.invalid(
                        null, "found " + record.describe() + "; an item is an object, an array or a string");
    }

    private Content narrowed(Content content) {
        return content instanceof Vector vector ? columns.narrow(vector, filled) : content;
    }

    private Item fromLine(String line) {
        if (context.kind() == Kind.VECTOR) {
            throw InputException.invalid(
                    null, "found the text " + Quote.of(line) + ", but the session holds vectors; send JSON or a table");
        }
        return context.tokenSets()
                ? Item.of(Contents.blankSeparated(line), attributeReader.ofNoFields())
                : fromText(line);
    }

    private Item fromText(String line) {
        return Item.of(contents.text(line), attributeReader.ofNoFields());
    }

    private Item fromFields(Fields record, Place place) {
        Choice source = choice(record);
        FieldPlan plan = plan(record, source);
        Content content = content(record, source, plan);
        return Item.of(content, attributeReader.of(record, plan.roles, filled, place));
    }

    private Content content(Fields record, Choice source, FieldPlan plan) {
        List<Ref> refs = plan.roles.content();
        if (refs.size() > 1 && source.kind() == Kind.TOKENS) {
            return columns.categories(record, source.from(), refs);
        }
        if (refs.size() == 1) {
            Ref only = refs.get(0);
            Value value = only.in(record);
            boolean isColumn = source.kind() == Kind.VECTOR
                    && source.from().size() == 1
                    && !Contents.isMeantAsArray(value, only.name());
            if (!isColumn) {
                if (value == null) {
                    throw InputException.gap(only.name(), "is missing, and the session takes its content from it");
                }
                return narrowed(contents.of(source.kind(), value, only.name()));
            }
        }
        Vector vector = columns.vector(record, source.from(), refs, filled);
        if (lateFields != null) {
            lateFields.watch(record, plan.suspects);
        }
        return vector;
    }

    private Choice choice(Fields record) {
        if (!chosen) {
            chosen = true;
            choice = choose(record).orElse(null);
            if (choice != null
                    && choice.kind() == Kind.VECTOR
                    && context.settings().vector() == null) {
                lateFields = new LateFields(context, choice.from());
            }
        }
        if (choice == null) {
            throw InputException.invalid(
                    null,
                    "found no content among the fields [" + Quote.all(record.names()) + "]; give the item a vector,"
                            + " tokens or text, or name its content in input.vector, input.tokens or input.text");
        }
        return choice;
    }

    private Optional<Choice> choose(Fields record) {
        InferredSchema schema = context.schema();
        Kind kind = schema.kind();
        Optional<Choice> settled = kind != null && !schema.from().isEmpty() && !isFirstTableAfterArrays(record)
                ? Optional.of(new Choice(kind, schema.from()))
                : Optional.empty();
        if (settled.isPresent() && !context.isFirstBatch()) {
            return settled;
        }
        ContentChoice fields = new ContentChoice(records.sample(), table != null && !table.hasHeader(), context);
        Optional<Choice> found = settled.or(fields::choose);
        found.ifPresent(it -> learn(it, fields, settled.isEmpty()));
        return found;
    }

    private void learn(Choice found, ContentChoice fields, boolean inferred) {
        context.learn(InferredSchema.ofRoles(null, fields.time(found), null));
        if (context.kind() == null || context.kind() == found.kind()) {
            context.learn(InferredSchema.ofContent(found.kind(), found.from()));
        }
        if (inferred && found.kind() == Kind.VECTOR && fields.areColumns(found)) {
            context.learn(InferredSchema.ofFacts(fields.facts(found)));
        }
    }

    /** A session that began with {"vector": [...]} has named no columns that a table could lack. */
    private boolean isFirstTableAfterArrays(Fields row) {
        return table != null
                && context.settings().vector() == null
                && context.schema().from().equals(List.of("vector"))
                && new FieldIndex(row.names()).find("vector") == null;
    }

    private FieldPlan plan(Fields record, Choice source) {
        FieldPlan plan = lastPlan;
        if (plan == null || !plan.names.equals(record.names())) {
            if (plans.size() > MAX_REMEMBERED_PLANS) {
                plans.clear();
            }
            plan = plans.computeIfAbsent(record.names(), names -> newPlan(record, source));
            lastPlan = plan;
        }
        return plan;
    }

    private FieldPlan newPlan(Fields record, Choice source) {
        Roles roles = Roles.of(record, source, table != null, context);
        if (table != null && source.kind() == Kind.VECTOR) {
            numbers.settleDecimalMark(records, roles.content());
        }
        int[] suspects = lateFields == null ? new int[0] : lateFields.suspects(record.names(), roles.content());
        return new FieldPlan(record.names(), roles, suspects);
    }
}
