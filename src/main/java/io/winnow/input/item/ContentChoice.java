package io.winnow.input.item;

import io.winnow.core.model.Content.Kind;
import io.winnow.input.fault.Quote;
import io.winnow.input.record.FieldNames;
import io.winnow.input.record.NumberParser;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.time.Times;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Chooses the fields that are the content, from a sample of records. In order: an embedding, tokens or a message under
 * a usual name; the one array; the numeric columns; the text with the most letters.
 */
final class ContentChoice {
    private final ReadContext context;
    private final int records;
    private final List<Profile> profiles;

    /** The kind of content, and where it is. */
    record Choice(Kind kind, List<String> from) {}

    ContentChoice(List<Fields> sample, ReadContext context) {
        this.context = context;
        this.records = sample.size();
        Map<String, Profile> byName = new LinkedHashMap<>();
        for (Fields record : sample) {
            for (int i = 0; i < record.names().size(); i++) {
                byName.computeIfAbsent(record.names().get(i), Profile::new)
                        .count(record.values().get(i));
            }
        }
        Set<String> taken = new HashSet<>();
        InferredSchema schema = context.schema();
        schema.time().forEach(name -> taken.add(FieldNames.fold(name)));
        Optional.ofNullable(schema.id()).ifPresent(name -> taken.add(FieldNames.fold(name)));
        Optional.ofNullable(schema.weight()).ifPresent(name -> taken.add(FieldNames.fold(name)));
        this.profiles = byName.values().stream()
                .filter(profile -> !taken.contains(FieldNames.fold(profile.name)))
                .toList();
    }

    Optional<Choice> choose() {
        if (context.tokenSets()) {
            return named(Kind.TOKENS, profile -> true)
                    .or(() -> named(Kind.VECTOR, Profile::holdsArrays))
                    .or(() -> named(Kind.TEXT, Profile::holdsText))
                    .or(() -> only(Kind.TOKENS, Profile::holdsArrays))
                    .or(() -> wordiest(Kind.TOKENS));
        }
        return named(Kind.VECTOR, Profile::holdsArrays)
                .or(() -> only(Kind.VECTOR, profile -> profile.holdsArrays() && profile.isNamedLikeEmbedding()))
                .or(() -> named(Kind.TOKENS, Profile::holdsArrays))
                .or(() -> named(Kind.TEXT, Profile::holdsText))
                .or(() -> named(Kind.TOKENS, Profile::holdsText))
                // A vector or a text that is null or a string is a mistake to report, not a field to pass over.
                .or(() -> named(Kind.VECTOR, profile -> profile.numbers == 0))
                .or(() -> named(Kind.TEXT, profile -> profile.numbers == 0 && profile.isJson))
                .or(() -> only(Kind.VECTOR, profile -> 2 * profile.vectors > records))
                .or(() -> columns(profile -> profile.numbers > 0 && profile.numbers >= profile.words))
                .or(() -> columns(profile -> profile.quotedNumbers > profile.words))
                .or(() -> wordiest(Kind.TEXT))
                .or(() -> only(Kind.TOKENS, Profile::holdsArrays));
    }

    /** The column that holds dates, whatever its name, and the next one too if that holds their times of day. */
    List<String> dates() {
        for (int i = 0; i < profiles.size(); i++) {
            if (2 * profiles.get(i).dates > records) {
                boolean clockFollows = i + 1 < profiles.size() && 2 * profiles.get(i + 1).clocks > records;
                return profiles.subList(i, i + (clockFollows ? 2 : 1)).stream()
                        .map(profile -> profile.name)
                        .toList();
            }
        }
        return List.of();
    }

    private Optional<Choice> named(Kind kind, Predicate<Profile> fits) {
        return FieldNames.of(kind).stream()
                .flatMap(usual -> profiles.stream().filter(profile -> profile.bare.equals(usual)))
                .filter(fits)
                // Of equals, the first is kept.
                .max(Comparator.comparingInt(profile -> profile.present))
                .map(profile -> new Choice(kind, List.of(profile.name)));
    }

