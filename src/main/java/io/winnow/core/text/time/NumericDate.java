package io.winnow.core.text.time;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A date such as 03/04/2026, whose three numbers may stand in several orders. */
public record NumericDate(int first, int second, int third, int firstDigits, int thirdDigits, char separator) {
    private static final List<String> ORDERS = List.of("dmy", "mdy", "ymd");
    private static final int CENTURY_PIVOT = 69;

    static int fullYear(int year, int digits) {
        return digits > 2 ? year : year + (year < CENTURY_PIVOT ? 2000 : 1900);
    }

    /** The orders in which it is a date. */
    public List<String> orders() {
        List<String> valid = new ArrayList<>();
        for (String order : ORDERS) {
            // No country puts the month first between dots.
            if (in(order) != null && !(separator == '.' && order.equals("mdy") && !valid.isEmpty())) {
                valid.add(order);
            }
        }
        return valid;
    }

    /** The different days that it means in these orders. */
    public List<LocalDate> meanings(List<String> orders) {
        List<LocalDate> days = new ArrayList<>();
        for (String order : orders) {
            LocalDate day = in(order);
            if (day != null && !days.contains(day)) {
                days.add(day);
            }
        }
        return days;
    }

    /** The day that it means in this order, if it is one. */
    public @Nullable LocalDate in(String order) {
        int digits = order.indexOf('y') == 0 ? firstDigits : thirdDigits;
        int year = fullYear(part(order.indexOf('y')), digits);
        int month = part(order.indexOf('m'));
        int day = part(order.indexOf('d'));
        return digits % 2 == 0 && Stamp.isDay(year, month, day) ? LocalDate.of(year, month, day) : null;
    }

    /** A number that no other date has. A record's own hash is slow to set up, which a short command would feel. */
    public long key() {
        return ((((first * 100L + second) * 10_000 + third) * 10 + firstDigits) * 10 + thirdDigits) * 128 + separator;
    }

    private int part(int index) {
        return index == 0 ? first : index == 1 ? second : third;
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%02d%c%02d%c%02d", first, separator, second, separator, third);
    }
}
