package io.winnow.input.item;

import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import java.lang.Character.UnicodeScript;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reduces a line to the words that lines of its kind share.
 *
 * <p>The line is cut into pieces at blanks, quotes, brackets and {@code =,|}. A piece with a digit in it is a variable
 * part, such as a time, an address or an id, and is dropped whole. The other pieces give their runs of letters, less
 * the names of months and weekdays. Scripts that are written without blanks give pairs of characters instead.
 */
public final class Words {
    private static final Pattern TERMINAL_ESCAPE =
            Pattern.compile("\\e(?:\\[[0-?]*+[ -/]*+[@-~]|\\][^\\a\\e]*+(?:\\a|\\e\\\\)|[ -/]*+[0-~])");
    private static final Set<String> CALENDAR = Set.of(("jan feb mar apr may jun jul aug sep sept oct nov dec january"
                    + " february march april june july august september october november december mon tue wed thu fri"
                    + " sat sun monday tuesday wednesday thursday friday saturday sunday")
            .split(" "));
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
    private static final int LONG_LINE = 4096;
    private static final int ASCII = 128;
    private static final Role[] ASCII_ROLES = new Role[ASCII];

    private enum Role {
        LETTER,
        /** A letter of a script that does not put blanks between its words. */
        UNSPACED,
        DIGIT,
        ENDS_WORD,
        ENDS_PIECE
    }

    static {
        for (int c = 0; c < ASCII; c++) {
            ASCII_ROLES[c] = classify(c);
        }
    }

    private Words() {}

    /** The line, exactly as given, with its words. */
    public static Text of(String line) {
        return new Text(line, Tokens.of(split(fold(line))));
    }

    private static String fold(String line) {
        String plain =
                line.indexOf('\033') < 0 ? line : TERMINAL_ESCAPE.matcher(line).replaceAll("");
        for (int i = 0; i < plain.length(); i++) {
            if (plain.charAt(i) >= ASCII) {
                // Composed and decomposed accents, and full-width forms, spell the same word.
                return Normalizer.normalize(plain, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
            }
        }
        return plain.toLowerCase(Locale.ROOT);
    }

    private static Collection<String> split(String line) {
        // Repeats are harmless, and not worth looking for unless they could fill the heap.
        Collection<String> words = line.length() < LONG_LINE ? new ArrayList<>() : new LinkedHashSet<>();
        int at = 0;
        while (at < line.length()) {
            int c = line.codePointAt(at);
            at = switch (role(c)) {
                case ENDS_PIECE -> at + Character.charCount(c);
                case UNSPACED -> addPairs(line, at, words);
                default -> addPiece(line, at, words);
            };
        }
        return words;
    }

    /** Adds the words of the piece that starts here, unless it has a digit, and returns where it ends. */
    private static int addPiece(String line, int start, Collection<String> words) {
        int end = start;
        boolean variable = false;
        while (end < line.length()) {
            int c = line.codePointAt(end);
            Role role = role(c);
            if (role == Role.ENDS_PIECE || role == Role.UNSPACED) {
                break;
            }
            variable |= role == Role.DIGIT;
            end += Character.charCount(c);
        }
        for (int at = start; !variable && at < end; ) {
            int wordEnd = endOfRun(line, at, Role.LETTER);
            if (wordEnd == at) {
                at += Character.charCount(line.codePointAt(at));
            } else {
                String word = line.substring(at, wordEnd);
                if (!CALENDAR.contains(word)) {
                    words.add(word);
                }
                at = wordEnd;
            }
        }
        return end;
    }

    private static int addPairs(String line, int start, Collection<String> words) {
        int end = endOfRun(line, start, Role.UNSPACED);
        int first = start;
        int second = line.offsetByCodePoints(first, 1);
        if (second == end) {
            words.add(line.substring(first, end));
        }
        while (second < end) {
            int third = line.offsetByCodePoints(second, 1);
            words.add(line.substring(first, third));
            first = second;
            second = third;
        }
        return end;
    }

    private static int endOfRun(String line, int start, Role role) {
        int end = start;
        while (end < line.length()) {
            int c = line.codePointAt(end);
            if (role(c) != role) {
                break;
            }
            end += Character.charCount(c);
        }
        return end;
    }

    private static Role role(int c) {
        return c < ASCII ? ASCII_ROLES[c] : classify(c);
    }

    private static Role classify(int c) {
        return switch (Character.getType(c)) {
            case Character.DECIMAL_DIGIT_NUMBER -> Role.DIGIT;
            case Character.UPPERCASE_LETTER,
                    Character.LOWERCASE_LETTER,
                    Character.TITLECASE_LETTER,
                    Character.MODIFIER_LETTER,
                    Character.OTHER_LETTER,
                    Character.NON_SPACING_MARK,
                    Character.COMBINING_SPACING_MARK -> isUnspaced(c) ? Role.UNSPACED : Role.LETTER;
            case Character.SPACE_SEPARATOR,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR,
                    Character.CONTROL,
                    Character.START_PUNCTUATION,
                    Character.END_PUNCTUATION,
                    Character.INITIAL_QUOTE_PUNCTUATION,
                    Character.FINAL_QUOTE_PUNCTUATION -> Role.ENDS_PIECE;
            default -> "=,|\"'、。،".indexOf(c) >= 0 ? Role.ENDS_PIECE : Role.ENDS_WORD;
        };
    }

    private static boolean isUnspaced(int c) {
        return c == KATAKANA_LONG_VOWEL || WITHOUT_BLANKS.contains(UnicodeScript.of(c));
    }
}
