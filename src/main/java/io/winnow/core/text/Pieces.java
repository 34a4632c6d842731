package io.winnow.core.text;

import static io.winnow.core.text.Chars.ALPHANUMERIC;
import static io.winnow.core.text.Chars.BLANK;
import static io.winnow.core.text.Chars.COLON;
import static io.winnow.core.text.Chars.DELIMITER;
import static io.winnow.core.text.Chars.DIGIT;
import static io.winnow.core.text.Chars.DOT;
import static io.winnow.core.text.Chars.LOCATOR;
import static io.winnow.core.text.Chars.NOT_HEX;
import static io.winnow.core.text.Chars.QUERY;
import static io.winnow.core.text.Chars.SLASH;
import static io.winnow.core.text.Chars.SYMBOL;
import static io.winnow.core.text.Chars.UNSPACED;

import java.util.Arrays;

/**
 * The beginning of one line, cut at blanks, quotes, brackets and {@code =,|;}. Punctuation at a piece's end, or on its
 * own, belongs to the gap between pieces. The buffers are used again for each line.
 */
final class Pieces {
    static final int MAX_CHARS = 2048;
    static final int MAX_PIECES = 128;

    /** What becomes of a piece in the line's shape. */
    enum Role {
        CONSTANT,
        VARIABLE,
        /** An HTTP status, of which the class is kept. */
        STATUS,
        /** A request's path, of which the words are kept. */
        ROUTE
    }

    // Ends in line breaks, so that a look a few characters ahead needs no check.
    private static final int PADDING = 4;

    final char[] text = new char[MAX_CHARS + PADDING];
    private final int[] starts = new int[MAX_PIECES + PADDING];
    private final int[] ends = new int[MAX_PIECES + PADDING];
    private final int[] classes = new int[MAX_PIECES + PADDING];
    private final Keyword[] keywords = new Keyword[MAX_PIECES + PADDING];
    private final Role[] roles = new Role[MAX_PIECES + PADDING];
    private final ShownLine line;
    private int base;
    private int count;
    private int length;
    private int meanings;

    Pieces(ShownLine line) {
        this.line = line;
    }

    /** Cuts the line from a character on, as far as the buffers hold. Places here count from there. */
    void cut(int from) {
        base = from;
        length = Math.min(line.length() - from, MAX_CHARS);
        System.arraycopy(line.text, from, text, 0, length);
        if (!isWhole() && length > 0) {
            length = lastWholePieceEnd();
        }
        Arrays.fill(text, length, length + PADDING, '\n');
        count = 0;
        meanings = 0;
        int at = 0;
        while (text[at] != '\n' && count < MAX_PIECES) {
            at = (Chars.at(text, at) & DELIMITER) == 0 ? cutPiece(at) : cutMask(at);
        }
        for (int piece = 0; piece < count; piece++) {
            classify(piece);
        }
        length = at;
        Arrays.fill(text, length, length + PADDING, '\n');
        // One empty piece follows the last.
        starts[count] = length;
        ends[count] = length;
        classes[count] = 0;
        keywords[count] = Keyword.NONE;
        roles[count] = Role.CONSTANT;
    }

    private int lastWholePieceEnd() {
        for (int end = length - 1; end > length / 2; end--) {
            if (Chars.is(text[end], DELIMITER)) {
                return end;
            }
        }
        return Character.isHighSurrogate(text[length - 1]) ? length - 1 : length;
    }

    private int cutMask(int at) {
        if (text[at] == '<' && text[at + 1] == '*' && text[at + 2] == '>') {
            add(at, at + 3, DIGIT | SYMBOL);
            return at + 3;
        }
        return at + 1;
    }

    private int cutPiece(int start) {
        int end = start;
        int seen = 0;
        for (int next = Chars.at(text, end); (next & (DELIMITER | UNSPACED)) == 0; next = Chars.at(text, ++end)) {
            seen |= next;
        }
        if (end == start) {
            while (Chars.at(text, end) == UNSPACED) {
                end++;
            }
            add(start, end, UNSPACED);
            return end;
        }
        if ((seen & (SLASH | QUERY)) == (SLASH | QUERY)) {
            while (!Chars.is(text[end], BLANK) && text[end] != '"') {
                end++;
            }
        }
        if ((seen & COLON) != 0 && (seen & NOT_HEX) != 0) {
            return cutAtColon(start, end, seen);
        }
        addTrimmed(start, end, seen);
        return end;
    }

    /** Frees the word in {@code key:7} and in {@code 7:word}, and leaves times, addresses and URLs whole. */
    private int cutAtColon(int start, int end, int seen) {
        int first = start;
        while (text[first] != ':') {
            first++;
        }
        int key = classesOf(start, first);
        boolean isPath = text[first + 1] == '\\' || (text[first + 1] == '/' && text[first + 2] == '/');
        if (!isPath && (key & (DIGIT | SLASH | LOCATOR | NOT_HEX)) == NOT_HEX) {
            addTrimmed(start, first, key);
            return first + 1;
        }
        int last = end;
        while (text[last - 1] != ':') {
            last--;
        }
        int word = classesOf(last, end);
        if (!isPath && end - last > 2 && (word & (DIGIT | SLASH | LOCATOR | NOT_HEX)) == NOT_HEX) {
            addTrimmed(start, last, classesOf(start, last));
            return last;
        }
        addTrimmed(start, end, seen);
        return end;
    }

