package io.winnow.core.text;

import static io.winnow.core.text.Chars.BLANK;
import static io.winnow.core.text.Chars.DIGIT;
import static io.winnow.core.text.Chars.PAIRED;

import io.winnow.core.text.Pieces.Role;
import java.util.Arrays;

/** Spells a message with {@code <*>} for each run of variables, and one blank for each run of blanks. */
final class ShapeWriter {
    private static final int MAX_LENGTH = 600;
    private static final int LONGEST_GAP = 16;

    private final Pieces pieces;
    private final char[] out = new char[MAX_LENGTH + 16];
    private int length;
    private boolean full;

    ShapeWriter(Pieces pieces) {
        this.pieces = pieces;
    }

    void clear() {
        length = 0;
        full = false;
    }

    /** Writes the pieces from this one on. */
    void message(int first) {
        if (first >= pieces.count()) {
            gap(first == 0 ? 0 : pieces.length(), pieces.length());
            return;
        }
        gap(openingBefore(first), pieces.start(first));
        for (int i = first; i < pieces.count() && !full; i++) {
            switch (pieces.role(i)) {
                case CONSTANT -> copy(pieces.start(i), pieces.end(i));
                case VARIABLE -> {
                    append(Template.VARIABLE);
                    i = lastOfRun(i);
                }
                case STATUS -> {
                    copy(pieces.start(i), pieces.start(i) + 1);
                    append("xx");
                }
                case ROUTE -> route(pieces.start(i), pieces.end(i));
            }
            gap(pieces.end(i), pieces.start(i + 1));
        }
        while (length > 0 && out[length - 1] == ' ') {
            length--;
        }
    }

    /** The farthest variable that can be taken with this one, and leave no bracket or quote without its partner. */
    private int lastOfRun(int first) {
        int last = first;
        int open = 0;
        int quotes = 0;
        for (int i = first; pieces.role(i + 1) == Role.VARIABLE && open >= 0; i++) {
            for (int at = pieces.end(i); at < pieces.start(i + 1) && open >= 0; at++) {
                switch (pieces.text[at]) {
                    case '(', '[', '{' -> open++;
                    case ')', ']', '}' -> open--;
                    case '"', '\'' -> quotes++;
                    default -> {}
                }
            }
            last = open == 0 && quotes % 2 == 0 ? i + 1 : last;
        }
        return last;
    }

    private int openingBefore(int piece) {
        int at = pieces.start(piece);
        while (at > 0 && Chars.is(pieces.text[at - 1], PAIRED) && ")]}>".indexOf(pieces.text[at - 1]) < 0) {
            at--;
        }
        return at;
    }

    /** Keeps the words of a path, and drops its query. */
    private void route(int start, int end) {
        char[] text = pieces.text;
        for (int at = start; at < end && text[at] != '?'; ) {
            int stop = at;
            while (stop < end && text[stop] != '/' && text[stop] != '?') {
                stop++;
            }
            int classes = pieces.classesOf(at, stop);
            boolean isVersion = stop - at <= 3 && text[at] == 'v';
            if ((classes & DIGIT) != 0 && !isVersion) {
                append(Template.VARIABLE);
            } else {
                copy(at, stop);
            }
            at = stop < end && text[stop] == '/' ? stop + 1 : stop;
            copy(stop, at);
        }
    }

    private void gap(int from, int to) {
        for (int i = from; i < Math.min(to, from + LONGEST_GAP) && length < MAX_LENGTH; i++) {
            char c = pieces.text[i];
            if (!Chars.is(c, BLANK)) {
                out[length++] = c;
            } else if (length > 0 && out[length - 1] != ' ') {
                out[length++] = ' ';
            }
        }
        dropHalfCharacter();
    }

    void copy(int start, int end) {
        int size = Math.min(end - start, MAX_LENGTH - length);
        if (size > 0) {
            System.arraycopy(pieces.text, start, out, length, size);
            length += size;
        }
        if (size < end - start) {
            dropHalfCharacter();
            full = true;
        }
    }

    void append(String text) {
        if (length + text.length() <= MAX_LENGTH) {
            text.getChars(0, text.length(), out, length);
            length += text.length();
        } else {
            full = true;
        }
    }

    private void dropHalfCharacter() {
        length -= length > 0 && Character.isHighSurrogate(out[length - 1]) ? 1 : 0;
    }

    /** Shows that the line goes on. */
    void ellipsis() {
        out[length++] = '…';
    }

    /** Whether something did not fit. */
    boolean isFull() {
        return full;
    }

    boolean hasDigits() {
        for (int i = 0; i < length; i++) {
            if (out[i] >= '0' && out[i] <= '9') {
                return true;
            }
        }
        return false;
    }

    int hash() {
        int hash = length;
        // Enough to tell shapes apart in a cache, which compares them in full.
        for (int i = length - 1; i >= 0; i -= 3) {
            hash = 31 * hash + out[i];
        }
        return hash;
    }

    boolean spells(char[] other) {
        return Arrays.equals(out, 0, length, other, 0, other.length);
    }

    char[] toChars() {
        return Arrays.copyOf(out, length);
    }
}
