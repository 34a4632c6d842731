package io.winnow.input.time;

import static io.winnow.input.time.StampScanner.FARTHEST;
import static io.winnow.input.time.StampScanner.isDigit;
import static io.winnow.input.time.StampScanner.isLetter;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds when a line was written: the first time in its header, or under a key such as {@code ts=}. A time that a
 * sentence mentions is not that. The answer depends on the line alone, so it is the same however a file is cut.
 */
public final class StampFinder {
    /** After so many plain words, the message has begun. */
    private static final int WORDS_OF_A_SENTENCE = 4;

    /** Runs of letters and digits. An IPv6 address has eight. */
    private static final int PIECES_OF_A_HEADER = 24;

    private static final int LONGEST_KEY = 16;
    private static final Set<String> TIME_KEYS = Set.of(
            "time", "ts", "t", "timestamp", "date", "datetime", "eventtime", "systemtime", "devtime", "rt", "audit");
    private static final Set<String> PREPOSITIONS = Set.of(
            "at", "on", "to", "by", "of", "is", "was", "for", "from", "since", "until", "after", "before", "expires");

    private final String line;
    private final StampScanner scanner;
    private final char[] chars;
    private int words;
    private int weakStart = -1;

    private StampFinder(String line) {
        this.line = line;
        this.scanner = new StampScanner(line);
        this.chars = scanner.chars;
    }

    /** The time of a line, or null if it has none. */
    public static @Nullable Stamp inLine(String line) {
        return new StampFinder(line).find();
    }

    /** The time that a field spells, with nothing else but a weekday before it or a zone after it; or null. */
    public static @Nullable Stamp inField(String text) {
        int start = text.length() > 4 && isWeekday(text) ? text.indexOf(' ') + 1 : 0;
        StampScanner scanner = new StampScanner(text);
        if (start >= Math.min(text.length(), FARTHEST) || !TimeFormats.read(scanner, start)) {
            return null;
        }
        int end = scanner.position();
        return end == text.length() || " [".indexOf(text.charAt(end)) >= 0 ? scanner.stamp() : null;
    }

    private static boolean isWeekday(String text) {
        return isLetter(text.charAt(0)) && "Mon Tue Wed Thu Fri Sat Sun".contains(text.substring(0, 3));
    }

    private @Nullable Stamp find() {
        if (inHeader() || underKey("=") || underKey("\":")) {
            return scanner.stamp();
        }
        return weakStart >= 0 && isAt(weakStart) ? scanner.stamp() : null;
    }

    private boolean inHeader() {
        int pieces = 0;
        int end = Math.min(scanner.length, FARTHEST);
        for (int at = 0; at < end && words < WORDS_OF_A_SENTENCE && pieces < PIECES_OF_A_HEADER; ) {
            char c = chars[at];
            if (isDigit(c) || isLetter(c)) {
                if (!isWithinName(at) && isAt(at) && isOwn(at)) {
                    return true;
                }
                // A header has one clock. What follows it is not the line's time, even if this could not be read.
                pieces += isClock(at) ? PIECES_OF_A_HEADER : 1;
                at = afterWord(at);
            } else if (c == '\n' || (c == '"' && before(at) == '=')) {
                return false;
            } else {
                at = c == '\033' ? afterEscape(at) : at + 1;
            }
        }
        return false;
    }

    /** Whether there is a time anywhere after a key and this sign. */
    private boolean underKey(String sign) {
        for (int at = line.indexOf(sign); at >= 0 && at < FARTHEST; at = line.indexOf(sign, at + 1)) {
            int value = at + sign.length();
            value += before(value + 1) == ' ' ? 1 : 0;
            value += before(value + 1) == '"' || before(value + 1) == '\'' ? 1 : 0;
            if (isLetter(before(at)) && isAt(value) && isTimeKey(at)) {
                return true;
            }
        }
        return false;
    }

    private boolean isAt(int start) {
        return TimeFormats.read(scanner, start);
    }

    private boolean isClock(int at) {
        return before(at + 3) == ':'
                && before(at + 6) == ':'
                && before(at + 9) != ':'
                && !isDigit(before(at + 9))
                && before(at) != ':'
                && isDigit(chars[at]);
    }

    /** Whether the time that was just read in the header is the line's own. */
    private boolean isOwn(int at) {
        int keyEnd = keyEnd(at);
        if (keyEnd >= 0 && isTimeKey(keyEnd)) {
            return true;
        }
        boolean underOtherKey = keyEnd >= 0 && (chars[keyEnd] == '=' || chars[keyEnd] == '"');
        return !underOtherKey && !followsPreposition(at) && isSure(at);
    }

    /** A bare number may be an id, and a bare clock a duration. They count outside prose, and as a last resort. */
    private boolean isSure(int at) {
        boolean isWeak = scanner.stamp().isEpoch || scanner.stamp().lacksDate();
        if (isWeak && weakStart < 0 && (words == 0 || isDigit(chars[0]))) {
            weakStart = at;
        }
        return !isWeak;
    }

    /** Where the key ends of which a value starts here, as in ts=, "ts":" or audit(. Otherwise -1. */
    private int keyEnd(int value) {
        int at = before(value) == '"' || before(value) == '\'' ? value - 1 : value;
        at -= before(at) == ' ' && before(at - 1) == ':' ? 1 : 0;
        if (before(at) != '=' && before(at) != ':' && before(at) != '(') {
            return -1;
        }
        at -= before(at - 1) == '"' ? 2 : 1;
        return isLetter(before(at)) ? at : -1;
    }

    private boolean isTimeKey(int end) {
        String key = wordBefore(end);
        int start = end - key.length();
        // Neither "expiry date: " nor "start_time=" says when the line was written.
        boolean isProse = chars[end] == ':' && Character.isLowerCase(key.charAt(0)) && before(start) == ' ';
        return !isProse && before(start) != '_' && TIME_KEYS.contains(key.toLowerCase(Locale.ROOT));
    }

    private boolean followsPreposition(int at) {
        return words > 0 && before(at) == ' ' && PREPOSITIONS.contains(wordBefore(at - 1));
    }

    /** As in a path, a version or a longer date. */
    private boolean isWithinName(int at) {
        char mark = before(at);
        return mark == '/'
                || mark == '_'
                || ((mark == '.' || mark == '-') && Character.isLetterOrDigit(before(at - 1)));
    }

    private int afterWord(int start) {
        int at = start + 1;
        while (chars[at] >= 'a' && chars[at] <= 'z') {
            at++;
        }
        if (chars[at] == ' ') {
            words += at - start > 1 && isLetter(chars[start]) && (start == 0 || chars[start - 1] == ' ') ? 1 : 0;
        }
        while (isDigit(chars[at]) || isLetter(chars[at])) {
            at++;
        }
        return at;
    }

    private int afterEscape(int start) {
        int at = start + 1;
        while (at < scanner.length && !isLetter(chars[at])) {
            at++;
        }
        return at + 1;
    }

    private String wordBefore(int end) {
        int start = end;
        while (end - start < LONGEST_KEY && isLetter(before(start))) {
            start--;
        }
        return line.substring(start, end);
    }

    private char before(int at) {
        return at > 0 ? chars[at - 1] : 0;
    }
}