    private void addTrimmed(int start, int end, int seen) {
        if ((seen & (ALPHANUMERIC | SLASH)) == 0) {
            return;
        }
        int from = start;
        int to = end;
        while (Chars.is(text[to - 1], DOT | COLON | QUERY) || text[to - 1] == '!') {
            to--;
        }
        while (text[from] == ':') {
            from++;
        }
        add(from, to, to - from == end - start ? seen : classesOf(from, to));
    }

    private void add(int start, int end, int seen) {
        starts[count] = start;
        ends[count] = end;
        classes[count++] = seen;
    }

    /** Apart from cutting, where the JIT would compile it once for each way in which a piece can end. */
    private void classify(int piece) {
        int seen = classes[piece];
        keywords[piece] = (seen & (DIGIT | SLASH)) == 0 ? Keyword.of(text, starts[piece], ends[piece]) : Keyword.NONE;
        meanings |= keywords[piece].meanings();
        roles[piece] = Forms.varies(text, starts[piece], ends[piece], seen) ? Role.VARIABLE : Role.CONSTANT;
    }

    int classesOf(int start, int end) {
        int seen = 0;
        for (int i = start; i < end; i++) {
            seen |= Chars.at(text, i);
        }
        return seen;
    }

    int count() {
        return count;
    }

    /** How many characters were cut. */
    int length() {
        return length;
    }

    int start(int piece) {
        return starts[piece];
    }

    /** Where a piece begins, with the brackets and quotes that open before it. */
    int opening(int piece) {
        int at = starts[piece];
        while (at > 0 && Chars.is(text[at - 1], Chars.PAIRED) && ")]}>".indexOf(text[at - 1]) < 0) {
            at--;
        }
        return at;
    }

    int end(int piece) {
        return ends[piece];
    }

    int size(int piece) {
        return ends[piece] - starts[piece];
    }

    int classes(int piece) {
        return classes[piece];
    }

    boolean has(int piece, int anyOfClasses) {
        return (classes[piece] & anyOfClasses) != 0;
    }

    Keyword keyword(int piece) {
        return keywords[piece];
    }

    boolean means(int piece, int meaning) {
        return piece >= 0 && keywords[piece].means(meaning);
    }

    /** Whether any piece has one of these meanings. */
    boolean mentions(int meaning) {
        return (meanings & meaning) != 0;
    }

    Role role(int piece) {
        return roles[piece];
    }

    boolean varies(int piece) {
        return piece >= 0 && roles[piece] == Role.VARIABLE;
    }

    void assign(int piece, Role role) {
        roles[piece] = role;
    }

    /** The character before a piece; a line break before the line's start. */
    char before(int piece) {
        return starts[piece] == 0 ? '\n' : text[starts[piece] - 1];
    }

    char after(int piece) {
        return text[ends[piece]];
    }

    /** Whether the gap between this piece and the next has the character. */
    boolean gapHas(int piece, char wanted) {
        for (int i = ends[piece]; i < starts[piece + 1]; i++) {
            if (text[i] == wanted) {
                return true;
            }
        }
        return false;
    }

    /** The first piece that starts at or after a character, or the count. */
    int firstFrom(int character, int fromPiece) {
        int piece = fromPiece;
        while (piece < count && starts[piece] < character) {
            piece++;
        }
        return piece;
    }

    boolean startsWith(int piece, String prefix) {
        for (int i = 0; i < prefix.length(); i++) {
            if (i >= size(piece) || text[starts[piece] + i] != prefix.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** The value of a piece of up to nine plain digits, or -1. */
    int number(int piece) {
        return classes[piece] != DIGIT || size(piece) > 9 ? -1 : number(starts[piece], ends[piece]);
    }

    /** The value of some digits, which are then pinned: lines that have others there may read differently. */
    int number(int start, int end) {
        int value = 0;
        for (int i = start; i < end; i++) {
            value = 10 * value + Character.digit(text[i], 10);
            pin(i);
        }
        return value;
    }

    void pin(int character) {
        if (text[character] <= '9') {
            line.pinned.set(base + character);
        }
    }

    /** Makes one piece of this and those that follow it before a blank or a quote, as a URL with commas is. */
    void extend(int piece) {
        int last = piece;
        while (last + 1 < count && !gapHas(last, ' ') && !gapHas(last, '"') && !gapHas(last, '\t')) {
            classes[piece] |= classes[++last];
        }
        ends[piece] = ends[last];
        for (int[] column : new int[][] {starts, ends, classes}) {
            System.arraycopy(column, last + 1, column, piece + 1, count - last);
        }
        System.arraycopy(keywords, last + 1, keywords, piece + 1, count - last);
        System.arraycopy(roles, last + 1, roles, piece + 1, count - last);
        count -= last - piece;
    }

    /** Where they begin among the line's characters. */
    int base() {
        return base;
    }

    /** Whether they reach to the line's end. */
    boolean isWhole() {
        return line.isWhole() && base + length == line.length();
    }

    int byteOf(int character) {
        return line.byteOf(base + character);
    }

    int byteAfter(int end) {
        return line.byteAfter(base + end);
    }

    String spelling(int piece) {
        return new String(text, starts[piece], size(piece));
    }
}
