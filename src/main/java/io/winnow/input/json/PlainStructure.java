package io.winnow.input.json;

import io.winnow.input.record.NumberScanner;

/**
 * The part of the fast path that passes over an array or object within a record, if it is written just as
 * {@link JsonWriter} would write it: well formed, with no white space and no escapes. Not thread-safe.
 */
final class PlainStructure {
    static final int DECLINED = -1;

    private static final String[] WORDS = {"true", "false", "null"};

    private final NumberScanner scanner = new NumberScanner();

    /** Where the value that starts here ends, or {@link #DECLINED}. It may open so many brackets within each other. */
    int endOf(byte[] bytes, int from, int limit, int depth) {
        int first = from < limit ? bytes[from] : 0;
        if (first == '[' || first == '{') {
            return depth > 0 ? endOfBrackets(bytes, from, limit, depth) : DECLINED;
        }
        if (first == '"') {
            return endOfString(bytes, from, limit);
        }
        if (first > '9') {
            return endOfWord(bytes, from, limit);
        }
        return Double.isNaN(scanner.scan(bytes, from, limit)) ? DECLINED : scanner.end();
    }

    private int endOfBrackets(byte[] bytes, int from, int limit, int depth) {
        boolean isObject = bytes[from] == '{';
        char closing = isObject ? '}' : ']';
        if (isAt(bytes, from + 1, limit, closing)) {
            return from + 2;
        }
        int at = from;
        do {
            if (isObject) {
                at = isAt(bytes, at + 1, limit, '"') ? endOfString(bytes, at + 1, limit) : DECLINED;
                if (!isAt(bytes, at, limit, ':')) {
                    return DECLINED;
                }
            }
            at = endOf(bytes, at + 1, limit, depth - 1);
        } while (isAt(bytes, at, limit, ','));
        return isAt(bytes, at, limit, closing) ? at + 1 : DECLINED;
    }

    /** Where the string whose quote stands here ends, or {@link #DECLINED} at an escape or a control character. */
    static int endOfString(byte[] bytes, int from, int limit) {
        for (int at = from + 1; at < limit; at++) {
            byte next = bytes[at];
            if (next == '"') {
                return at + 1;
            }
            if (next == '\\' || (next & 0xe0) == 0) {
                break;
            }
        }
        return DECLINED;
    }

    static int endOfWord(byte[] bytes, int from, int limit) {
        for (String word : WORDS) {
            int matched = 0;
            while (matched < word.length() && isAt(bytes, from + matched, limit, word.charAt(matched))) {
                matched++;
            }
            if (matched == word.length()) {
                return from + matched;
            }
        }
        return DECLINED;
    }

    private static boolean isAt(byte[] bytes, int at, int limit, char expected) {
        return at >= 0 && at < limit && bytes[at] == expected;
    }
}
