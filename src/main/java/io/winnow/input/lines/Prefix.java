package io.winnow.input.lines;

/**
 * Finds what a runtime or a daemon has put before each line of a program, so that a stack trace is seen behind it.
 * All places are offsets in the bytes, and {@code to} is the end of the line.
 */
final class Prefix {
    private static final int LONGEST = 128;
    /** 2026-03-04T10:00:01.000000Z. A program's own times are mostly shorter. */
    private static final int SHORTEST_RUNTIME_TIME = 27;

    private static final int SYSLOG_TIME = "Mar  4 10:00:01 ".length();

    private Prefix() {}

    /** Where the program's own text starts: after Compose's "web-1 | ", kubectl's pod and time, or syslog's header. */
    static int end(byte[] bytes, int from, int to) {
        if (from == to || bytes[from] == ' ' || bytes[from] == '\t') {
            return from;
        }
        int limit = Math.min(to, from + LONGEST);
        if (to - from > SYSLOG_TIME && bytes[from + 3] == ' ' && bytes[from + 9] == ':' && bytes[from + 12] == ':') {
            return afterTag(bytes, from + SYSLOG_TIME, limit, from);
        }
        return afterTime(bytes, afterName(bytes, from, limit), limit);
    }

    /** A hash of all in a prefix but its digits, which tells one program's lines from another's. */
    static int source(byte[] bytes, int from, int end) {
        int hash = 0;
        for (int at = from; at < end; at++) {
            hash = bytes[at] >= '0' && bytes[at] <= '9' ? hash : 31 * hash + bytes[at];
        }
        return hash;
    }

    private static int afterName(byte[] bytes, int from, int limit) {
        boolean isPod = startsWith(bytes, from, limit, "[pod/");
        if (!isPod && bytes[from] < 'a') {
            return from;
        }
        int at = blank(bytes, from, limit);
        if (isPod) {
            return Math.min(at + 1, limit);
        }
        while (at < limit && bytes[at] == ' ') {
            at++;
        }
        return at < limit && bytes[at] == '|' ? Math.min(at + 2, limit) : from;
    }

    private static int afterTime(byte[] bytes, int from, int limit) {
        if (limit - from <= SYSLOG_TIME || bytes[from + 4] != '-' || bytes[from + 10] != 'T') {
            return from;
        }
        int end = blank(bytes, from, limit);
        if (startsWith(bytes, end, limit, " stdout F") || startsWith(bytes, end, limit, " stderr F")) {
            return Math.min(end + " stdout F ".length(), limit);
        }
        int afterRuntime = end - from >= SHORTEST_RUNTIME_TIME ? Math.min(end + 1, limit) : from;
        return afterTag(bytes, end + 1, limit, afterRuntime);
    }

    /** After "host program[41]: ", if that is what stands here. */
    private static int afterTag(byte[] bytes, int host, int limit, int otherwise) {
        int end = blank(bytes, blank(bytes, host, limit) + 1, limit);
        return bytes[end - 1] == ':' && bytes[end - 2] == ']' ? Math.min(end + 1, limit) : otherwise;
    }

    private static int blank(byte[] bytes, int from, int limit) {
        int at = Math.min(from, limit);
        while (at < limit && bytes[at] != ' ' && bytes[at] != '\t') {
            at++;
        }
        return at;
    }

    private static boolean startsWith(byte[] bytes, int from, int limit, String text) {
        for (int i = 0; i < text.length(); i++) {
            if (from + i >= limit || bytes[from + i] != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }
}
