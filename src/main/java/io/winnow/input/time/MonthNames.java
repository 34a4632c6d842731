package io.winnow.input.time;

import java.time.Month;

/** Finds a month's English name, whole or shortened, in any letter case. */
final class MonthNames {
    private static final char[][] NAMES = new char[12][];
    /** No two months share a slot. */
    private static final int SLOTS = 200;

    private static final byte[] BY_SLOT = new byte[SLOTS];

    static {
        for (Month month : Month.values()) {
            char[] name = month.name().toCharArray();
            NAMES[month.getValue() - 1] = name;
            BY_SLOT[key(name, 0) % SLOTS] = (byte) month.getValue();
        }
    }

    private MonthNames() {}

    /** The number of the month that the word at a place names, or 0. */
    static int at(char[] text, int start) {
        int month = start + 3 > text.length ? 0 : BY_SLOT[key(text, start) % SLOTS];
        if (month == 0) {
            return 0;
        }
        char[] name = NAMES[month - 1];
        int length = 0;
        for (; start + length < text.length && StampScanner.isLetter(text[start + length]); length++) {
            if (length == name.length || (text[start + length] & ~' ') != name[length]) {
                return 0;
            }
        }
        return length < 3 ? 0 : month;
    }

    private static int key(char[] text, int start) {
        return (text[start] & 31) << 10 | (text[start + 1] & 31) << 5 | (text[start + 2] & 31);
    }
}
