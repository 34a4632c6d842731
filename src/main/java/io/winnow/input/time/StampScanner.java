package io.winnow.input.time;

import org.jspecify.annotations.Nullable;

/**
 * Reads the parts of a time into a stamp. Each method takes one part and returns whether it was there. It runs on
 * every line of a log, where a regular expression would cost more than all the rest of reading.
 */
final class StampScanner {
    private static final int FIRST_YEAR = 1970;
    private static final int LAST_YEAR = 2199;
    private static final int NANO_DIGITS = 9;
    private static final int EPOCH_DIGITS = 10;
    private static final int MOST_OFFSET_HOURS = 14;
    private static final int NONE = -1;
    private static final int PADDING = 12;

    /** No time is looked for beyond this place. */
    static final int FARTHEST = 1024;

    /** The text's start and then zeros. An array is much quicker to read than a string, and to compile. */
    final char[] chars;

    final int length;
    private final String text;
    private final Stamp stamp = new Stamp();
    private int at;

    StampScanner(String text) {
        this.text = text;
        length = Math.min(text.length(), 2 * FARTHEST);
        chars = new char[length + PADDING];
        text.getChars(0, length, chars, 0);
    }

    /** Starts again at a place. */
    StampScanner from(int start) {
        at = start;
        stamp.clear();
        return this;
    }

    Stamp stamp() {
        return stamp;
    }

    int position() {
        return at;
    }

    /** Whether what was read is a time, and not the start of a longer number. */
    boolean endsWell() {
        return !isDigit(peek(0)) && stamp.isPossible();
    }

    boolean take(char wanted) {
        boolean there = peek(0) == wanted;
        at += there ? 1 : 0;
        return there;
    }

    boolean takeAny(char[] wanted) {
        for (char each : wanted) {
            if (take(each)) {
                return true;
            }
        }
        return false;
    }

    boolean blanks() {
        int start = at;
        while (peek(0) == ' ' || peek(0) == '\t') {
            at++;
        }
        return at > start;
    }

    boolean comma() {
        take(',');
        return blanks();
    }

    boolean gap() {
        int start = at;
        blanks();
        at += switch (peek(0)) {
            case 'T', '_', ':', '-', ',', ';', '|', '@' -> 1;
            case 'a', ']' -> text.startsWith("at ", at) || text.startsWith("][", at) ? 2 : 0;
            default -> 0;
        };
        blanks();
        return at > start;
    }

    boolean year(boolean fourDigits) {
        int year = fourDigits ? number(4, 4) : number(2, 2);
        stamp.year = fourDigits ? year : NumericDate.fullYear(year);
        return year != NONE && stamp.year >= FIRST_YEAR && stamp.year <= LAST_YEAR;
    }

    boolean month(int leastDigits) {
        stamp.month = number(leastDigits, 2);
        return stamp.month >= 1 && stamp.month <= 12;
    }

    boolean day(int leastDigits) {
        stamp.day = number(leastDigits, 2);
        return stamp.day >= 1 && stamp.day <= 31;
    }

    boolean monthName() {
        stamp.month = MonthNames.at(chars, at);
        at += letters();
        take('.');
        return stamp.month > 0;
    }

    boolean numericDate() {
        int first = at;
        char separator = number(1, 2) == NONE ? 0 : peek(0);
        int second = ++at;
        if ("-/.".indexOf(separator) < 0 || number(1, 2) == NONE || !take(separator)) {
            return false;
        }
        int third = at;
        if (number(2, 4) == NONE) {
            return false;
        }
        stamp.numericDate = new NumericDate(
                text.substring(first, second - 1),
                text.substring(second, third - 1),
                text.substring(third, at),
                separator);
        return true;
    }

    boolean clock() {
        int hour = number(1, 2);
        char separator = peek(0);
        boolean colon = separator == ':';
        // Without a date, 10.00.01 is a version.
        if (hour == NONE || !(colon || (!stamp.lacksDate() && (separator == '.' || separator == '-')))) {
            return false;
        }
        at++;
        int minute = number(colon ? 1 : 2, 2);
        int second = 0;
        if (isDigit(peek(1)) && take(separator)) {
            second = number(colon ? 1 : 2, 2);
            fraction(':');
        } else if (!colon || stamp.lacksDate() || !isDigit(peek(-2))) {
            return false;
        }
        return setClock(inHalfOfDay(hour), minute, second);
    }

