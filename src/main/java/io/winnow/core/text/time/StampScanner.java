package io.winnow.core.text.time;

import static io.winnow.core.text.time.StampForm.DAY;
import static io.winnow.core.text.time.StampForm.EPOCH;
import static io.winnow.core.text.time.StampForm.FRACTION;
import static io.winnow.core.text.time.StampForm.HOUR;
import static io.winnow.core.text.time.StampForm.MINUTE;
import static io.winnow.core.text.time.StampForm.MONTH;
import static io.winnow.core.text.time.StampForm.OFFSET_HOURS;
import static io.winnow.core.text.time.StampForm.OFFSET_MINUTES;
import static io.winnow.core.text.time.StampForm.SECOND;
import static io.winnow.core.text.time.StampForm.YEAR;

import org.jspecify.annotations.Nullable;

/** Takes the parts of one time, and notes where they stand. It counts digits, and never looks at their values. */
final class StampScanner {
    private static final int NANO_DIGITS = 9;
    private static final int EPOCH_DIGITS = 10;

    private final char[] text;
    private final StampForm form = new StampForm();
    private int at;

    StampScanner(char[] text, int start) {
        this.text = text;
        form.start = start;
        at = start;
    }

    /** What was taken, unless it is the start of a longer number. */
    @Nullable
    StampForm finish() {
        form.end = at;
        return isDigit(peek(0)) ? null : form;
    }

    /** Takes what {@link TimeFormat} writes as a per cent sign and this letter, and returns whether it was there. */
    boolean part(char letter) {
        return switch (letter) {
            case 'Y' -> number(YEAR, 4, 4);
            case 'y' -> number(YEAR, 2, 2);
            case 'M', 'm' -> number(MONTH, letter == 'M' ? 2 : 1, 2);
            case 'D', 'd' -> number(DAY, letter == 'D' ? 2 : 1, 2);
            case 'b' -> monthName();
            case 'n' -> numericDate();
            case 'T' -> clock();
            case 'C' -> number(HOUR, 2, 2) && number(MINUTE, 2, 2) && number(SECOND, 2, 2) && fraction(',');
            case 'Z' -> zone();
            case 'E' -> epoch();
            case '~' -> gap();
            case ',' -> optional(',') && blanks();
            case '.' -> optional('.');
            case '_' -> optional(' ');
            default -> throw new IllegalArgumentException("%" + letter + " is no part of a time");
        };
    }

    boolean take(char wanted) {
        boolean there = peek(0) == wanted;
        at += there ? 1 : 0;
        return there;
    }

    boolean takeAny(String wanted) {
        return wanted.indexOf(peek(0)) >= 0 && take(peek(0));
    }

    boolean blanks() {
        int start = at;
        while (peek(0) == ' ' || peek(0) == '\t') {
            at++;
        }
        return at > start;
    }

    private boolean optional(char wanted) {
        take(wanted);
        return true;
    }

    private boolean gap() {
        int start = at;
        blanks();
        at += switch (peek(0)) {
            case 'T', 't', '_', ':', '-', ',', ';', '|', '@' -> 1;
            case 'a' -> peek(1) == 't' ? 2 : 0;
            case ']' -> peek(1) == '[' ? 2 : 0;
            default -> 0;
        };
        blanks();
        return at > start;
    }

    private boolean monthName() {
        int length = letters();
        form.namedMonth = MonthNames.of(new String(text, at, length));
        at += length;
        return form.namedMonth > 0 && optional('.');
    }

    private boolean numericDate() {
        form.openOrderMark = number(YEAR, 1, 2) ? peek(0) : 0;
        return takeAny("-/.") && number(MONTH, 1, 2) && take(form.openOrderMark) && number(DAY, 2, 4);
    }

    private boolean clock() {
        char mark = number(HOUR, 1, 2) ? peek(0) : 0;
        // Without a date, 10.00.01 is a version.
        if (!takeAny(form.hasDate() ? ":.-" : ":") || !number(MINUTE, mark == ':' ? 1 : 2, 2)) {
            return false;
        }
        boolean isWhole = (isDigit(peek(1)) && take(mark))
                ? number(SECOND, mark == ':' ? 1 : 2, 2) && fraction(':')
                : mark == ':' && form.sizes[MINUTE] == 2 && (form.hasDate() || form.sizes[HOUR] == 2);
        halfOfDay();
        return isWhole;
    }

    private void halfOfDay() {
        // Newer JDKs and browsers write a narrow space here.
        int gap = peek(0) == ' ' || peek(0) == '\u202f' ? 1 : 0;
        int half = peek(gap + 1) == '午' ? "上下".indexOf(peek(gap)) : -1;
        half = (peek(gap + 1) | ' ') == 'm' ? "ap".indexOf(peek(gap) | ' ') : half;
        char next = peek(gap + 2);
        if (half >= 0 && !Character.isLetterOrDigit(next) && next != '_' && next != '-') {
            form.halfOfDay = "ap".charAt(half);
            at += gap + 2;
        }
    }

    /** Takes a zone if there is one, and so is always true. */
    private boolean zone() {
        if (letters() == 1 && takeAny("Zz")) {
            return true;
        }
        int start = at;
        boolean apart = take(' ');
        int length = letters();
        boolean mayBeName = length > 0 && length <= ZoneName.LONGEST && !isDigit(peek(length));
        form.zone = mayBeName ? ZoneName.of(new String(text, at, length)) : null;
        if (form.zone != null) {
            at += length;
            start = at;
            apart = take(' ');
        }
        at = offset(apart) ? at : start;
        return true;
    }

    private boolean offset(boolean apart) {
        int sign = take('+') ? 1 : take('-') ? -1 : 0;
        if (sign == 0 || !number(OFFSET_HOURS, form.zone == null ? 2 : 1, 2)) {
            return false;
        }
        boolean hasMinutes = isDigit(peek(0)) || (isDigit(peek(1)) && take(':'));
        // PostgreSQL writes " -03 [41]", but " -12 degrees" is part of the message.
        boolean isOffset = hasMinutes ? number(OFFSET_MINUTES, 2, 2) : !apart || peek(0) < ' ' || peek(1) == '[';
        form.offsetSign = isOffset && !isDigit(peek(0)) ? sign : 0;
        return form.offsetSign != 0;
    }

    private boolean epoch() {
        if (!number(EPOCH, EPOCH_DIGITS, EPOCH_DIGITS)) {
            return false;
        }
        boolean isFiner = number(FRACTION, 1, NANO_DIGITS);
        return (isFiner ? form.sizes[FRACTION] % 3 == 0 : peek(0) != '.' || fraction('.')) && letters() == 0;
    }

    /** Takes one after a point, a comma or this other mark, if it is there, and so is always true. */
    private boolean fraction(char mark) {
        if ((peek(0) == '.' || peek(0) == ',' || peek(0) == mark) && isDigit(peek(1))) {
            at++;
            number(FRACTION, 1, NANO_DIGITS);
            while (isDigit(peek(0))) {
                at++;
            }
        }
        return true;
    }

    private boolean number(int part, int leastDigits, int mostDigits) {
        int start = at;
        while (at - start < mostDigits && isDigit(peek(0))) {
            at++;
        }
        form.starts[part] = start;
        form.sizes[part] = at - start;
        return at - start >= leastDigits;
    }

    private int letters() {
        int count = 0;
        while (Character.isLetter(peek(count))) {
            count++;
        }
        return count;
    }

    private char peek(int ahead) {
        return text[at + ahead];
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
