package io.winnow.core.text.time;

import io.winnow.core.text.data.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The names in {@code months.txt}, whole or shortened, in any letter case. */
public final class MonthNames {
    private static final int SHORTEST = 3;
    private static final Map<String, Integer> NUMBERS = new HashMap<>();

    static {
        for (List<String> language : Table.rows("months.txt")) {
            String[] names = language.get(1).split(" ", -1);
            for (int month = 0; month < names.length; month++) {
                for (int length = Math.min(SHORTEST, names[month].length());
                        length <= names[month].length();
                        length++) {
                    NUMBERS.putIfAbsent(names[month].substring(0, length), month + 1);
                }
            }
        }
    }

    private MonthNames() {}

    /** The number of the month, or 0. */
    public static int of(String word) {
        return NUMBERS.getOrDefault(word.toLowerCase(Locale.ROOT), 0);
    }
}