    boolean compactClock() {
        int digits = number(6, 6);
        fraction(',');
        return digits != NONE && setClock(digits / 10_000, digits / 100 % 100, digits % 100);
    }

    /** Takes a zone if there is one, and so is always true. */
    boolean zone() {
        if (take('Z')) {
            return true;
        }
        int start = at;
        boolean apart = take(' ');
        ZoneName name = zoneName();
        if (name != null) {
            at += name.name().length();
            stamp.zone = name;
            stamp.offsetSeconds = name.offset().getTotalSeconds();
            start = at;
            apart = false;
        }
        if (!offset(apart)) {
            at = start;
        }
        return true;
    }

    /** From 2001 to 2033. A wider range would take more ids for times. */
    boolean epoch() {
        int digits = 0;
        while (isDigit(peek(digits))) {
            digits++;
        }
        if (peek(0) != '1' || digits < EPOCH_DIGITS || digits > EPOCH_DIGITS + NANO_DIGITS || digits % 3 != 1) {
            return false;
        }
        stamp.isEpoch = true;
        stamp.seconds = number(EPOCH_DIGITS, EPOCH_DIGITS);
        if (digits > EPOCH_DIGITS || take('.')) {
            nanos();
        }
        return letters() == 0;
    }

    private @Nullable ZoneName zoneName() {
        int length = letters();
        boolean couldBe = length > 1 && length <= ZoneName.LONGEST && !isDigit(peek(length));
        return couldBe ? ZoneName.of(text.substring(at, at + length)) : null;
    }

    private boolean offset(boolean apart) {
        int sign = sign();
        int hours = sign == 0 ? NONE : number(stamp.zone == null ? 2 : 1, 2);
        if (hours == NONE || hours > MOST_OFFSET_HOURS) {
            return false;
        }
        boolean hasMinutes = isDigit(peek(0)) || (isDigit(peek(1)) && take(':'));
        int minutes = hasMinutes ? number(2, 2) : 0;
        // PostgreSQL writes " -03 [41]", but " -12 degrees" is part of the message.
        boolean isMessage = apart && !hasMinutes && at < length && !text.startsWith(" [", at);
        if (minutes % 15 != 0 || minutes >= 60 || isMessage || isDigit(peek(0))) {
            return false;
        }
        stamp.zone = null;
        stamp.offsetSeconds = sign * (hours * 3600 + minutes * 60);
        return true;
    }

    private int sign() {
        return take('+') ? 1 : take('-') ? -1 : 0;
    }

    private int inHalfOfDay(int hour) {
        // Newer JDKs and browsers write a narrow space here.
        int gap = peek(0) == ' ' || peek(0) == '\u202f' ? 1 : 0;
        int half = peek(gap) | ' ';
        if ((half != 'a' && half != 'p') || (peek(gap + 1) | ' ') != 'm' || hour > 12) {
            return hour;
        }
        char next = peek(gap + 2);
        if (Character.isLetterOrDigit(next) || next == '_' || next == '-') {
            return hour;
        }
        at += gap + 2;
        return hour % 12 + (half == 'p' ? 12 : 0);
    }

    private boolean setClock(int hour, int minute, int second) {
        // A leap second counts as the one before it.
        stamp.seconds = hour * 3600L + minute * 60L + Math.min(second, 59);
        return hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second <= 60;
    }

    /** After a point, a comma or this other mark. */
    private void fraction(char mark) {
        if ((peek(0) == '.' || peek(0) == ',' || peek(0) == mark) && isDigit(peek(1))) {
            at++;
            nanos();
        }
    }

    private void nanos() {
        for (int scale = 100_000_000; isDigit(peek(0)); scale /= 10) {
            stamp.nanos += (chars[at++] - '0') * scale;
        }
    }

    private int number(int leastDigits, int mostDigits) {
        int start = at;
        int number = 0;
        while (at - start < mostDigits && isDigit(peek(0))) {
            number = number * 10 + chars[at++] - '0';
        }
        return at - start < leastDigits ? NONE : number;
    }

    private int letters() {
        int count = 0;
        while (isLetter(peek(count))) {
            count++;
        }
        return count;
    }

    private char peek(int ahead) {
        return chars[at + ahead];
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    static boolean isLetter(char c) {
        return (c | ' ') >= 'a' && (c | ' ') <= 'z';
    }
}
