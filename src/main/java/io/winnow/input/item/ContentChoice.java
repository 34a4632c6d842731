package io.winnow.input.item;

import io.winnow.core.model.Content.Kind;
import io.winnow.input.fault.Quote;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.MissingValues;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.schema.ColumnFacts;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Chooses the fields that are the content, from a sample of records. In order: an embedding, tokens or a message under
 * a usual name; the one array; the numeric columns, unless prose outweighs them; columns of categories; the text with
 * the most letters.
 */
final class ContentChoice {
    private static final int MAX_REMEMBERED_FIELDS = 1000;

    /** So few numbers beside prose are a rating or a count of it. */
    private static final int FEW_NUMBERS = 2;

    private final ReadContext context;
    private final int records;
    private final boolean unnamed;
    private final List<FieldProfile> all;

    /** The fields that have no other role, without and with those inside objects. */
    private final List<FieldProfile> outer;

    private final List<FieldProfile> free;
    private final TimeColumns time;

    /** The kind of content, and where it is. */
    record Choice(Kind kind, List<String> from) {
        static Choice of(Kind kind, List<FieldProfile> from) {
            return new Choice(kind, names(from));
        }
    }

    /** With {@code unnamed}, the records are the rows of a table without a header. */
    ContentChoice(List<Fields> sample, boolean unnamed, ReadContext context) {
        this.context = context;
        this.records = sample.size();
        this.unnamed = unnamed;
        this.all = FieldProfile.of(sample, new MissingValues(context.settings().missingValues()));
        InferredSchema schema = context.schema();
        Set<String> taken = Stream.concat(
                        schema.time().stream(),
                        Stream.of(
                                schema.id(),
                                schema.weight(),
                                context.requirements().costField()))
                .filter(Objects::nonNull)
                .map(FieldNames::fold)
                .collect(Collectors.toSet());
        this.free = those(all, field -> !taken.contains(FieldNames.fold(field.name)));
        this.outer = those(free, field -> !field.isNested);
        this.time = new TimeColumns(those(all, field -> !field.isNested), records);
    }

    Optional<Choice> choose() {
        if (context.tokenSets()) {
            return named(Kind.TOKENS, field -> true)
                    .or(() -> named(Kind.VECTOR, FieldProfile::holdsArrays))
                    .or(() -> named(Kind.TEXT, FieldProfile::holdsText))
                    .or(() -> only(Kind.TOKENS, outer, FieldProfile::holdsArrays))
                    .or(this::categories)
                    .or(() -> wordiest(Kind.TOKENS));
        }
        return named(Kind.VECTOR, FieldProfile::holdsArrays)
                .or(() -> only(Kind.VECTOR, outer, field -> field.vectors > 0 && field.isNamedLikeVector()))
                .or(() -> named(Kind.TOKENS, FieldProfile::holdsArrays))
                .or(() -> named(Kind.TEXT, FieldProfile::holdsText))
                .or(() -> named(Kind.TOKENS, FieldProfile::holdsText))
                .or(() -> only(Kind.VECTOR, free, field -> field.vectors > 0 && field.isNamedLikeVector()))
                // A vector or a text that is null or a string is a mistake to report, not a field to pass over.
                .or(() -> named(Kind.VECTOR, field -> field.numbers == 0))
                .or(() -> named(Kind.TEXT, field -> field.numbers == 0 && field.isJson))
                .or(() -> only(Kind.VECTOR, outer, field -> 2 * field.vectors > records))
                .or(this::columns)
                .or(this::withoutNumbers);
    }

    /** The columns that give the time where none has a usual name for it, or none. */
    List<String> time(Choice content) {
        if (time.hasNamedTime()) {
            return List.of();
        }
        boolean needed = context.requirements().eventTime();
        boolean anyName = (needed || unnamed) && outer.stream().noneMatch(field -> FieldNames.isLikeTime(field.name));
        List<String> found = time.dates(name -> anyName || TimeColumns.isNameOfPeriod(name));
        if (found.isEmpty() && (needed || content.kind() == Kind.VECTOR)) {
            found = time.dateInParts();
        }
        return found.stream().anyMatch(content.from()::contains) ? List.of() : found;
    }

