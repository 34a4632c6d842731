package io.winnow.core.search;

import java.lang.Character.UnicodeScript;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/**
 * Steps through a text's words, and gives a hash of each in place of a string. A word is a run of letters and digits,
 * or one character of a script that blanks do not cut into words. Letter case and common English endings are ignored.
 *
 * <p>Two words share a hash once in four billion pairs, and are then taken for one.
 */
final class WordScanner {
    // Korean has blanks, but joins its particles to the word before.
    private static final Set<UnicodeScript> UNSPACED = EnumSet.of(
            UnicodeScript.HAN,
            UnicodeScript.HIRAGANA,
            UnicodeScript.KATAKANA,
            UnicodeScript.HANGUL,
            UnicodeScript.THAI,
            UnicodeScript.LAO,
            UnicodeScript.KHMER,
            UnicodeScript.MYANMAR,
            UnicodeScript.TIBETAN);
    private static final int FIRST_UNSPACED = 0x0E00;
    private static final int KATAKANA_LONG_VOWEL = 0x30FC;
    private static final long MIXER = 0x9E3779B97F4A7C15L;
    private static final String CLOCK = "00:00:00";
    private static final String COLOUR_CODE = "\\e\\[[0-9;]*+m";

    /** The text in lower case and in one spelling, to which {@link #start} and {@link #end} refer. */
    final String text;

    int start;
    int end;
    int hash;
    boolean unspaced;
    private int clockEnd;
    private long fingerprint;

    WordScanner(String written) {
        String plain = written.indexOf('\033') < 0 ? written : written.replaceAll(COLOUR_CODE, "");
        text = (isAscii(plain) ? plain : Normalizer.normalize(plain, Normalizer.Form.NFKC)).toLowerCase(Locale.ROOT);
    }

    /** Moves to the next word, if there is one. */
    boolean next() {
        int at = end;
        while (at < text.length() && !isInWord(text.codePointAt(at))) {
            at += Character.charCount(text.codePointAt(at));
        }
        if (at == text.length()) {
            return false;
        }
        start = at;
        int first = text.codePointAt(at);
        unspaced = isUnspaced(first);
        end = unspaced ? at + Character.charCount(first) : endOfRun(at);
        hash = Stem.hash(text, start, end);
        if (start >= clockEnd && !beginsClock()) {
            fingerprint = (Long.rotateLeft(fingerprint, 23) + hash) * MIXER;
        }
        return true;
    }

    /** A hash of the words so far, but for times of day: a log's line is a repeat though it comes a second later. */
    long fingerprint() {
        return fingerprint;
    }

    private int endOfRun(int from) {
        int at = from;
        while (at < text.length()) {
            int c = text.codePointAt(at);
            if (!isInWord(c) || isUnspaced(c)) {
                break;
            }
            at += Character.charCount(c);
        }
        return at;
    }

    /** The hour ends a word, which in 2026-03-04T10:00:00 begins with the day. */
    private boolean beginsClock() {
        int from = end - 2;
        if (from < start || from + CLOCK.length() > text.length() || text.charAt(end) != ':') {
            return false;
        }
        for (int i = 0; i < CLOCK.length(); i++) {
            if (CLOCK.charAt(i) == ':' ? text.charAt(from + i) != ':' : !isDigitAt(from + i)) {
                return false;
            }
        }
        clockEnd = from + CLOCK.length();
        if (isDigitAt(clockEnd + 1) && ".,".indexOf(text.charAt(clockEnd)) >= 0) {
            clockEnd += 2;
        }
        return true;
    }

    private boolean isDigitAt(int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    private static boolean isInWord(int c) {
        if (c < 128) {
            return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');
        }
        int type = Character.getType(c);
        return Character.isLetterOrDigit(c)
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    private static boolean isUnspaced(int c) {
        return c >= FIRST_UNSPACED && (c == KATAKANA_LONG_VOWEL || UNSPACED.contains(UnicodeScript.of(c)));
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 128) {
                return false;
            }
        }
        return true;
    }
}
