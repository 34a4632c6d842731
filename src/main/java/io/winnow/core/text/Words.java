package io.winnow.core.text;

import static io.winnow.core.text.Chars.DIGIT;
import static io.winnow.core.text.Chars.LOWER;
import static io.winnow.core.text.Chars.UNSPACED;
import static io.winnow.core.text.Chars.UPPER;

import java.text.Normalizer;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.StringTokenizer;

/** What a summary compares: runs of letters and digits in lower case, or pairs where a script has no blanks. */
public final class Words {
    private Words() {}

    /** Adds the words of a shape, or of a constant piece. */
    public static void addTo(Collection<String> words, String shape) {
        String text = fold(shape);
        for (int at = 0; at < text.length(); ) {
            int first = text.codePointAt(at);
            int end = endOfRun(text, at, Chars.of(first) == UNSPACED ? UNSPACED : LOWER | UPPER | DIGIT);
            if (end == at) {
                end += Character.charCount(first);
            } else if (Chars.of(first) == UNSPACED) {
                addPairs(words, text.substring(at, end));
            } else {
                words.add(text.substring(at, end));
            }
            at = end;
        }
    }

    public static Collection<String> ofPiecesWithoutDigits(String line) {
        Set<String> words = new LinkedHashSet<>();
        for (StringTokenizer pieces = new StringTokenizer(line); pieces.hasMoreTokens(); ) {
            String piece = pieces.nextToken();
            if (piece.chars().noneMatch(Character::isDigit)) {
                addTo(words, piece);
            }
        }
        return words;
    }

    /** Composed and decomposed accents, and full-width forms, spell the same word. */
    static String normal(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return Normalizer.normalize(text, Normalizer.Form.NFKC);
            }
        }
        return text;
    }

    private static String fold(String text) {
        return normal(text).toLowerCase(Locale.ROOT);
    }

    private static void addPairs(Collection<String> words, String run) {
        int first = 0;
        int second = run.offsetByCodePoints(0, 1);
        if (second == run.length()) {
            words.add(run);
        }
        while (second < run.length()) {
            int third = run.offsetByCodePoints(second, 1);
            words.add(run.substring(first, third));
            first = second;
            second = third;
        }
    }

    private static int endOfRun(String text, int start, int classes) {
        int end = start;
        while (end < text.length() && (Chars.of(text.codePointAt(end)) & classes) != 0) {
            end += Character.charCount(text.codePointAt(end));
        }
        return end;
    }
}
