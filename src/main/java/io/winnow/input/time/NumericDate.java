package io.winnow.input.time;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Quote;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A date such as 03/04/2026, whose three numbers may stand in several orders. */
public record NumericDate(String first, String second, String third, char separator) {
    private static final List<String> ORDERS = List.of("dmy", "mdy", "ymd");
    private static final int CENTURY_PIVOT = 69;

    /** The year that two or four digits stand for. */
    static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() > 2 ? year : fullYear(year);
    }

    static int fullYear(int twoDigits) {
        return twoDigits + (twoDigits < CENTURY_PIVOT ? 2000 : 1900);
    }

    /** The orders in which it is a date. */
    public List<String> orders() {
        List<String> valid = new ArrayList<>(ORDERS);
        valid.removeIf(order -> in(order) == null);
        // No country puts the month first between dots.
        if (separator == '.' && valid.contains("dmy")) {
            valid.remove("mdy");
        }
        return valid;
    }

    /** The different days that it may mean. */
    public List<LocalDate> meanings() {
        return orders().stream()
                .map(this::in)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** The day that it means in this order, if it is one. */
    public @Nullable LocalDate in(String order) {
        String digits = part(order.indexOf('y'));
        int month = Integer.parseInt(part(order.indexOf('m')));
        int day = Integer.parseInt(part(order.indexOf('d')));
        boolean valid = digits.length() % 2 == 0
                && month >= 1
                && month <= 12
                && YearMonth.of(year(digits), month).isValidDay(day);
        return valid ? LocalDate.of(year(digits), month, day) : null;
    }

    /** The fault of a date that has several meanings. */
    public InputException ambiguity() {
        List<LocalDate> days = meanings();
        return new InputException(
                Code.AMBIGUOUS_INPUT,
                Quote.of(first + separator + second + separator + third) + " could be " + days.get(0) + " or "
                        + days.get(1) + "; set input.dateOrder to one of " + Quote.all(orders()));
    }

    private String part(int index) {
        return index == 0 ? first : index == 1 ? second : third;
    }
}
