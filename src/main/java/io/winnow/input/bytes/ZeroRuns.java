package io.winnow.input.bytes;

import io.winnow.input.schema.ReadContext;
import java.util.Arrays;

/** The runs of zero bytes that a crash, or a rotation that truncates, leaves in a log. */
public final class ZeroRuns {
    private static final int SHORTEST = 4;
    private static final int PROBE_BYTES = 512;
    /** A file that starts with more runs than this is binary, and not damaged. */
    private static final int MOST_IN_PROBE = 3;

    private int zeros;

    /** Shortens each run in a stream's next bytes, in place, and returns their new length. A run may be gigabytes. */
    public int shorten(byte[] bytes) {
        int size = zeros > 0 ? 0 : Math.max(0, nextRun(bytes, 0) - SHORTEST);
        for (int at = size; at < bytes.length; at++) {
            zeros = bytes[at] == 0 ? Math.min(zeros, SHORTEST) + 1 : 0;
            if (zeros <= SHORTEST) {
                bytes[size++] = bytes[at];
            }
        }
        return size;
    }

    /** The body without its runs. One that cut a line short ends that line. */
    static byte[] drop(byte[] body, ReadContext context) {
        int run = nextRun(body, 0);
        if (run == body.length || isBinary(body)) {
            return body;
        }
        context.charge(2L * body.length);
        byte[] kept = new byte[body.length];
        int size = 0;
        for (int from = 0; from < body.length; run = nextRun(body, from)) {
            System.arraycopy(body, from, kept, size, run - from);
            size += run - from;
            from = endOfRun(body, run);
            if (size > 0 && from < body.length && !isLineEnd(kept[size - 1]) && !isLineEnd(body[from])) {
                kept[size++] = '\n';
            }
        }
        context.note("left out runs of zero bytes, such as a crash leaves in a file");
        return Arrays.copyOf(kept, size);
    }

    private static boolean isBinary(byte[] body) {
        int runs = 0;
        int end = 0;
        for (int run = nextRun(body, 0); run < Math.min(body.length, PROBE_BYTES); run = nextRun(body, end)) {
            end = endOfRun(body, run);
            runs++;
        }
        return runs > MOST_IN_PROBE || endOfRun(body, 0) == body.length;
    }

    /** Where the next run starts, or the length. Every fourth byte is looked at, since a run cannot pass between. */
    private static int nextRun(byte[] bytes, int from) {
        for (int at = from + SHORTEST - 1; at < bytes.length; at += SHORTEST) {
            if (bytes[at] == 0) {
                int start = at;
                while (start > from && bytes[start - 1] == 0) {
                    start--;
                }
                if (endOfRun(bytes, at) - start >= SHORTEST) {
                    return start;
                }
            }
        }
        return bytes.length;
    }

    private static int endOfRun(byte[] bytes, int from) {
        int at = from;
        while (at < bytes.length && bytes[at] == 0) {
            at++;
        }
        return at;
    }

    private static boolean isLineEnd(byte next) {
        return next == '\n' || next == '\r';
    }
}
