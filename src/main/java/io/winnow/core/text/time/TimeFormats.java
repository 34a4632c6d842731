package io.winnow.core.text.time;

import static io.winnow.core.text.time.StampScanner.isDigit;

import io.winnow.core.text.data.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table in {@code times.txt}. A new format is a new row there. */
public final class TimeFormats {
    /** A text must end in so many characters that are neither letters, digits nor blanks. */
    public static final int PADDING = 4;

    static final List<TimeFormat> ALL = new ArrayList<>();

    private static final int MOST_DIGITS = 19;
    // The rows by how many digits they begin with, so that most numbers in a line cost few attempts.
    private static final TimeFormat[][] BY_DIGITS = new TimeFormat[MOST_DIGITS + 1][];

    static {
        for (List<String> row : Table.rows("times.txt")) {
            ALL.add(new TimeFormat(row.get(1), row.get(2)));
        }
        for (int digits = 0; digits <= MOST_DIGITS; digits++) {
            List<TimeFormat> fitting = new ArrayList<>();
            for (TimeFormat format : ALL) {
                if (format.mayStartWith(digits)) {
                    fitting.add(format);
                }
            }
            BY_DIGITS[digits] = fitting.toArray(new TimeFormat[0]);
        }
    }

    private TimeFormats() {}

    /** The time that begins at a place, by the first row that fits, or null. */
    public static @Nullable StampForm at(char[] text, int start) {
        int end = start;
        while (isDigit(text[end])) {
            end++;
        }
        if (end - start > MOST_DIGITS || !(end == start ? isWordBeforeNumber(text, start) : goesOn(text, start, end))) {
            return null;
        }
        for (TimeFormat format : BY_DIGITS[end - start]) {
            StampForm form = format.at(text, start);
            if (form != null) {
                return form;
            }
        }
        return null;
    }

    /** Only an epoch is one number alone. */
    private static boolean goesOn(char[] text, int start, int end) {
        return end - start >= 10
                || (text[end] != ' '
                        ? Character.isLetterOrDigit(text[end + 1]) || text[end + 1] == ' '
                        : end - start >= 6
                                ? isDigit(text[end + 1]) || isDigit(text[end + 2])
                                : isWordBeforeNumber(text, end + 1));
    }

    /** As a month's name is, and klog's initial. */
    private static boolean isWordBeforeNumber(char[] text, int start) {
        int end = start;
        while (Character.isLetter(text[end])) {
            end++;
        }
        int number = end;
        while (number < end + 3 && " .-/".indexOf(text[number]) >= 0) {
            number++;
        }
        return end > start
                && isDigit(text[number])
                && (number == end ? end == start + 1 : MonthNames.of(new String(text, start, end - start)) > 0);
    }
}
