package io.winnow.core.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;

/** One phrase of marks.txt, matched against the skeleton that {@link Marks} makes of a line. */
final class Phrase {
    /** Stands at both ends of a skeleton. */
    static final byte EDGE = '\n';

    private static final String ANYTHING = "…";
    private static final byte GAP = 0;
    private static final byte ANY_NUMBER = '9';

    final Mark mark;
    private final byte[] symbols;
    private final boolean isSuffix;
    private final boolean beginsWord;
    private final boolean endsWord;

    private Phrase(String spelling, Mark mark) {
        String body = spelling.startsWith("^") ? "\n" + spelling.substring(1) : spelling;
        body = body.endsWith("$") ? body.substring(0, body.length() - 1) + "\n" : body;
        boolean opensLeft = body.startsWith(ANYTHING);
        boolean opensRight = body.endsWith(ANYTHING);
        body = body.substring(opensLeft ? 1 : 0, body.length() - (opensRight ? 1 : 0));
        this.mark = mark;
        this.symbols = body.replace(ANYTHING, "\0").getBytes(UTF_8);
        this.isSuffix = opensLeft;
        this.beginsWord = !opensLeft && isOfWord(symbols[0]);
        this.endsWord = !opensRight && isOfWord(symbols[symbols.length - 1]);
    }

    /** The phrases that a spelling stands for, one for each choice among its braces. */
    static List<Phrase> spelt(String spelling, Mark mark) {
        int open = spelling.indexOf('{');
        if (open < 0) {
            return List.of(new Phrase(spelling, mark));
        }
        int close = spelling.indexOf('}', open);
        List<Phrase> phrases = new ArrayList<>();
        for (String choice : spelling.substring(open + 1, close).split("\\|", -1)) {
            phrases.addAll(spelt(spelling.substring(0, open) + choice + spelling.substring(close + 1), mark));
        }
        return phrases;
    }

    /** The symbol at this place of the phrase's fixed beginning, or -1 beyond that. */
    int symbol(int place) {
        for (int i = 0; i <= place; i++) {
            if (i == symbols.length || symbols[i] == GAP) {
                return -1;
            }
        }
        return symbols[place] & 0xff;
    }

    /** @param end the index of the skeleton's closing edge */
    boolean isAt(byte[] skeleton, int start, int end) {
        boolean mayBegin = start == 0
                ? symbols[0] == EDGE
                : isSuffix
                        ? isOfWord(skeleton[start - 1]) || (!isOfWord(symbols[0]) && skeleton[start - 1] > ' ')
                        : !(beginsWord && joins(skeleton, start - 1, -1));
        return mayBegin && matches(skeleton, start, end);
    }

    /** A gap is as short as lets the next fixed part match, so only the latest gap is ever widened. */
    private boolean matches(byte[] skeleton, int start, int end) {
        int next = 0;
        int afterGap = -1;
        int gapEnd = 0;
        for (int at = start; ; ) {
            if (next == symbols.length && !(endsWord && joins(skeleton, at, 1))) {
                return true;
            } else if (at > end) {
                return false;
            } else if (next < symbols.length && symbols[next] == GAP) {
                afterGap = ++next;
                gapEnd = at;
            } else if (next < symbols.length && fits(symbols[next], skeleton[at])) {
                next++;
                at++;
            } else if (afterGap < 0) {
                return false;
            } else {
                next = afterGap;
                at = ++gapEnd;
            }
        }
    }

    private static boolean fits(byte symbol, byte found) {
        return symbol == found
                || (symbol >= 'a' && symbol <= 'z' && found == symbol - ('a' - 'A'))
                || (symbol == ANY_NUMBER && isNumber(found));
    }

    /** Whether the byte beside a match makes it part of a longer word, a path or a dotted name. */
    private static boolean joins(byte[] skeleton, int beside, int outward) {
        byte next = skeleton[beside];
        boolean mayJoin = next == '.' || next == '-' || next == '/' || next == '\\';
        // As in "10:00:01,120 ERROR", which counts no errors.
        boolean endsTime = outward < 0 && (next == ':' || next == ',') && isNumber(skeleton[beside + 1]);
        return isOfWord(next)
                || (mayJoin && isOfWord(skeleton[beside + outward]))
                || (endsTime && isNumber(skeleton[beside - 1]));
    }

    private static boolean isNumber(byte b) {
        return b == '0' || b == '1';
    }

    private static boolean isOfWord(byte b) {
        return (b >= 'a' && b <= 'z') || (b >= 'A' && b <= 'Z') || (b >= '0' && b <= '9') || b == '_';
    }
}
