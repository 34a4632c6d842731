package io.winnow.input.json;

import io.winnow.input.bytes.Utf8;

/**
 * Finds where JSON values end, by their brackets and quotes alone. Each is then parsed on its own, so that one which is
 * past a limit can be passed over.
 */
final class JsonCursor {
    static final int END = -1;

    private final byte[] bytes;
    private final int base;
    private final int end;
    private int at;

    JsonCursor(Utf8 text, int offset) {
        this.bytes = text.array();
        this.base = text.from();
        this.end = base + text.length();
        this.at = base + offset;
    }

    int offset() {
        return at - base;
    }

    void moveTo(int offset) {
        at = base + offset;
    }

    /** Moves to the next byte that is not white space, and gives it, or {@link #END}. */
    int peek() {
        while (at < end && isSpace(bytes[at])) {
            at++;
        }
        return at < end ? bytes[at] & 0xff : END;
    }

    /** Moves past the next byte if it is this one. */
    boolean take(char expected) {
        boolean found = peek() == expected;
        at += found ? 1 : 0;
        return found;
    }

    boolean startsValue() {
        int next = peek();
        return next != END && next != ']' && next != '}' && next != ',';
    }

    /** Moves past the value that starts here, or to the end if it has none. */
    void skipValue() {
        byte first = bytes[at++];
        if (first == '"') {
            skipRestOfString();
        } else if (first == '[' || first == '{') {
            skipRestOfBrackets();
        } else {
            while (at < end && !isSpace(bytes[at]) && ",:]}".indexOf(bytes[at]) < 0) {
                at++;
            }
        }
    }

    private void skipRestOfBrackets() {
        for (int depth = 1; depth > 0 && at < end; ) {
            switch (bytes[at++]) {
                case '"' -> skipRestOfString();
                case '[', '{' -> depth++;
                case ']', '}' -> depth--;
                default -> {}
            }
        }
    }

    private void skipRestOfString() {
        int next = at;
        while (next < end && bytes[next] != '"') {
            next += bytes[next] == '\\' ? 2 : 1;
        }
        at = Math.min(end, next + 1);
    }

    static boolean isSpace(byte next) {
        return next == ' ' || next == '\n' || next == '\r' || next == '\t';
    }
}
