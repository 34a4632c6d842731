package io.winnow.input.split;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;

/** The bytes of a stream that have come and are not yet in a part, and how long the stream has been silent. */
final class Backlog {
    /** The silence after the end. */
    static final Duration FOR_EVER = Duration.ofDays(1_000_000);

    private static final int SMALL = 1 << 20;
    private static final Duration POLL = Duration.ofMillis(100);

    private final BackgroundReader source;
    private byte[] bytes = {};
    private int size;
    private boolean ended;
    private Duration silence = Duration.ZERO;
    private volatile boolean stopped;

    Backlog(BackgroundReader source) {
        this.source = source;
    }

    byte[] bytes() {
        return bytes;
    }

    int size() {
        return size;
    }

    /** Whether no more will come, because the stream has ended or is no longer wanted. */
    boolean isComplete() {
        return ended || stopped;
    }

    /** Whether it ends where the stream does, and not at some chance byte. */
    boolean hasEnded() {
        return ended;
    }

    Duration silence() {
        return isComplete() ? FOR_EVER : silence;
    }

    void stop() {
        stopped = true;
    }

    /** Waits a moment for more bytes, and returns how many nanoseconds that took. */
    long fill() throws IOException {
        long before = System.nanoTime();
        byte[] chunk = source.take(POLL.toNanos());
        silence = chunk == null ? silence.plus(POLL) : Duration.ZERO;
        if (chunk != null) {
            if (size + chunk.length > bytes.length) {
                bytes = Arrays.copyOf(bytes, size + size / 2 + chunk.length);
            }
            System.arraycopy(chunk, 0, bytes, size, chunk.length);
            size += chunk.length;
            ended = chunk.length == 0;
        }
        return System.nanoTime() - before;
    }

    /** Forgets the first so many bytes. */
    void drop(int count) {
        size -= count;
        // The look at a stream's head needs more room than its parts do.
        byte[] rest = bytes.length > SMALL && bytes.length / 4 > size + count ? new byte[2 * (size + count)] : bytes;
        System.arraycopy(bytes, count, rest, 0, size);
        bytes = rest;
    }
}
