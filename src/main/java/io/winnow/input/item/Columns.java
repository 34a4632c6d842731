package io.winnow.input.item;

import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Quote;
import io.winnow.input.json.JsonWriter;
import io.winnow.input.record.ByteValues;
import io.winnow.input.record.FieldIndex;
import io.winnow.input.record.FieldIndex.Ref;
import io.winnow.input.record.MissingValues;
import io.winnow.input.record.Quantity;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.ColumnFacts;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes content of one body's columns: a vector, with units taken off and gaps filled, or a set of categories. */
final class Columns {
    private static final int MAX_REMEMBERED_SHAPES = 64;

    private final ReadContext context;
    private final Records records;
    private final CellNumbers cells;
    private final MissingValues missing;
    private final boolean fills;
    private final Map<String, Double> medians;
    private final Map<String, String> units;
    private final Map<String, Integer> gapsByColumn = new LinkedHashMap<>();
    private boolean surveyed;
    private double[] numbers = {};
    private int[] widePositions = {};

    /** With {@code fills}, a column's median stands in for a missing number. */
    Columns(ReadContext context, Records records, CellNumbers cells, boolean fills) {
        this.context = context;
        this.records = records;
        this.cells = cells;
        this.missing = new MissingValues(context.settings().missingValues());
        this.fills = fills;
        this.medians = new HashMap<>(context.schema().facts().medians());
        this.units = new HashMap<>(context.schema().facts().units());
    }

    /**
     * A record's numbers.
     *
     * @param names the columns as the session knows them
     * @param refs the way to each in this record
     * @param filled takes the names of those that were missing
     */
    Vector vector(Fields record, List<String> names, List<Ref> refs, List<String> filled) {
        if (!surveyed) {
            context.limits().requireDimension("vector", names.size());
            survey(names);
        }
        ByteValues plain =
                record.values() instanceof ByteValues bytes && cells.readsPlainly() && units.isEmpty() ? bytes : null;
        for (int i = 0; i < numbers.length; i++) {
            Ref ref = refs.get(i);
            double number = plain != null && ref.isOuter() ? plain.plainNumber(ref.position()) : Double.NaN;
            if (Double.isNaN(number) || missing.matches(number)) {
                Value value = ref.in(record);
                number = measure(value, names.get(i));
                number = Double.isNaN(number) ? fill(value, names.get(i), filled) : number;
            }
            numbers[i] = number;
        }
        return Vector.of(numbers);
    }

    /** A bare array as wide as all of a table's numeric columns, cut down to those that are the vector. */
    Vector narrow(Vector array, List<String> filled) {
        List<String> wide = context.schema().facts().numeric();
        List<String> names = context.schema().from();
        if (array.dimension() != wide.size() || wide.size() == names.size()) {
            return array;
        }
        if (widePositions.length == 0) {
            FieldIndex index = new FieldIndex(wide);
            widePositions = names.stream()
                    .map(index::find)
                    .mapToInt(ref -> ref != null && ref.isOuter() ? ref.position() : -1)
                    .toArray();
        }
        double[] kept = new double[names.size()];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = widePositions[i] < 0 ? fill(null, names.get(i), filled) : array.get(widePositions[i]);
        }
        return Vector.of(kept);
    }

    /** One token for each column that has a value. */
    Tokens categories(Fields record, List<String> names, List<Ref> refs) {
        List<String> tokens = new ArrayList<>(names.size());
        for (int i = 0; i < names.size(); i++) {
            Value value = refs.get(i).in(record);
            if (value != null && !missing.matchesAsCategory(value)) {
                tokens.add(Contents.whole(names.get(i) + "=" + JsonWriter.plain(value), names.get(i)));
            }
        }
        return Tokens.of(tokens);
    }

    /** Counts the gaps of an item that is kept. */
    void countGaps(List<String> filled) {
        filled.forEach(name -> gapsByColumn.merge(name, 1, Integer::sum));
    }

    void noteGaps() {
        if (!gapsByColumn.isEmpty()) {
            int gaps = gapsByColumn.values().stream().mapToInt(count -> count).sum();
            context.note(gaps + " missing number(s) in " + Quote.all(gapsByColumn.keySet()) + " were filled with the"
                    + " column's median, and each item lists them as missing; input.missing can skip or refuse them");
        }
    }

    /** A value in its column's unit, or NaN if it is missing. */
    private double measure(@Nullable Value value, String column) {
        if (missing.matches(value)) {
            return Double.NaN;
        }
        if (!(value instanceof Scalar scalar)) {
            throw cells.notANumber(value, column);
        }
        String unit = units.get(column);
        Quantity quantity = unit == null ? null : Quantity.of(scalar.text());
        double number = cells.parse(scalar.form(), quantity == null ? scalar.text() : quantity.number(), column);
        if (missing.matches(number)) {
            return Double.NaN;
        }
        if (unit != null && Double.isFinite(number)) {
            number = Quantity.convert(number, quantity == null ? "" : quantity.unit(), unit);
            if (Double.isNaN(number)) {
                throw InputException.invalid(
                        column, "found " + value.describe() + ", but the column is in " + Quote.of(unit));
            }
        }
        if (!Double.isFinite(number)) {
            throw cells.notANumber(value, column);
        }
        return number;
    }

    private double fill(@Nullable Value found, String column, List<String> filled) {
        Double median = medians.get(column);
        if (fills && median != null) {
            filled.add(column);
            return median;
        }
        String cause = fills ? ", and the column has had no number that could stand in" : " where a number must be";
        throw InputException.gap(column, (found == null ? "is missing" : "found " + found.describe()) + cause);
    }

    /** Learns the median and the unit of each column that has none yet. */
    private void survey(List<String> names) {
        surveyed = true;
        numbers = new double[names.size()];
        List<String> unknown =
                names.stream().filter(name -> !medians.containsKey(name)).toList();
        if (unknown.isEmpty()) {
            return;
        }
        Map<String, List<Value>> valuesByColumn = sampleOf(unknown);
        valuesByColumn.forEach(this::survey);
        if (names.equals(context.schema().from())) {
            context.learn(InferredSchema.ofFacts(new ColumnFacts(medians, units, List.of(), List.of())));
        }
    }

    private Map<String, List<Value>> sampleOf(List<String> columns) {
        Map<String, List<Value>> valuesByColumn = new HashMap<>();
        Map<List<String>, FieldIndex> indexes = new HashMap<>();
        for (Fields record : records.sample()) {
            if (indexes.size() > MAX_REMEMBERED_SHAPES) {
                indexes.clear();
            }
            FieldIndex index = indexes.computeIfAbsent(record.names(), FieldIndex::new);
            for (String column : columns) {
                Ref ref = index.find(column);
                if (ref != null && ref.in(record) instanceof Scalar value) {
                    valuesByColumn
                            .computeIfAbsent(column, key -> new ArrayList<>())
                            .add(value);
                }
            }
        }
        return valuesByColumn;
    }

    private void survey(String column, List<Value> values) {
        String unit = FieldProfile.of(column, values, missing).unit();
        if (unit != null) {
            units.put(column, unit);
        }
        double[] sorted = values.stream()
                .mapToDouble(value -> measureOrNaN(value, column))
                .filter(Double::isFinite)
                .toArray();
        Arrays.sort(sorted);
        if (sorted.length > 0) {
            medians.put(column, sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2);
        }
    }

    private double measureOrNaN(Value value, String column) {
        try {
            return measure(value, column);
        } catch (InputException reportedAtItsRow) {
            return Double.NaN;
        }
    }
}
