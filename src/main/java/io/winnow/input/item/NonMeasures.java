package io.winnow.input.item;

import io.winnow.input.fault.Quote;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells the numeric columns that measure nothing from those that do, by their names and values together. */
final class NonMeasures {
    private static final Pattern COUNTER =
            Pattern.compile("(?:s|sl|sr|serial|row|line|record|case|sample|obs|item)?(?:no|nr|num|number|n)"
                    + "|obs|observation|line|record|case|sample|serial|instant|entry|key|identifier");
    private static final Pattern CODE = Pattern.compile(".*(?:zip|zipcode|postcode|postalcode|fips|phone|isbn)|plz");
    private static final Pattern ANGLE = Pattern.compile(".*(?:dir|deg|heading|bearing|azimuth|course).*|wd");
    private static final Pattern LABEL = Pattern.compile(
            "(?:.*[\\W_])?(?:class|label|target|category|cluster)|classlabel|species|outcome|diagnosis|type|group");

    /** Without names to go by, values convince only in so many rows. */
    private static final int MANY_ROWS = 20;

    /** A short code, such as a status, may well be what sets a row apart. */
    private static final int LEAST_LONG_CODE = 10_000;

    private static final int MOST_CLASSES = 30;
    private static final int MOST_UNNAMED_CLASSES = 10;
    private static final int LARGEST_CLASS = 100;

    private final List<FieldProfile> measures = new ArrayList<>();
    private final Map<Reason, List<String>> leftOut = new EnumMap<>(Reason.class);

    private enum Reason {
        ROW_NUMBER,
        PART_OF_A_DATE,
        CODE,
        CLASS_LABEL
    }

    /**
     * Judges these columns.
     *
     * @param unnamed all the columns of a table without a header, or none
     */
    NonMeasures(List<FieldProfile> numeric, TimeColumns time, List<FieldProfile> unnamed) {
        for (FieldProfile column : numeric) {
            Reason reason = time.isPart(column) ? Reason.PART_OF_A_DATE : judge(column, numeric, unnamed);
            if (reason == null) {
                measures.add(column);
            } else {
                leftOut.computeIfAbsent(reason, key -> new ArrayList<>()).add(column.name);
            }
        }
    }

    /** The columns that do measure. */
    List<FieldProfile> measures() {
        return measures;
    }

    /** A warning that names the others, if there are any. */
    @Nullable
    String warning() {
        String reasons = leftOut.entrySet().stream()
                .map(group -> Quote.all(group.getValue()) + " ("
                        + group.getKey().name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")")
                .collect(Collectors.joining("; "));
        return leftOut.isEmpty()
                ? null
                : "left out of the vector, as measuring nothing: " + reasons
                        + "; input.vector names the columns to use";
    }

    private static @Nullable Reason judge(FieldProfile column, List<FieldProfile> numeric, List<FieldProfile> unnamed) {
        long[] values = column.wholeNumbers();
        if (values.length == 0) {
            return null;
        }
        boolean many = values.length >= MANY_ROWS && !unnamed.isEmpty();
        boolean first = many && unnamed.get(0).equals(column);
        if (counts(values, column, first)) {
            return Reason.ROW_NUMBER;
        }
        boolean isLongCode = column.bare.endsWith("code") && values[0] >= LEAST_LONG_CODE;
        if (isLongCode || CODE.matcher(column.bare).matches() || isPaddedCode(column)) {
            return Reason.CODE;
        }
        boolean last = many && unnamed.get(unnamed.size() - 1).equals(column);
        return isLabel(values, column) || (last && isUnnamedLabel(column, numeric)) ? Reason.CLASS_LABEL : null;
    }

    private static boolean counts(long[] values, FieldProfile column, boolean firstUnnamed) {
        boolean steps = IntStream.range(1, values.length).allMatch(i -> values[i] == values[i - 1] + 1);
        boolean fromStart = values[0] == 0 || values[0] == 1;
        if (firstUnnamed) {
            return steps && fromStart;
        }
        // One letter is as often a quantity's name. R calls the row numbers that it once saved "X".
        if (column.bare.length() == 1) {
            return steps && fromStart && values.length >= MANY_ROWS && column.name.equals("X");
        }
        boolean rises = IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
        return COUNTER.matcher(column.bare).matches()
                && (steps ? fromStart || values.length > 2 : rises && values.length >= MANY_ROWS);
    }

    /** A bearing is written "090", and a reading may be padded by a digit or two. */
    private static boolean isPaddedCode(FieldProfile column) {
        return column.texts.stream().allMatch(text -> text.matches("\\d{3,}"))
                && column.texts.stream().anyMatch(text -> text.startsWith("0"))
                && !ANGLE.matcher(column.bare).matches();
    }

    private static boolean isLabel(long[] values, FieldProfile column) {
        return LABEL.matcher(column.name.toLowerCase(Locale.ROOT)).matches()
                && column.distinct() <= MOST_CLASSES
                && Arrays.stream(values).allMatch(value -> value >= -1 && value <= LARGEST_CLASS);
    }

    /** Data sets for learning end each row of real numbers with its class, and may start it with its number. */
    private static boolean isUnnamedLabel(FieldProfile column, List<FieldProfile> numeric) {
        long real = numeric.stream()
                .filter(other -> other.wholeNumbers().length == 0)
                .count();
        return column.distinct() <= MOST_UNNAMED_CLASSES
                && column.texts.stream().allMatch(text -> text.matches("-1|\\d\\d?"))
                && real >= 2
                && 4 * real >= 3L * (numeric.size() - 2);
    }
}
