package io.winnow.core.text;

import static io.winnow.core.text.Chars.BLANK;
import static io.winnow.core.text.Chars.DIGIT;

import io.winnow.core.text.Pieces.Role;
import java.util.Arrays;

/** Spells a message with {@code <*>} for each run of variables, and one blank for each run of blanks. */
final class ShapeWriter {
    private static final int MAX_LENGTH = 600;
    private static final int LONGEST_GAP = 16;
    private static final int LONGEST_RULE = 3;
    private static final int LONGEST_SOURCE = 200;
    // What shows the form of a line without words, the most telling first.
    private static final String FORMS = "/\\@:.-";

    private final Pieces pieces;
    private final char[] out = new char[MAX_LENGTH + 16];
    private final int[] spans = new int[2 * MAX_LENGTH];
    private int variables;
    private int length;
    private boolean full;

    ShapeWriter(Pieces pieces) {
        this.pieces = pieces;
    }

    void clear() {
        length = 0;
        variables = 0;
        full = false;
    }

    /** Writes the name of the program or the logger, which stands among the line's characters. */
    void source(ShownLine line, int start, int end) {
        for (int at = start; at < Math.min(end, start + LONGEST_SOURCE); at++) {
            out[length++] = line.text[at];
            line.pinned.set(at, line.text[at] >= '0' && line.text[at] <= '9');
        }
        dropHalfCharacter();
        append(": ");
    }

    /** Writes the pieces from this one on, and gives all that was written. */
    Wording message(int first) {
        if (first < pieces.count()) {
            pieces(first);
        } else if (first == 0) {
            rule();
        }
        while (length > 0 && out[length - 1] == ' ') {
            length--;
        }
        if (!isWhole()) {
            out[length++] = '…';
        }
        return Wording.of(new String(out, 0, length));
    }

    private void pieces(int first) {
        boolean hasWords = length > 0;
        for (int i = first; i < pieces.count() && !hasWords; i++) {
            hasWords = !pieces.varies(i);
        }
        gap(pieces.opening(first), pieces.start(first));
        for (int i = first; i < pieces.count() && !full; i++) {
            int start = pieces.start(i);
            switch (pieces.role(i)) {
                case CONSTANT -> copy(start, pieces.end(i));
                case VARIABLE -> {
                    int mark = hasWords ? start : tellingMark(i);
                    i = lastOfRun(i);
                    if (mark > start) {
                        variable(start, mark);
                        copy(mark, mark + 1);
                    }
                    variable(mark > start ? mark + 1 : start, pieces.end(i));
                }
                case STATUS -> {
                    copy(start, start + 1);
                    append("xx");
                }
                case ROUTE -> route(start, pieces.end(i));
            }
            gap(pieces.end(i), pieces.start(i + 1));
        }
    }

    /** Lines without words are told apart by their form: a path keeps a slash, and an address a point. */
    private int tellingMark(int piece) {
        for (int form = 0; form < FORMS.length(); form++) {
            for (int at = pieces.end(piece) - 2; at > pieces.start(piece); at--) {
                if (pieces.text[at] == FORMS.charAt(form)) {
                    return at;
                }
            }
        }
        return pieces.start(piece);
    }

    /** A line of punctuation alone, whose length means nothing. */
    private void rule() {
        int start = 0;
        while (start < pieces.length() && Chars.is(pieces.text[start], BLANK)) {
            start++;
        }
        int shown = Math.min(pieces.length(), start + LONGEST_RULE);
        gap(start, shown);
        if (shown < pieces.length() && !Character.isLowSurrogate(pieces.text[shown])) {
            variable(shown, pieces.length());
        }
    }

    private void variable(int start, int end) {
        append(Template.VARIABLE);
        if (!full) {
            spans[variables++] = pieces.byteOf(start);
            spans[variables++] = pieces.byteAfter(end);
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
                variable(at, stop);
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

    private void copy(int start, int end) {
        int size = Math.min(end - start, MAX_LENGTH - length);
        for (int at = start; at < start + size; at++) {
            char c = pieces.text[at];
            out[length++] = c;
            if (c >= '0' && c <= '9') {
                pieces.pin(at);
            }
        }
        if (size < end - start) {
            dropHalfCharacter();
            full = true;
        }
    }

    private void append(String text) {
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

    /** Whether all of the message fitted. */
    boolean isWhole() {
        return !full && pieces.isWhole();
    }

    /** The start and the end of each variable that was written, among the line's bytes. */
    int[] variables() {
        return Arrays.copyOf(spans, variables);
    }
}
