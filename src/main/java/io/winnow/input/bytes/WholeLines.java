package io.winnow.input.bytes;

import java.io.IOException;
import java.io.InputStream;

/** Holds each line back until its end has come, so that a stream that fails leaves no half of one behind. */
final class WholeLines extends BlockStream {
    private static final int LONGEST_HELD = 1 << 20;
    private static final int STEP = 1 << 16;

    private final InputStream in;
    private final byte[] held = new byte[LONGEST_HELD];
    private int from;
    private int ready;
    private int size;
    private long given;

    WholeLines(InputStream in) {
        this.in = in;
    }

    boolean gaveAny() {
        return given > 0;
    }

    @Override
    protected int readSome(byte[] buffer, int offset, int length) throws IOException {
        if (from == ready && !fill()) {
            return -1;
        }
        int count = Math.min(length, ready - from);
        System.arraycopy(held, from, buffer, offset, count);
        from += count;
        given += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean fill() throws IOException {
        int before = size - ready;
        System.arraycopy(held, ready, held, 0, before);
        from = 0;
        ready = 0;
        size = before;
        int read = in.read(held, size, Math.min(STEP, held.length - size));
        size += Math.max(0, read);
        int end = size;
        while (end > before && held[end - 1] != '\n' && held[end - 1] != '\r') {
            end--;
        }
        if (end > before) {
            // In UTF-16LE a line's end has a second byte.
            ready = (given + end) % 2 == 1 && end < size && held[end] == 0 ? end + 1 : end;
        } else if (read < 0 || size == held.length) {
            ready = size;
        }
        return size > 0;
    }
}
