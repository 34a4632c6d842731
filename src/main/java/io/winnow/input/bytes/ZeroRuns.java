package io.winnow.input.bytes;

import io.winnow.input.schema.ReadContext;
import java.util.Arrays;

/** The runs of zero bytes that a crash, or a rotation that truncates, leaves in a log. */
final class ZeroRuns {
    static final int SHORTEST = 4;

    private ZeroRuns() {}

    /** The body without its runs. One that cut a line short ends that line. */
    static byte[] drop(byte[] body, ReadContext context) {
        int run = nextRun(body, 0);
        if (run == body.length) {
            return body;
        }
        if (endOfRun(body, 0) == body.length) {
            throw Binary.refusal("only zero bytes");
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

    static int endOfRun(byte[] bytes, int from) {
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
