package io.winnow.core.text;

import io.winnow.core.model.Level;
import io.winnow.core.text.data.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * A word of {@code words.txt}, in any letter case. They are looked up in place, since a string for each piece would
 * cost more than all the rest.
 *
 * @param meanings the bits below, joined by OR
 */
record Keyword(String word, int meanings, @Nullable Level level) {
    static final int CALENDAR = 1;
    /** Follows a time of day. */
    static final int ZONE = 1 << 1;

    static final int UNIT = 1 << 2;
    static final int LITERAL = 1 << 3;
    /** Says how something ended, so lines that differ in it are never of one kind. */
    static final int OUTCOME = 1 << 4;

    static final int FAILURE = 1 << 5;
    static final int METHOD = 1 << 6;
    static final int ROUTE_KEY = 1 << 7;
    static final int STATUS_KEY = 1 << 8;
    static final int CODE_KEY = 1 << 9;
    static final int LEVEL_KEY = 1 << 10;
    static final int HEADER_KEY = 1 << 11;
    /** Names a level, and begins no sentence. */
    static final int SURE_LEVEL = 1 << 12;
    /** Names a level only with a colon or brackets, being a common word too. */
    static final int DOUBTFUL_LEVEL = 1 << 13;

    static final int TIME_KEY = 1 << 14;
    static final int MESSAGE_KEY = 1 << 15;
    /** A time that follows it is one that a sentence mentions. */
    static final int PREPOSITION = 1 << 16;
    /** A method of HTTP only where nothing else could be meant. */
    static final int RARE_METHOD = 1 << 17;

    static final Keyword NONE = new Keyword("", 0, null);

    private static final int LONGEST = 16;
    private static final Keyword[] TABLE = new Keyword[2048];

    // The names of the bits above, lowest first, as the table spells them.
    private static final List<String> MEANINGS = List.of(("CALENDAR ZONE UNIT LITERAL OUTCOME FAILURE METHOD ROUTE_KEY"
                    + " STATUS_KEY CODE_KEY LEVEL_KEY HEADER_KEY SURE_LEVEL DOUBTFUL_LEVEL TIME_KEY MESSAGE_KEY"
                    + " PREPOSITION RARE_METHOD")
            .split(" ", -1));

    static {
        Arrays.fill(TABLE, NONE);
        for (List<String> row : Table.rows("words.txt")) {
            int bits = 0;
            for (String meaning : row.get(0).split(" ", -1)) {
                bits |= 1 << Objects.checkIndex(MEANINGS.indexOf(meaning), MEANINGS.size());
            }
            define(bits, row.get(1).isEmpty() ? null : Level.valueOf(row.get(1)), row.get(2));
        }
    }

    boolean means(int meaning) {
        return (meanings & meaning) != 0;
    }

    static Keyword of(String word) {
        return of(word.toCharArray(), 0, word.length());
    }

    static Keyword of(char[] text, int start, int end) {
        return end == start || end - start > LONGEST ? NONE : TABLE[slot(text, start, end)];
    }

    private static int slot(char[] text, int start, int end) {
        int hash = ((fold(text[start]) * 31 + fold(text[end - 1])) * 31 + fold(text[start + (end - start) / 2])) * 31
                + end
                - start;
        int slot = (hash * 0x9E3779B9) >>> 21;
        while (!TABLE[slot].word.isEmpty() && !TABLE[slot].spells(text, start, end)) {
            slot = (slot + 1) % TABLE.length;
        }
        return slot;
    }

    private boolean spells(char[] text, int start, int end) {
        if (word.length() != end - start) {
            return false;
        }
        for (int i = start; i < end; i++) {
            if (fold(text[i]) != word.charAt(i - start)) {
                return false;
            }
        }
        return true;
    }

    private static int fold(char c) {
        return c > '~' ? Character.toLowerCase(c) : c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
    }

    private static void define(int meanings, @Nullable Level level, String words) {
        for (StringTokenizer each = new StringTokenizer(words); each.hasMoreTokens(); ) {
            String word = each.nextToken();
            int slot = slot(word.toCharArray(), 0, word.length());
            Keyword known = TABLE[slot];
            TABLE[slot] = new Keyword(word, known.meanings | meanings, level != null ? level : known.level);
        }
    }
}
