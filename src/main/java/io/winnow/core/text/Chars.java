package io.winnow.core.text;

import java.lang.Character.UnicodeScript;
import java.util.EnumSet;
import java.util.Set;

/** Classes of characters, as bits. Those of a piece are joined by OR, which tells its form after one pass. */
final class Chars {
    static final int DIGIT = 1;
    static final int LOWER = 1 << 1;
    static final int UPPER = 1 << 2;
    /** A letter that no hexadecimal number has. */
    static final int NOT_HEX = 1 << 3;

    static final int DOT = 1 << 4;
    static final int SLASH = 1 << 5;
    static final int COLON = 1 << 6;
    static final int HYPHEN = 1 << 7;
    /** Stands within a name in a program: {@code _} or {@code $}. */
    static final int JOINER = 1 << 8;
    /** Stands within an address or a Windows path: {@code @} or a backslash. */
    static final int LOCATOR = 1 << 9;

    static final int QUERY = 1 << 10;
    static final int SYMBOL = 1 << 11;
    /** A letter of a script that puts no blanks between its words. */
    static final int UNSPACED = 1 << 12;

    static final int DELIMITER = 1 << 13;
    static final int BLANK = 1 << 14;
    /** A bracket or a quote. */
    static final int PAIRED = 1 << 15;

    static final int LETTER = LOWER | UPPER | UNSPACED;
    static final int ALPHANUMERIC = LETTER | DIGIT;
    static final int PUNCTUATION = DOT | SLASH | COLON | HYPHEN | JOINER | LOCATOR | QUERY | SYMBOL;

    private static final Set<UnicodeScript> WITHOUT_BLANKS = EnumSet.of(
            UnicodeScript.HAN,
            UnicodeScript.HIRAGANA,
            UnicodeScript.KATAKANA,
            UnicodeScript.THAI,
            UnicodeScript.LAO,
            UnicodeScript.KHMER,
            UnicodeScript.MYANMAR,
            UnicodeScript.TIBETAN);
    private static final int KATAKANA_LONG_VOWEL = 0x30FC;
    private static final int[] ASCII = new int[128];

    static {
        for (int c = 0; c < ASCII.length; c++) {
            ASCII[c] = classify(c);
        }
    }

    private Chars() {}

    static int of(int codePoint) {
        return codePoint < ASCII.length ? ASCII[codePoint] : classify(codePoint);
    }

    /** Both halves of a surrogate pair have the class of the whole. */
    static int at(char[] text, int index) {
        char c = text[index];
        if (c < ASCII.length) {
            return ASCII[c];
        }
        boolean secondHalf = index > 0 && Character.isSurrogatePair(text[index - 1], c);
        return classify(Character.codePointAt(text, secondHalf ? index - 1 : index));
    }

    static boolean is(char c, int classes) {
        return (of(c) & classes) != 0;
    }

    private static int classify(int c) {
        return switch (Character.getType(c)) {
            case Character.DECIMAL_DIGIT_NUMBER -> DIGIT;
            case Character.UPPERCASE_LETTER, Character.TITLECASE_LETTER -> c <= 'F' ? UPPER : UPPER | NOT_HEX;
            case Character.LOWERCASE_LETTER -> c <= 'f' ? LOWER : LOWER | NOT_HEX;
            case Character.MODIFIER_LETTER,
                    Character.OTHER_LETTER,
                    Character.NON_SPACING_MARK,
                    Character.COMBINING_SPACING_MARK ->
                c == KATAKANA_LONG_VOWEL || WITHOUT_BLANKS.contains(UnicodeScript.of(c)) ? UNSPACED : LOWER | NOT_HEX;
            case Character.SPACE_SEPARATOR,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR,
                    Character.CONTROL -> DELIMITER | BLANK;
            case Character.START_PUNCTUATION,
                    Character.END_PUNCTUATION,
                    Character.INITIAL_QUOTE_PUNCTUATION,
                    Character.FINAL_QUOTE_PUNCTUATION -> DELIMITER | PAIRED;
            default -> punctuation(c);
        };
    }

    private static int punctuation(int c) {
        return switch (c) {
            case '"', '\'', '`', '<', '>' -> DELIMITER | PAIRED;
            case '=', ',', '|', ';', '、', '。', '،', '，', '：', '；' -> DELIMITER;
            case '.' -> DOT;
            case '/' -> SLASH;
            case ':' -> COLON;
            case '-' -> HYPHEN;
            case '_', '$' -> JOINER;
            case '@', '\\' -> LOCATOR;
            case '?' -> QUERY;
            default -> SYMBOL;
        };
    }
}