    /** Whether a vector is made of columns, rather than held in one field. */
    boolean areColumns(Choice vector) {
        return all.stream().noneMatch(field -> field.arrays > 0 && vector.from().contains(field.name));
    }

    /** What is worth remembering of the fields, once these columns are the vector. */
    ColumnFacts facts(Choice content) {
        Set<String> chosen = Set.copyOf(content.from());
        List<String> numeric = names(numeric(outer));
        List<String> others = all.stream()
                .filter(field -> !field.isEmpty() && !chosen.contains(field.name))
                .limit(MAX_REMEMBERED_FIELDS)
                .map(field -> field.name)
                .toList();
        return new ColumnFacts(Map.of(), Map.of(), numeric.equals(content.from()) ? List.of() : numeric, others);
    }

    private Optional<Choice> named(Kind kind, Predicate<FieldProfile> fits) {
        return FieldNames.of(kind).stream()
                .flatMap(usual -> outer.stream().filter(field -> field.bare.equals(usual)))
                .filter(fits)
                // Of equals, the first is kept.
                .max(Comparator.comparingInt(field -> field.present))
                .map(field -> Choice.of(kind, List.of(field)));
    }

    private static Optional<Choice> only(Kind kind, List<FieldProfile> fields, Predicate<FieldProfile> fits) {
        List<FieldProfile> found = those(fields, fits);
        return found.size() == 1 ? Optional.of(Choice.of(kind, found)) : Optional.empty();
    }

    private Optional<Choice> columns() {
        List<FieldProfile> candidates = candidates(outer);
        boolean hasProse = !context.requirements().vectors() && outer.stream().anyMatch(this::isProse);
        if (judge(candidates).measures().isEmpty() && !hasProse) {
            candidates = candidates(free);
        }
        NonMeasures judged = judge(candidates);
        List<FieldProfile> measures = judged.measures();
        if (hasProse && measures.size() <= FEW_NUMBERS) {
            return Optional.empty();
        }
        if (measures.isEmpty()) {
            boolean hasOtherContent =
                    !context.requirements().vectors() && outer.stream().anyMatch(this::isWordy);
            return candidates.isEmpty() || hasOtherContent
                    ? Optional.empty()
                    : Optional.of(Choice.of(Kind.VECTOR, candidates));
        }
        Optional.ofNullable(judged.warning()).ifPresent(context::note);
        noteDoubtful(Set.copyOf(candidates));
        return Optional.of(Choice.of(Kind.VECTOR, measures));
    }

    private NonMeasures judge(List<FieldProfile> candidates) {
        return new NonMeasures(candidates, time, unnamed ? all : List.of());
    }

    /** Numbers in quotes count only where there are no others, as they are otherwise likely codes. */
    private List<FieldProfile> numeric(List<FieldProfile> fields) {
        List<FieldProfile> common = those(fields, field -> couldMeasure(field) && isCommon(field));
        List<FieldProfile> plain = those(common, FieldProfile::holdsNumbers);
        return plain.isEmpty() ? those(common, FieldProfile::holdsQuotedNumbers) : plain;
    }

    private List<FieldProfile> candidates(List<FieldProfile> fields) {
        Set<FieldProfile> numeric = Set.copyOf(numeric(fields));
        List<FieldProfile> possible = those(fields, field -> couldMeasure(field) && !isDropped(field));
        boolean wordsFirst = numeric.isEmpty() && fields.stream().anyMatch(field -> field.isJson && isWordy(field));
        List<FieldProfile> found = those(
                possible,
                field -> !field.mixesWords()
                        && (numeric.contains(field) || (!wordsFirst && isCommon(field) && field.unit() != null)));
        // An agent such as Telegraf sends several kinds of reading in one stream, each with fields of its own.
        boolean readingsDiffer = fields.stream().anyMatch(field -> field.isNested)
                && found.stream().noneMatch(field -> field.present == records);
        return readingsDiffer ? those(possible, field -> field.holdsNumbers() && !field.mixesWords()) : found;
    }

