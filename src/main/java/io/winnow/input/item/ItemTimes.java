package io.winnow.input.item;

import io.winnow.core.model.Attributes;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Place;
import io.winnow.input.json.JsonWriter;
import io.winnow.input.record.FieldIndex.Ref;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.time.PlainTimes;
import io.winnow.input.time.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times of one body's items. Where the session depends on them, one that cannot be read is a bad item.
 * Elsewhere it stays among the item's fields, with a warning.
 */
final class ItemTimes {
    private final ReadContext context;
    private final Records records;
    private final boolean required;
    private boolean lookedAhead;
    private boolean warned;

    ItemTimes(ReadContext context, Records records) {
        this.context = context;
        this.records = records;
        this.required = context.requirements().eventTime() || context.settings().time() != null;
    }

    /** The time in these fields, or null if they are empty or are to stay as they are. */
    @Nullable
    Instant of(Fields record, List<Ref> fields, Place place) {
        if (fields.isEmpty()) {
            return null;
        }
        Ref first = fields.get(0);
        try {
            if (first.in(record) instanceof Nested nested) {
                throw Times.notATime(JsonWriter.plain(nested));
            }
            String text = Roles.textOf(first, record);
            if (text.isEmpty()) {
                return null;
            }
            Instant plain = fields.size() == 1 ? PlainTimes.parse(text) : null;
            if (plain != null) {
                return plain;
            }
            if (DatePart.YEAR.isNamed(first.name()) && DatePart.YEAR.read(text) > 0) {
                return DatePart.compose(
                        fields.stream().map(Ref::name).toList(),
                        fields.stream()
                                .map(field -> Roles.textOf(field, record))
                                .toList());
            }
            settleOrder(text, first.name());
            return parse(
                    fields.size() == 1 ? text : text + " " + Roles.textOf(fields.get(1), record),
                    FieldNames.isLikeDate(first.name()));
        } catch (InputException unreadable) {
            InputException fault = unreadable.in(first.name());
            if (required) {
                throw fault;
            }
            if (!warned) {
                context.note(fault.at(place).getMessage() + ". Such values are kept as fields, and give no time");
                warned = true;
            }
            return null;
        }
    }

    private Instant parse(String text, boolean namedDate) {
        Instant time = Times.parse(text, context.schema().dateOrder(), namedDate, required);
        // Only the name of a zone can be in doubt.
        String doubt = Character.isLetter(text.charAt(text.length() - 1)) ? Times.doubtAbout(text) : null;
        if (doubt != null) {
            context.note(doubt);
        }
        try {
            return Objects.requireNonNull(Attributes.NONE.withTime(time).time());
        } catch (IllegalArgumentException outOfRange) {
            throw Times.notATime(text);
        }
    }

    /** One 25/03/2026 anywhere in the body says how to read 03/04/2026. */
    private void settleOrder(String text, String field) {
        if (lookedAhead
                || context.schema().dateOrder() != null
                || Times.ordersOf(text).isEmpty()) {
            return;
        }
        lookedAhead = true;
        List<String> possible = new ArrayList<>(Times.ordersOf(text));
        records.preview(record -> {
            int position = record.names().indexOf(field);
            List<String> orders =
                    position < 0 ? List.of() : Times.ordersOf(Roles.textOf(new Ref(field, position, null), record));
            if (!orders.isEmpty()) {
                possible.retainAll(orders);
            }
            return possible.size() > 1;
        });
        if (possible.size() == 1) {
            context.learn(InferredSchema.ofSpelling(null, possible.get(0)));
        }
    }
}
