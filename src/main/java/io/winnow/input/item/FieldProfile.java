package io.winnow.input.item;

import io.winnow.input.record.FieldNames;
import io.winnow.input.record.MissingValues;
import io.winnow.input.record.NumberParser;
import io.winnow.input.record.Quantity;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.time.Times;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one field holds, counted over a sample of records. A field within an object is named {@code outer.inner}. */
final class FieldProfile {
    private static final int MAX_DEPTH = 3;
    private static final int PROSE_WORDS = 4;
    private static final int FEW_RECORDS = 10;

    /** Scripts without blanks have about two characters to a word. */
    private static final Pattern WORD =
            Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]{2}|(?<!\\S)[\\p{Punct}]?\\p{L}");

    final String name;
    final String bare;
    final boolean isNested;

    /** The texts of the scalars that are not missing. */
    final List<String> texts = new ArrayList<>();

    int present;
    int numbers;
    int quotedNumbers;
    int dates;
    int clocks;
    int words;
    int arrays;
    int vectors;
    int objects;
    long letters;
    boolean isJson;
    private final List<Quantity> quantities = new ArrayList<>();
    private long wordsInTexts;

    private FieldProfile(String name, boolean isNested) {
        this.name = name;
        this.bare = FieldNames.bare(name);
        this.isNested = isNested;
    }

    /** The profiles of a sample's fields, in the order in which they first appear. */
    static List<FieldProfile> of(List<Fields> sample, MissingValues missing) {
        Map<String, FieldProfile> byName = new LinkedHashMap<>();
        sample.forEach(record -> count(record, "", 0, missing, byName));
        return List.copyOf(byName.values());
    }

    static FieldProfile of(String name, List<Value> values, MissingValues missing) {
        FieldProfile profile = new FieldProfile(name, false);
        values.forEach(value -> profile.count(value, missing));
        return profile;
    }

    private static void count(
            Fields record, String prefix, int depth, MissingValues missing, Map<String, FieldProfile> byName) {
        for (int i = 0; i < record.names().size(); i++) {
            String name = prefix + record.names().get(i);
            Value value = record.values().get(i);
            byName.computeIfAbsent(name, key -> new FieldProfile(key, depth > 0))
                    .count(value, missing);
            // A dotted name could not lead back into an object whose own name has a dot.
            boolean enters = depth < MAX_DEPTH && name.indexOf('.', prefix.length()) < 0 && name.length() < 100;
            Fields inner = enters && value instanceof Nested nested ? nested.fields() : null;
            if (inner != null) {
                count(inner, name + ".", depth + 1, missing, byName);
            }
        }
    }

    private void count(Value value, MissingValues missing) {
        present++;
        isJson = !(value instanceof Scalar scalar && scalar.form() == Form.CELL);
        if (value instanceof Nested nested) {
            arrays += nested.isFlatArray() ? 1 : 0;
            vectors += nested.numbers() != null ? 1 : 0;
            objects += nested.isArray() ? 0 : 1;
        } else if (value instanceof Scalar scalar && !missing.matches(scalar)) {
            count(scalar.form(), scalar.text());
        }
    }

    private void count(Form form, String text) {
        if (form == Form.NUMBER || NumberParser.isNumber(text)) {
            numbers += form == Form.STRING ? 0 : 1;
            quotedNumbers += form == Form.STRING ? 1 : 0;
            texts.add(text);
        } else if (NumberParser.isBracketedNumbers(text) || (isNamedLikeVector() && Base64Floats.read(text) != null)) {
            arrays++;
            vectors++;
        } else if (!NumberParser.isNotAvailable(text)) {
            texts.add(text);
            countWord(text, form == Form.BOOLEAN);
        }
    }

    private void countWord(String text, boolean isBoolean) {
        words++;
        dates += Times.isDate(text) ? 1 : 0;
        clocks += Times.isTimeOfDay(text) ? 1 : 0;
        letters += isBoolean ? 0 : text.codePoints().filter(Character::isLetter).count();
        wordsInTexts += WORD.matcher(text).results().limit(2L * PROSE_WORDS).count();
        Quantity quantity = Quantity.of(text);
        if (quantity != null) {
            quantities.add(quantity);
        }
    }

    boolean isEmpty() {
        return texts.isEmpty() && arrays + objects == 0;
    }

    boolean holdsArrays() {
        return arrays > 0 && arrays >= words;
    }

    boolean holdsText() {
        return isJson ? words + quotedNumbers > 0 : words > 0 && words >= numbers;
    }

    boolean holdsNumbers() {
        return numbers > 0 && numbers >= words;
    }

    boolean holdsQuotedNumbers() {
        return quotedNumbers > words;
    }

    /** A stray word among numbers is a mistake to report. Words that keep coming show a column of codes or grades. */
    boolean mixesWords() {
        int others = words - (unit() == null ? 0 : quantities.size());
        return others >= 3 && 10 * others >= texts.size();
    }

    /** The unit of the first quantity, if most values are quantities and all of those convert into it. */
    @Nullable
    String unit() {
        int found = quantities.size();
        if (2 * found <= words || 4 * found < texts.size() || found < Math.min(2, texts.size())) {
            return null;
        }
        String first = quantities.get(0).unit();
        boolean agree = quantities.stream().noneMatch(each -> Double.isNaN(Quantity.convert(1, each.unit(), first)));
        return agree ? first : null;
    }

    boolean isNearlyNumeric() {
        boolean blank = isEmpty() && !isJson;
        return arrays == 0 && (blank || 10 * (numbers + quotedNumbers) > texts.size() || 2 * quantities.size() > words);
    }

    boolean isNamedLikeVector() {
        return FieldNames.isLikeVector(name);
    }

    /** Whether the values are sentences, and mostly not the same ones. */
    boolean isProse() {
        return words > 0
                && wordsInTexts >= (long) PROSE_WORDS * texts.size()
                && 2 * distinct() > texts.size()
                && !bare.contains("address");
    }

    /** Whether the values are a few short names that recur. In a table too short to show that, single words do. */
    boolean isCategory() {
        if (texts.isEmpty() || dates + clocks > 0 || wordsInTexts >= (long) PROSE_WORDS * texts.size()) {
            return false;
        }
        return (texts.size() >= 4 && 2 * distinct() <= texts.size())
                || (!isJson && present < FEW_RECORDS && texts.stream().allMatch(text -> text.matches("[\\p{L}_-]+")));
    }

    int distinct() {
        return Set.copyOf(texts).size();
    }

    /** The values, if all are whole numbers, and otherwise none. */
    long[] wholeNumbers() {
        double[] values = texts.stream()
                .mapToDouble(text -> NumberParser.parse(text, '.'))
                .toArray();
        long[] whole = new long[values.length];
        for (int i = 0; i < values.length; i++) {
            whole[i] = (long) values[i];
            if (whole[i] != values[i]) {
                return new long[0];
            }
        }
        return whole;
    }
}
