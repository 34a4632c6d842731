package io.winnow.input.split;

import io.winnow.input.bytes.Utf8;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;

/** The bytes of a stream that have come and are not yet in a part, and how long the stream has been silent. */
final class Backlog {
    /** The silence after the end. */
    static final Duration FOR_EVER = Duration.ofDays(1_000_000);

    private static final int SMALL = 1 << 20;
    private static final int LONGEST_CHARACTER = 4;
    private static final Duration POLL = Duration.ofMillis(100);

    private final BackgroundReader source;
    private byte[] bytes = {};
    private int size;
    private boolean ended;
    // 0 where lines are kept whole.
    private int longestLine;
    private int lastLine;
    private boolean isDropping;
    private long shortened;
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
            append(chunk, 0, chunk.length);
            ended = chunk.length == 0;
        }
        return System.nanoTime() - before;
    }

    /** From now on, and in what is at hand, keeps only so many bytes of each line. */
    void shortenLinesTo(int most) {
        byte[] atHand = Arrays.copyOf(bytes, size);
        longestLine = most;
        size = 0;
        lastLine = 0;
        for (int from = 0; from < atHand.length; from += most) {
            append(atHand, from, Math.min(atHand.length, from + most));
        }
    }

    /** How many lines have lost their ends. */
    long shortened() {
        return shortened;
    }

    /** Only a line that began before these bytes can be too long. */
    private void append(byte[] chunk, int from, int to) {
        int firstEnd = longestLine == 0 ? from : Utf8.lineEnd(chunk, from, to);
        if (longestLine > 0 && !isDropping && lastLine + firstEnd - from > longestLine - LONGEST_CHARACTER) {
            int kept = Math.max(from, from + longestLine - LONGEST_CHARACTER - lastLine);
            while (kept < firstEnd && chunk[kept] < (byte) 0xC0) {
                kept++;
            }
            copy(chunk, from, kept);
            isDropping = true;
            shortened++;
        }
        copy(chunk, isDropping ? firstEnd : from, to);
        isDropping &= firstEnd == to;
        int lastStart = to;
        while (firstEnd < to && longestLine > 0 && !RecordBoundary.isLineEnd(chunk[lastStart - 1])) {
            lastStart--;
        }
        lastLine = firstEnd < to ? to - lastStart : Math.min(longestLine, lastLine + to - from);
    }

    private void copy(byte[] chunk, int from, int to) {
        if (size + to - from > bytes.length) {
            bytes = Arrays.copyOf(bytes, size + size / 2 + to - from);
        }
        System.arraycopy(chunk, from, bytes, size, to - from);
        size += to - from;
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