    private void noteDoubtful(Set<FieldProfile> candidates) {
        List<FieldProfile> rest =
                those(free, field -> couldMeasure(field) && !isDropped(field) && !candidates.contains(field));
        noteLeftOut(
                "as empty or not plain numbers",
                those(
                        rest,
                        field -> !field.isNested && isCommon(field) && field.isNearlyNumeric() && !time.isPart(field)));
        // The first field, or one with a usual name, is the item's id.
        noteLeftOut(
                "as they are named like ids",
                those(
                        outer,
                        field -> field.holdsNumbers()
                                && FieldNames.isLikeId(field.name)
                                && !FieldNames.ID.contains(field.bare)
                                && (field.isJson || !field.equals(all.get(0)))
                                && !isDropped(field)));
        noteLeftOut("as most records lack them", those(rest, field -> !isCommon(field) && field.holdsNumbers()));
        noteLeftOut(
                "as they lie within objects",
                those(rest, field -> field.isNested && isCommon(field) && field.holdsNumbers()));
    }

    private void noteLeftOut(String reason, List<FieldProfile> fields) {
        if (!fields.isEmpty()) {
            context.note("left out of the vector, " + reason + ": " + Quote.all(names(fields))
                    + "; input.vector names the columns to use");
        }
    }

    private Optional<Choice> withoutNumbers() {
        return categories()
                .or(() -> wordiest(Kind.TEXT))
                .or(() -> only(Kind.TOKENS, outer, FieldProfile::holdsArrays))
                .or(() -> only(Kind.VECTOR, free, field -> 2 * field.vectors > records));
    }

    /** Several columns of categories, with no prose and at most a name or two beside them. */
    private Optional<Choice> categories() {
        List<FieldProfile> possible =
                those(outer, field -> couldMeasure(field) && isCommon(field) && !isDropped(field));
        List<FieldProfile> categories = those(possible, FieldProfile::isCategory);
        List<FieldProfile> others = those(possible, field -> isWordy(field) && !field.isCategory());
        if (categories.size() < 2
                || categories.size() <= 2 * others.size()
                || others.stream().anyMatch(FieldProfile::isProse)) {
            return Optional.empty();
        }
        context.note("the columns " + Quote.all(names(categories)) + " hold categories, so each row is a set of"
                + " column=value tokens; input.text, input.tokens or input.vector names other content");
        return Optional.of(Choice.of(Kind.TOKENS, categories));
    }

    private Optional<Choice> wordiest(Kind kind) {
        Optional<FieldProfile> wordiest = outer.stream()
                .filter(field -> field.letters > 0 && field.dates == 0 && !FieldNames.ID.contains(field.bare))
                .filter(field -> !isDropped(field))
                .max(Comparator.comparing((FieldProfile field) -> couldMeasure(field) && isCommon(field))
                        .thenComparingLong(field -> field.letters));
        wordiest.ifPresent(field -> context.note("no field has a usual name for content, so " + Quote.of(field.name)
                + " is used; input.text, input.tokens or input.vector names another"));
        return wordiest.map(field -> Choice.of(kind, List.of(field)));
    }

    private boolean isProse(FieldProfile field) {
        return isWordy(field) && field.isProse();
    }

    private boolean isWordy(FieldProfile field) {
        return field.letters > 0
                && field.holdsText()
                && field.dates == 0
                && field.unit() == null
                && couldMeasure(field)
                && isCommon(field)
                && !isDropped(field);
    }

    private boolean isCommon(FieldProfile field) {
        return 2 * field.present >= records;
    }

    private boolean isDropped(FieldProfile field) {
        return context.settings().drops(field.name);
    }

    private boolean couldMeasure(FieldProfile field) {
        return FieldNames.couldMeasure(field.name)
                && context.requirements().labels().stream().noneMatch(field.name::equalsIgnoreCase);
    }

    private static List<FieldProfile> those(List<FieldProfile> fields, Predicate<FieldProfile> fits) {
        return fields.stream().filter(fits).toList();
    }

    private static List<String> names(List<FieldProfile> fields) {
        return fields.stream().map(field -> field.name).toList();
    }
}
