package io.winnow.core.text;

import static io.winnow.core.text.Chars.COLON;
import static io.winnow.core.text.Chars.DIGIT;
import static io.winnow.core.text.Chars.DOT;
import static io.winnow.core.text.Chars.HYPHEN;
import static io.winnow.core.text.Chars.JOINER;
import static io.winnow.core.text.Chars.LOCATOR;
import static io.winnow.core.text.Chars.LOWER;
import static io.winnow.core.text.Chars.NOT_HEX;
import static io.winnow.core.text.Chars.PUNCTUATION;
import static io.winnow.core.text.Chars.SLASH;
import static io.winnow.core.text.Chars.UPPER;

/** What a piece is by its form alone. Each test takes a stretch of text, and the {@link Chars} that it holds. */
final class Forms {
    private static final int LONGEST_WORD = 120;
    private static final int SHORTEST_RANDOM = 10;

    private Forms() {}

    /** Whether it is a number, an id, a path, an address or a host, and so differs between lines of one kind. */
    static boolean varies(char[] text, int start, int end, int classes) {
        if ((classes & DIGIT) != 0) {
            return !isNameWithDigits(text, start, end, classes);
        }
        if ((classes & (SLASH | LOCATOR)) != 0) {
            return isLocation(text, start, end, classes);
        }
        if ((classes & DOT) != 0) {
            return isHost(text, start, end, classes);
        }
        int size = end - start;
        if ((classes & (NOT_HEX | Chars.UNSPACED)) == 0) {
            // Longer than any word that is spelt with a to f.
            return size >= 8 || (classes & COLON) != 0;
        }
        return size >= SHORTEST_RANDOM
                && classes != Chars.UNSPACED
                && (size > LONGEST_WORD || ((classes & UPPER) != 0 && isRandom(text, start, end)));
    }

    /** A name in a program, such as S3UploadException or utf8_decode: a few digits, and a whole word after them. */
    private static boolean isNameWithDigits(char[] text, int start, int end, int classes) {
        if ((classes & PUNCTUATION & ~(DOT | JOINER)) != 0
                || (classes & NOT_HEX) == 0
                || Chars.is(text[start], DIGIT)) {
            return false;
        }
        int word = end;
        while (word > start && Chars.is(text[word - 1], LOWER)) {
            word--;
        }
        if (end - word < 3 || !Chars.is(text[word - 1], UPPER | JOINER)) {
            return false;
        }
        int digits = 0;
        for (int i = start; i < word; i++) {
            digits += Chars.is(text[i], DIGIT) ? 1 : 0;
        }
        return digits <= 3 && ((classes & DOT) != 0 || !isRandom(text, start, end));
    }

    /** Anything with a slash or an at sign, but for two words such as I/O or read/write. */
    private static boolean isLocation(char[] text, int start, int end, int classes) {
        if ((classes & (LOCATOR | DOT | COLON)) != 0 || text[start] == '/' || text[start] == '~') {
            return true;
        }
        return count('/', text, start, end) > 1;
    }

    /** A host or a file, and not a class, a call or an event such as payment.failed. */
    private static boolean isHost(char[] text, int start, int end, int classes) {
        int last = end;
        while (last > start && Chars.is(text[last - 1], LOWER)) {
            last--;
        }
        if (last < start + 2 || last > end - 2 || text[last - 1] != '.' || text[end] == '(') {
            return false;
        }
        boolean isVerb = end - last > 4 && text[end - 2] == 'e' && text[end - 1] == 'd';
        Keyword ending = Keyword.of(text, last, end);
        // Hosts end in .info, which is no outcome there.
        if (isVerb || (ending.means(Keyword.OUTCOME) && !ending.means(Keyword.SURE_LEVEL))) {
            return false;
        }
        return end - last <= 4
                || (classes & HYPHEN) != 0
                || (count('.', text, start, end) > 1 && (classes & (JOINER | UPPER)) == 0);
    }

    private static int count(char wanted, char[] text, int start, int end) {
        int count = 0;
        for (int i = start; i < end; i++) {
            count += text[i] == wanted ? 1 : 0;
        }
        return count;
    }

    /** Letters drawn by chance: the case changes more often than in camelCase, and few of them are vowels. */
    private static boolean isRandom(char[] text, int start, int end) {
        int humps = 0;
        int vowels = 0;
        for (int i = start; i < end; i++) {
            humps += i > start && Chars.is(text[i], UPPER) && Chars.is(text[i - 1], LOWER | DIGIT) ? 1 : 0;
            vowels += "aeiouyAEIOUY".indexOf(text[i]) >= 0 ? 1 : 0;
        }
        return humps >= 2 && 6 * humps > end - start && 4 * vowels < end - start;
    }

    /** Capitals and a number, such as ORA-00060, E11000 or TS2304. */
    static boolean isErrorCode(char[] text, int start, int end) {
        int at = start;
        while (text[at] >= 'A' && text[at] <= 'Z') {
            at++;
        }
        int capitals = at - start;
        int number = text[at] == '-' || text[at] == '_' ? at + 1 : at;
        at = number;
        while (at < end && Chars.is(text[at], DIGIT)) {
            at++;
        }
        return at == end && capitals >= 1 && capitals <= 8 && end - number >= 3 && end - number <= 6;
    }

    /** The name of a class that is thrown. */
    static boolean isThrowable(String word) {
        return word.endsWith("Exception") || word.endsWith("Error") || word.endsWith("Throwable");
    }
}
