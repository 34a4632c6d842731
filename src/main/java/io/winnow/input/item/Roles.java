package io.winnow.input.item;

import io.winnow.core.model.Content.Kind;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Quote;
import io.winnow.input.item.ContentChoice.Choice;
import io.winnow.input.record.FieldIndex;
import io.winnow.input.record.FieldIndex.Ref;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.time.Times;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which field does what, in the records that share one list of names. The schema's names come first. Where a record
 * lacks one, and no setting insists on it, a usual name will do.
 *
 * @param time one field, a date and a time of day, the parts of a date, or none
 * @param contentPositions the fields that hold nothing but content
 * @param isAllContent whether there are no others
 * @param timeIsWhole whether the time says all that its fields do. A year or a month also stays among the fields.
 */
record Roles(
        List<Ref> content,
        @Nullable Ref id,
        List<Ref> time,
        @Nullable Ref weight,
        @Nullable Ref cost,
        Map<String, Ref> labels,
        BitSet contentPositions,
        boolean isAllContent,
        boolean timeIsWhole) {

    /** Finds the roles in a record, and adds to the schema those that it lacks. */
    static Roles of(Fields record, Choice choice, boolean isTable, ReadContext context) {
        FieldIndex index = new FieldIndex(record.names());
        List<Ref> content = content(index, choice, isTable, context);
        Map<String, Ref> labels = labels(index, context.requirements());
        Ref id = id(index, isTable, content, context);
        List<Ref> time = time(index, record, content, context);
        Ref weight = index.find(Objects.requireNonNullElse(context.schema().weight(), "weight"));
        if (context.settings().weight() == null && !isWeight(weight, choice, content)) {
            weight = null;
        }
        context.learn(InferredSchema.ofRoles(
                id == null ? null : id.name(),
                time.stream().map(Ref::name).toList(),
                weight == null ? null : weight.name()));
        BitSet positions = new BitSet();
        content.stream().filter(Ref::isOuter).forEach(ref -> positions.set(ref.position()));
        boolean isAllContent = positions.cardinality() == record.names().size()
                && id == null
                && weight == null
                && time.isEmpty()
                && labels.isEmpty();
        boolean timeIsWhole = time.isEmpty()
                || context.settings().time() != null
                || !TimeColumns.isNameOfPeriod(time.get(0).name());
        Ref cost = index.find(context.requirements().costField());
        return new Roles(content, id, time, weight, cost, labels, positions, isAllContent, timeIsWhole);
    }

    static Map<String, Ref> labels(FieldIndex index, ItemRequirements requirements) {
        Map<String, Ref> labels = new HashMap<>();
        for (String label : requirements.labels()) {
            Ref ref = index.find(label);
            if (ref != null) {
                labels.put(label, ref);
            }
        }
        return labels;
    }

    /** Among measurements, "weight" is one more of them, whether or not the vector takes it. */
    private static boolean isWeight(@Nullable Ref weight, Choice choice, List<Ref> content) {
        return weight != null
                && content.size() == 1
                && !content.contains(weight)
                && choice.from().size() == 1;
    }

    private static List<Ref> content(FieldIndex index, Choice choice, boolean isTable, ReadContext context) {
        List<Ref> found = choice.from().stream()
                .map(name -> Objects.requireNonNullElse(index.find(name), Ref.absent(name)))
                .toList();
        List<Ref> absent = found.stream().filter(Ref::isAbsent).toList();
        if (absent.isEmpty()) {
            return found;
        }
        List<Ref> usual = index.usual(FieldNames.of(choice.kind()));
        if (!usual.isEmpty() && mayStandIn(usual.get(0), choice.kind(), context)) {
            return List.of(usual.get(0));
        }
        // An object may lack a value. A table without the column, or a record of other fields, is other data.
        boolean isFamiliar = absent.size() < found.size()
                || (!index.names().isEmpty()
                        && context.schema().facts().others().containsAll(index.names()));
        if (isFamiliar && !isTable) {
            return found;
        }
        throw InputException.invalid(
                absent.get(0).name(),
                "is missing, and the session takes its content from it; found "
                        + (index.names().isEmpty() ? "no fields" : Quote.all(index.names())));
    }

    /** A setting gives way only to the API's own name for the content. */
    private static boolean mayStandIn(Ref usual, Kind kind, ReadContext context) {
        return context.settings().schema().from().isEmpty()
                || usual.name().equals(FieldNames.of(kind).get(0));
    }

    private static @Nullable Ref id(FieldIndex index, boolean isTable, List<Ref> content, ReadContext context) {
        Ref known = index.find(context.schema().id());
        if (known != null || context.settings().id() != null) {
            return known;
        }
        // In a log's record, "user_id" names someone else. At the head of a table it names the row.
        Stream<Ref> first = isTable && FieldNames.isLikeId(index.names().get(0)) ? Stream.of(index.at(0)) : Stream.of();
        return Stream.concat(index.usual(FieldNames.ID).stream(), first)
                .filter(ref -> !content.contains(ref))
                .findFirst()
                .orElse(null);
    }

    private static List<Ref> time(FieldIndex index, Fields record, List<Ref> content, ReadContext context) {
        List<String> names = context.schema().time();
        List<Ref> known =
                names.stream().map(index::find).filter(Objects::nonNull).toList();
        if ((!known.isEmpty() && known.size() == names.size())
                || context.settings().time() != null) {
            return known;
        }
        Stream<Ref> alike = IntStream.range(0, index.names().size())
                .mapToObj(index::at)
                .filter(ref -> FieldNames.isLikeTime(ref.name()) && isMoment(ref, record));
        List<Ref> candidates = Stream.concat(index.usual(FieldNames.TIME).stream(), alike)
                .filter(ref -> !content.contains(ref))
                .toList();
        Ref moment = candidates.stream()
                .filter(ref -> isMoment(ref, record))
                .findFirst()
                .orElse(null);
        if (moment == null) {
            return candidates.stream().limit(1).toList();
        }
        boolean lacksClock = textOf(moment, record).indexOf(':') < 0 && FieldNames.isLikeDate(moment.name());
        Stream<Ref> clock = candidates.stream()
                .filter(ref -> lacksClock && Times.isDate(textOf(moment, record) + " " + textOf(ref, record)));
        return Stream.concat(Stream.of(moment), clock.limit(1)).toList();
    }

    private static boolean isMoment(Ref ref, Fields record) {
        String text = textOf(ref, record);
        return Times.isDate(text) || Times.isEvidentNumber(text, FieldNames.isLikeDate(ref.name()));
    }

    /** A field's text, or nothing if it has none. */
    static String textOf(Ref ref, Fields record) {
        return ref.in(record) instanceof Scalar scalar && !scalar.isMissing()
                ? scalar.text().strip()
                : "";
    }
}