    private Optional<Choice> only(Kind kind, Predicate<Profile> fits) {
        List<String> names = names(fits);
        return names.size() == 1 ? Optional.of(new Choice(kind, names)) : Optional.empty();
    }

    private Optional<Choice> columns(Predicate<Profile> numeric) {
        List<String> names = names(numeric.and(this::couldMeasure));
        if (names.isEmpty()) {
            return Optional.empty();
        }
        List<String> doubtful = names(numeric.negate().and(this::couldMeasure).and(Profile::isNearlyNumeric));
        if (!doubtful.isEmpty()) {
            context.note("left out of the vector, as empty or not plain numbers: " + Quote.all(doubtful)
                    + "; input.vector names the columns to use");
        }
        return Optional.of(new Choice(Kind.VECTOR, names));
    }

    private Optional<Choice> wordiest(Kind kind) {
        Optional<Profile> wordiest = profiles.stream()
                .filter(profile -> profile.letters > 0 && profile.dates == 0 && !FieldNames.ID.contains(profile.bare))
                .max(Comparator.comparing(this::couldMeasure).thenComparingLong(profile -> profile.letters));
        wordiest.ifPresent(profile -> context.note("no field has a usual name for content, so " + Quote.of(profile.name)
                + " is used; input.text, input.tokens or input.vector names another"));
        return wordiest.map(profile -> new Choice(kind, List.of(profile.name)));
    }

    private boolean couldMeasure(Profile profile) {
        return 2 * profile.present >= records
                && !FieldNames.isLikeId(profile.name)
                && !FieldNames.isLikeTime(profile.name)
                && context.requirements().labels().stream().noneMatch(profile.name::equalsIgnoreCase);
    }

    private List<String> names(Predicate<Profile> fits) {
        return profiles.stream().filter(fits).map(profile -> profile.name).toList();
    }

    /** What one field holds, counted over the sample. */
    private static final class Profile {
        private final String name;
        private final String bare;
        private boolean isJson;
        private int present;
        private int numbers;
        private int quotedNumbers;
        private int quantities;
        private int dates;
        private int clocks;
        private int words;
        private int arrays;
        private int vectors;
        private long letters;

        Profile(String name) {
            this.name = name;
            this.bare = FieldNames.bare(name);
        }

        void count(Value value) {
            present++;
            isJson = !(value instanceof Scalar scalar && scalar.form() == Form.CELL);
            if (value instanceof Nested nested) {
                arrays += nested.isFlatArray() ? 1 : 0;
                vectors += nested.numbers() != null ? 1 : 0;
            } else if (value instanceof Scalar scalar && scalar.form() == Form.NUMBER) {
                numbers++;
            } else if (value instanceof Scalar scalar && scalar.form() != Form.NULL) {
                countText(scalar.text(), scalar.form() == Form.BOOLEAN);
            }
        }

        private void countText(String text, boolean isBoolean) {
            if (NumberParser.isNumber(text)) {
                numbers += isJson ? 0 : 1;
                quotedNumbers += isJson ? 1 : 0;
            } else if (NumberParser.isBracketedNumbers(text)) {
                arrays++;
                vectors++;
            } else if (!NumberParser.isNotAvailable(text)) {
                words++;
                dates += Times.isDate(text) ? 1 : 0;
                clocks += Times.isTimeOfDay(text) ? 1 : 0;
                quantities += NumberParser.isQuantity(text) ? 1 : 0;
                letters += isBoolean
                        ? 0
                        : text.codePoints().filter(Character::isLetter).count();
            }
        }

        boolean holdsArrays() {
            return arrays > 0 && arrays >= words;
        }

        boolean holdsText() {
            return isJson ? words + quotedNumbers > 0 : words > 0 && words >= numbers;
        }

        boolean isNamedLikeEmbedding() {
            return vectors > 0 && FieldNames.of(Kind.VECTOR).stream().anyMatch(bare::contains);
        }

        boolean isNearlyNumeric() {
            return arrays == 0 && ((!isJson && words == 0) || numbers + quotedNumbers > 0 || 2 * quantities > words);
        }
    }
}
