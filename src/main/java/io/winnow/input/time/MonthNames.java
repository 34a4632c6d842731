package io.winnow.input.time;

import java.time.Month;

/** Finds a month's English name, whole or shortened, in any letter case. */
final class MonthNames {
    private static final Month[] MONTHS = Month.values();
    /** No two months share a slot. */
    private static final int SLOTS = 200;

    private static final byte[] BY_SLOT = new byte[SLOTS];

    static {
        for (Month month : MONTHS) {
            BY_SLOT[key(month.name(), 0) % SLOTS] = (byte) month.getValue();
        }
    }

    private MonthNames() {}

    /** The number of the month that the word at a place names, or 0. */
    static int at(String text, int start) {
        int month = start + 3 > text.length() ? 0 : BY_SLOT[key(text, start) % SLOTS];
        if (month == 0) {
            return 0;
        }
        String name = MONTHS[month - 1].name();
        int length = 0;
        for (; start + length < text.length() && StampScanner.isLetter(text.charAt(start + length)); length++) {
            if (length == name.length() || (text.charAt(start + length) & ~' ') != name.charAt(length)) {
                return 0;
            }
        }
        return length < 3 ? 0 : month;
    }

    private static int key(String text, int start) {
        return (text.charAt(start) & 31) << 10 | (text.charAt(start + 1) & 31) << 5 | (text.charAt(start + 2) & 31);
    }
}
